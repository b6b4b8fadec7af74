import { type LogRecord, unpaired, withoutLineNumbers } from '@pupcat/compiler'
import type { DiffFinding } from '../reports/findings.ts'

const REMARKS = ['debug', 'info', 'notice']

export interface SideLog {
  readonly logs: readonly LogRecord[]
  /** The text of a line of one of the side's files. */
  lineText(file: string, line: number): string | undefined
  /** Rewrites the side's module folders as the new side's. */
  readonly respell?: ((text: string) => string) | undefined
}

/** Whether a record is a warning, or worse. */
export function isWarning({ level }: LogRecord): boolean {
  return !REMARKS.includes(level)
}

/**
 * The warnings of the new side that the old one does not give as often. Where one is given decides only which of equal
 * warnings are the new ones, because many are given once for a node, at whichever place is reached first.
 */
export function newWarnings(before: SideLog, after: SideLog): DiffFinding[] {
  const warningsOf = (side: SideLog): { record: LogRecord; side: SideLog }[] =>
    side.logs.filter(isWarning).map((record) => ({ record, side }))
  type Warning = ReturnType<typeof warningsOf>[number]
  const respelled = ({ respell }: SideLog, text: string): string => respell?.(text) ?? text
  const words = ({ record, side }: Warning): string => respelled(side, withoutLineNumbers(record.message))
  const inFile = (warning: Warning): string =>
    `${words(warning)}\0${respelled(warning.side, warning.record.file ?? '')}`
  const onLine = (warning: Warning): string => {
    const { file, line } = warning.record
    return `${inFile(warning)}\0${file && line && warning.side.lineText(file, line)?.trim()}`
  }
  const [old, now] = [warningsOf(before), warningsOf(after)]
  // The usual case, which needs no file read.
  if (unpaired(old, now, [words]).added.length === 0) return []
  const { added } = unpaired(old, now, [onLine, inFile, words])
  return added.map(({ record: { message, file, line } }) => ({ kind: 'warning', message, file, line }))
}
