import type { LogRecord, Problem } from '@pupcat/api'

/** Nodes that failed for one reason. */
export interface Cause {
  readonly problem: Problem
  readonly nodes: string[]
}

/** Everything that goes to stderr, as text for people or as JSON lines. */
export interface Reporter {
  /** A message from the code. `inFleet` names the node, and shows a warning that many nodes share only once. */
  log(record: LogRecord, inFleet?: boolean): void
  problem(problem: Problem, node?: string): void
  /** One node of a fleet failed. People see it later, in `causes`. */
  nodeFailed(problem: Problem, node: string): void
  causes(causes: readonly Cause[]): void
  /** A remark from pupcat itself, such as a summary. JSON has the `fields` too. */
  info(message: string, fields?: object): void
  /** Starts another run in watch mode. */
  edited(message: string, paths: readonly string[]): void
  /** Replaces the progress line, on a terminal. Undefined removes it. */
  progress(text: string | undefined): void
}
