import type { Command } from 'commander'
import type { Invocation } from './invocation.ts'

export const EXIT = { ok: 0, failed: 1, changed: 2, usage: 64 } as const

/** One subcommand. `Flags` is what its options parse to. */
export interface CommandSpec<Flags> {
  readonly name: string
  /** One line, for the list of commands. */
  readonly summary: string
  /** For `--help`: what each does, and the command line. */
  readonly examples: readonly (readonly [purpose: string, commandLine: string])[]
  /** Adds the arguments and options. Called only for the command that runs. `--log-format` is added for all. */
  define(command: Command): void
  /** Gives the exit status. A CompileError or UsageError that it throws is reported. */
  run(flags: Flags, args: string[], invocation: Invocation): Promise<number>
}

/** Flags that parse, but make no sense together. */
export class UsageError extends Error {}
