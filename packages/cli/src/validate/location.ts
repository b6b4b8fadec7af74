import { isAbsolute, relative, sep } from 'node:path'
import type { ValidationProblem } from '@pupcat/api'

/** The path from `root`, with forward slashes. Undefined for a file outside it. */
export function pathFrom(root: string, file: string): string | undefined {
  const segments = relative(root, file).split(sep)
  return segments[0] === '..' || isAbsolute(segments.join(sep)) ? undefined : segments.join('/')
}

/** For formats that have no field for a hint. */
export function messageWithHint({ message, hint }: ValidationProblem): string {
  return hint ? `${message}\n${hint}` : message
}
