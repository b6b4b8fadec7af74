import { changedRanges } from '../compare/lines.ts'
import { changedWords } from '../compare/words.ts'
import type { DiffCause } from '../effects/effect.ts'
import type { Edit } from './edit.ts'

/** A run of edited lines. */
export class Hunk {
  private readonly words: ReadonlySet<string>

  constructor(
    private readonly file: Pick<DiffCause, 'kind' | 'file'>,
    private readonly range: ReturnType<typeof changedRanges>[number],
  ) {
    const side = (sign: string): string => range.lines.filter((line) => line.startsWith(sign)).join('\n')
    this.words = changedWords(side('-'), side('+'))
  }

  get edit(): Edit {
    return this.editAt(0)
  }

  /** The first of these lines of one side that it covers, if any. */
  within(isNew: boolean, first: number, last: number): Edit | undefined {
    const { oldStart, oldLines, newStart, newLines } = this.range
    const [start, length] = isNew ? [newStart, newLines] : [oldStart, oldLines]
    const line = Math.max(first, start)
    return line <= last && line < start + length ? this.editAt(line - start) : undefined
  }

  private editAt(offset: number): Edit {
    const { oldStart, newStart, newLines } = this.range
    const place =
      newLines === 0 ? { line: oldStart + offset, deleted: true } : { line: newStart + Math.min(offset, newLines - 1) }
    return { cause: { ...this.file, ...place }, words: this.words }
  }
}

/** In a manifest, lining up arrows, indenting and a last comma are no edit. */
export function hunksOf(file: Pick<DiffCause, 'kind' | 'file'>, before: string, after: string): Hunk[] {
  if (before === after) return []
  const plain = (text: string): string =>
    file.kind === 'manifest' ? text.split('\n').map(withoutLayout).join('\n') : text
  return changedRanges(plain(before), plain(after)).map((range) => new Hunk(file, range))
}

function withoutLayout(line: string): string {
  return line.replace(/\s+/g, ' ').trim().replace(/,$/, '')
}
