import type { SpecOutput } from '../options.ts'
import type { ExampleGroup, ExampleResult, SpecEvent, SpecSummary } from '../results.ts'
import { type Color, counted, errorText, type Formatter, failureLines, type Line, summaryLine } from './formatter.ts'

const CODES: Record<Color, number> = { red: 31, green: 32, yellow: 33, cyan: 36 }
const COLORS = { passed: 'green', failed: 'red', pending: 'yellow' } as const
const MARKS = { passed: '.', failed: 'F', pending: '*' } as const

/** RSpec's `progress` and `documentation` formats. */
export class TextFormatter implements Formatter {
  private readonly failed: ExampleResult[] = []
  private readonly pending: ExampleResult[] = []
  private shownGroups: readonly ExampleGroup[] = []
  private shownFile = ''

  constructor(private readonly output: SpecOutput) {}

  add(event: SpecEvent): void {
    if (event.kind === 'print') this.output.write(printable(event.text))
    else if (event.kind === 'error') this.write([[''], [errorText(event.activity, event.failure), 'red']])
    if (event.kind !== 'example') return
    const { result } = event
    if (result.status !== 'passed') this[result.status].push(result)
    if (this.output.format === 'documentation') this.write(this.outline(result))
    else this.output.write(this.paint([MARKS[result.status], COLORS[result.status]]))
  }

  finish(summary: SpecSummary): void {
    const { failed, pending } = this
    const { filesLeftToRSpec: left, seconds } = summary
    const hasFailed = failed.length + summary.errorsOutsideExamples > 0
    const section = (heading: string, lines: Line[]): Line[] => (lines.length === 0 ? [] : [[''], [heading], ...lines])
    const reruns = failed.map(
      ({ rerun, fullDescription }): Line => [`pupcat spec ${quoted(rerun)} # ${oneLine(fullDescription)}`, 'red'],
    )
    this.write([
      [summary.examples === 0 && !hasFailed ? 'No examples found.' : ''],
      ...section("Pending: (these do not affect the suite's status)", pending.flatMap(pendingLines)),
      ...section('Failures:', failed.flatMap(failedLines)),
      [''],
      [`Finished in ${Number(seconds.toFixed(2))} seconds`],
      [summaryLine(summary), hasFailed ? 'red' : pending.length > 0 ? 'yellow' : 'green'],
      ...(left > 0 ? [[`${counted(left, 'spec file')} of providers, facts or other Ruby left to RSpec`] as const] : []),
      ...section('Failed examples:', reruns.length === 0 ? [] : [[''], ...reruns]),
    ])
  }

  /** The groups that this example opens, and its own line. */
  private outline({ id, groups, description, status, note }: ExampleResult): Line[] {
    const file = id.slice(0, id.lastIndexOf('['))
    const known = file === this.shownFile ? this.shownGroups : []
    const lines = groups.flatMap((group, depth): Line[] =>
      known[depth]?.id === group.id ? [] : [[`${depth === 0 ? '\n' : '  '.repeat(depth)}${group.description.trim()}`]],
    )
    this.shownFile = file
    this.shownGroups = groups
    const remark = { passed: '', failed: ` (FAILED - ${this.failed.length})`, pending: ` (PENDING: ${note})` }[status]
    return [...lines, [`${'  '.repeat(groups.length)}${description.trim()}${remark}`, COLORS[status]]]
  }

  private write(lines: readonly Line[]): void {
    this.output.write(lines.map((line) => `${this.paint(line)}\n`).join(''))
  }

  private paint([text, color]: Line): string {
    return color && text !== '' && this.output.color
      ? `\x1b[${CODES[color]}m${printable(text)}\x1b[0m`
      : printable(text)
  }
}

function pendingLines({ fullDescription, note, file, line }: ExampleResult, index: number): Line[] {
  return entry(
    index,
    [fullDescription, 'yellow'],
    [
      [`# ${note}`, 'cyan'],
      [`# ${file}:${line}`, 'cyan'],
    ],
  )
}

function failedLines({ fullDescription, failures, note }: ExampleResult, index: number): Line[] {
  const lines = failures.flatMap((failure, at): Line[] => [
    ...(at > 0 ? [[''] as const] : []),
    ...failureLines(failure),
  ])
  if (note) lines.push([`# The code under test does not see the helper's mocks of ${note}`, 'cyan'])
  return entry(index, [fullDescription], lines)
}

function entry(index: number, [heading, color]: Line, body: readonly Line[]): Line[] {
  const number = `  ${index + 1}) `
  const indent = ' '.repeat(number.length)
  const restyle = (text: string, style: Color | undefined): Line => (style ? [text, style] : [text])
  return [[''], restyle(number + heading, color), ...body.map(([text, style]) => restyle(text && indent + text, style))]
}

function quoted(argument: string): string {
  return /^[\w./:-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`
}

/** The rest of a line that a user may paste into a shell. */
function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ')
}

/** Text from the code under test must not steer the terminal. */
function printable(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it replaces
  return text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd')
}
