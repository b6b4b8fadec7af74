import type { ValidationProblem } from '@pupcat/api'
import { inert, printable } from '../output/text.ts'
import { messageWithHint, pathFrom } from './location.ts'

/** A workflow command of GitHub Actions. It is always one line, so users' text cannot start another. */
export function toAnnotation(problem: ValidationProblem, root: string): string {
  const { severity, code, place } = problem
  const file = escaped(pathFrom(root, place.file) ?? place.file, /[%\r\n:,]/g)
  const message = escaped(messageWithHint(problem), /[%\r\n]/g)
  return `::${severity} file=${file},line=${place.line},col=${place.column},title=${code}::${message}`
}

function escaped(text: string, special: RegExp): string {
  return inert(printable(text.replace(special, encodeURIComponent)))
}
