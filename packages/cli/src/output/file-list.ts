import type { NodeFile } from '@pupcat/api'
import type { Stream } from './stream.ts'
import { paint, printable } from './text.ts'

/** A line for each path, as `ls -l` has, and below it what only the agent knows. */
export function fileListLines(files: readonly NodeFile[], stream: Stream): string[] {
  const oneLine = (text: string): string => printable(text).replaceAll('\n', '\\n')
  const rows = files.map(({ mode, owner, group }) => [mode, owner, group].map((cell) => oneLine(cell ?? '-')))
  const widths = [0, 1, 2].map((column) => rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0))
  return files.flatMap((file, index) => {
    const cells = (rows[index] ?? []).map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')
    const notes = file.unknown.map((reason) => paint(stream, 'yellow', `only the agent knows ${oneLine(reason)}`))
    const indent = ' '.repeat(cells.length + 4)
    return [
      `${cells}  ${oneLine(nameOf(file))}${paint(stream, 'dim', marksOf(file))}`,
      ...notes.map((note) => indent + note),
    ]
  })
}

/** JSON has no bytes, so content that is not UTF-8 is `base64`. */
export function fileJson({ content, ...file }: NodeFile): string {
  const text = content instanceof Uint8Array ? { base64: Buffer.from(content).toString('base64') } : { content }
  return JSON.stringify({ ...file, ...text }, null, 2)
}

function nameOf({ path, kind, target }: NodeFile): string {
  if (kind === 'link') return `${path} -> ${target ?? '?'}`
  return kind === 'directory' && !path.endsWith('/') ? `${path}/` : path
}

function marksOf({ kind, redacted, problems }: NodeFile): string {
  const marks = [kind === 'absent' && 'removed', redacted && 'redacted', problems.length > 0 && 'fails'].filter(Boolean)
  return marks.length > 0 ? `  (${marks.join(', ')})` : ''
}
