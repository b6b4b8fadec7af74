import type { Source } from '@pupcat/diagnostics'

const COMMENT_LINE = /^[ \t]*#+ ?/

/**
 * The `#` lines directly above the line that holds `offset`, each without its marker and the one space after it.
 * Undefined when there are none, or when other code precedes `offset` on its line.
 */
export function docCommentBefore(source: Source, offset: number): string | undefined {
  const line = source.lineAt(offset)
  if (source.text.slice(source.offsetOfLine(line), offset).trim() !== '') return undefined
  const lines: string[] = []
  for (let above = line - 1; above >= 1 && COMMENT_LINE.test(source.lineText(above)); above--) {
    lines.push(source.lineText(above).replace(COMMENT_LINE, ''))
  }
  return lines.length === 0 ? undefined : lines.reverse().join('\n')
}
