import type { ResourceView } from '@pupcat/catalog'
import { areSame, escapeRegexp, PRegexp, strip } from '@pupcat/types'
import { isOn, textOf, Unpreviewable } from '../content.ts'
import { ended, linesIn, textsOf } from './lines.ts'

interface Section {
  readonly name: string
  /** Its heading first, but for the nameless section that starts a file. */
  lines: string[]
}

/** What puppetlabs-inifile's `ini_setting` makes of a file. Undefined when it leaves the file alone. */
export function editIni(resource: ResourceView, text: string): string | undefined {
  const syntax = new IniSyntax(resource)
  const sections = syntax.sectionsOf(text)
  const name = textOf(resource, 'section') ?? ''
  const key = textsOf(resource, 'setting').map(strip)[0]
  const values = textsOf(resource, 'value').map(strip)
  const section = sections.findLast((each) => each.name === name)
  const current = section?.lines.flatMap((line) => syntax.valueIn(line, key) ?? []) ?? []
  const exists = key === undefined ? section !== undefined : current.length > 0

  if (textOf(resource, 'ensure') === 'absent') {
    if (!section || !exists) return undefined
    section.lines = section.lines.filter((line) => syntax.valueIn(line, key) === undefined)
  } else if (!section) {
    if (key !== undefined && !isOn(resource, 'force_new_section_creation', true)) return undefined
    const gap = text === '' ? [] : ['']
    sections.push({ name, lines: [...gap, syntax.heading(name), ...syntax.settings(key, values, [])] })
  } else if (!exists) section.lines = withAdded(section, key, values, syntax, sections.length > 1)
  else if (!resource.parameters.has('value') || areSame(current, values, (a, b) => a === b)) return undefined
  else section.lines = withReplaced(section, key, values, syntax)
  // The module knows a section by its name alone. With two of a name it loses lines, or fails halfway through the file.
  if (new Set(sections.map((each) => each.name)).size < sections.length)
    throw new Unpreviewable('the file has two sections of one name, which inifile garbles')
  return sections.flatMap(({ lines }) => lines.map(ended)).join('')
}

/** A new setting follows its commented-out default, or else the section's last line that is not blank. */
function withAdded(
  { lines }: Section,
  key: string | undefined,
  values: readonly string[],
  syntax: IniSyntax,
  hasMoreSections: boolean,
): string[] {
  const added = syntax.settings(key, values, lines)
  if (lines.length === 0) return hasMoreSections ? [...added, ''] : added
  const commented = lines.findIndex((line) => syntax.commentsOut(line, key))
  const anchor = commented >= 0 ? commented : lines.findLastIndex((line) => !/^\s*$/.test(line))
  return lines.toSpliced(anchor + 1, 0, ...added)
}

/** The values take the place and the spacing of the setting's last line. */
function withReplaced(
  { lines }: Section,
  key: string | undefined,
  values: readonly string[],
  syntax: IniSyntax,
): string[] {
  const last = lines.findLastIndex((line) => syntax.valueIn(line, key) !== undefined)
  return lines.flatMap((line, index) => {
    if (index === last) return values.map((value) => syntax.before(line) + value)
    return syntax.valueIn(line, key) === undefined ? line : []
  })
}

/** How one resource reads and writes the lines of its file. */
class IniSyntax {
  private readonly separator: string
  private readonly brackets: readonly [string, string]
  private readonly headingPattern: PRegexp
  private readonly settingPattern: PRegexp
  private readonly commentPattern: PRegexp

  constructor(private readonly resource: ResourceView) {
    this.separator = textOf(resource, 'key_val_separator') ?? ' = '
    this.brackets = [textOf(resource, 'section_prefix') ?? '[', textOf(resource, 'section_suffix') ?? ']']
    const [open, close] = this.brackets.map(escapeRegexp)
    // The module uses the separator as a regex, without escaping it.
    const sign = /^\s+$/.test(this.separator) ? ' ' : strip(this.separator)
    const [keyEnd, between] = [String.raw`.*?[^\s${sign}]`, String.raw`\s*${sign}[ \t]*`]
    this.headingPattern = new PRegexp(String.raw`^\s*${open}(.*)${close}\s*$`)
    this.settingPattern = new PRegexp(String.raw`^((\s*)([^#;\s](?:${keyEnd})??)${between})(.*)`)
    this.commentPattern = new PRegexp(String.raw`^\s*[#;]+\s*(${keyEnd})${between}`)
  }

  sectionsOf(text: string): Section[] {
    const sections: Section[] = [{ name: '', lines: [] }]
    for (const line of linesIn(text)) {
      const name = this.headingPattern.exec(line)?.[1]
      if (name === undefined) sections.at(-1)?.lines.push(line)
      else sections.push({ name, lines: [line] })
    }
    return sections
  }

  /** Undefined unless the line sets `key`. */
  valueIn(line: string, key: string | undefined): string | undefined {
    const found = this.settingPattern.exec(line)
    return found && found[3] === key ? found[4] : undefined
  }

  /** A setting's line up to its value. */
  before(line: string): string {
    return this.settingPattern.exec(line)?.[1] ?? ''
  }

  commentsOut(line: string, key: string | undefined): boolean {
    return key !== undefined && this.commentPattern.exec(line)?.[1] === key
  }

  heading(name: string): string {
    return this.brackets.join(name)
  }

  /** New lines, indented as the least indented of their `neighbours` unless the resource says otherwise. */
  settings(key: string | undefined, values: readonly string[], neighbours: readonly string[]): string[] {
    const widths = neighbours
      .filter((line) => !this.headingPattern.test(line))
      .flatMap((line) => this.settingPattern.exec(line)?.[2]?.length ?? [])
    const given = textOf(this.resource, 'indent_width')
    const width = given === undefined ? (widths.sort((a, b) => a - b)[0] ?? 0) : Number.parseInt(given, 10)
    const indent = (textOf(this.resource, 'indent_char') ?? ' ').repeat(Math.min(Math.max(width || 0, 0), 1000))
    return values.map((value) => `${indent}${key ?? ''}${this.separator}${value}`)
  }
}
