import type { ResourceView } from '@pupcat/catalog'
import { PRegexp } from '@pupcat/types'
import { isOn, textOf, Unwritable } from '../content.ts'
import { ended, linesIn, textsOf } from './lines.ts'

/** What stdlib's `file_line` makes of a file. Throws `Unwritable`, or a PuppetError for a bad pattern. */
export function editLine(resource: ResourceView, text: string): string {
  const edit = new LineEdit(resource, linesIn(text))
  return (textOf(resource, 'ensure') === 'absent' ? edit.removed() : edit.added()?.map(ended))?.join('') ?? text
}

/** Each method gives the new lines, or undefined when the file is as it should be. */
class LineEdit {
  private readonly line: string | undefined
  private readonly match: PRegexp | undefined
  private readonly after: PRegexp | undefined
  private readonly replacesAll: boolean
  private readonly hasLine: boolean

  constructor(
    private readonly resource: ResourceView,
    private readonly lines: readonly string[],
  ) {
    const patternOf = (name: string): PRegexp | undefined =>
      textsOf(resource, name).map((source) => new PRegexp(source))[0]
    this.line = textsOf(resource, 'line')[0]
    this.match = patternOf('match')
    this.after = patternOf('after')
    this.replacesAll = isOn(resource, 'replace_all_matches_not_matching_line')
    this.hasLine = lines.some((old) => this.isTheLine(old))
  }

  added(): string[] | undefined {
    const { resource, lines, line, match, after, hasLine } = this
    if (line === undefined) throw new Unwritable(resource, 'line is a required attribute')
    const mayReplace = isOn(resource, 'replace', true)
    if (!match) {
      if (hasLine) return undefined
      if (!mayReplace && lines.length > 0)
        throw new Unwritable(resource, "stdlib fails on 'replace => false' without 'match'")
      if (!after || this.atMostOne(after) === 0) return [...lines, line]
      return lines.flatMap((old) => (after.test(old) ? [old, line] : old))
    }
    const replaced = lines.map((old) => (match.test(old) ? line : old))
    if (this.count(match) > 0) {
      if (!mayReplace || (hasLine && !this.replacesAll)) return undefined
      this.atMostOne(match)
      return replaced
    }
    if (hasLine || !isOn(resource, 'append_on_no_match', true)) return undefined
    const anchor = after ? lines.findIndex((old) => after.test(old)) : -1
    return replaced.toSpliced(anchor < 0 ? lines.length : anchor + 1, 0, line)
  }

  removed(): string[] | undefined {
    const { lines, match, hasLine } = this
    if (!match || !isOn(this.resource, 'match_for_absence')) return lines.filter((old) => !this.isTheLine(old))
    return this.atMostOne(match) > 0 || hasLine ? lines.filter((old) => !match.test(old)) : undefined
  }

  private isTheLine(old: string): boolean {
    return old.replace(/\r?\n$|\r$/, '') === this.line
  }

  private count(pattern: PRegexp): number {
    return this.lines.filter((old) => pattern.test(old) && !(this.replacesAll && this.isTheLine(old))).length
  }

  private atMostOne(pattern: PRegexp): number {
    const count = this.count(pattern)
    if (count <= 1 || isOn(this.resource, 'multiple')) return count
    throw new Unwritable(
      this.resource,
      `${count} lines match the pattern '${pattern.source}', and 'multiple' is not set`,
    )
  }
}
