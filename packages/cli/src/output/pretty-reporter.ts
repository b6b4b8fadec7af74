import { formatProblem, type LogRecord, type Problem } from '@pupcat/api'
import type { Cause, Reporter } from './reporter.ts'
import type { Stream } from './stream.ts'
import { count, paint, printable, shortPath } from './text.ts'

const NAMED_NODES = 5
const SHOWN_CAUSES = 25
const REMEMBERED_WARNINGS = 10_000

export class PrettyReporter implements Reporter {
  private readonly shownWarnings = new Set<string>()
  private progressShown = false

  constructor(private readonly stream: Stream) {}

  log({ level, message, node, file, line }: LogRecord, inFleet = false): void {
    const isRemark = level === 'notice' || level === 'info' || level === 'debug'
    const place = isRemark || file === undefined ? '' : ` (${shortPath(file)}:${line})`
    if (inFleet && level === 'warning') {
      if (this.shownWarnings.has(message + place)) return
      if (this.shownWarnings.size < REMEMBERED_WARNINGS) this.shownWarnings.add(message + place)
    }
    const label = paint(this.stream, isRemark ? 'cyan' : level === 'warning' ? 'yellow' : 'red', level)
    this.line(
      `${label}: ${inFleet ? `${node}: ` : ''}${printable(message)}${paint(this.stream, 'dim', printable(place))}`,
    )
  }

  problem(problem: Problem): void {
    this.line(formatProblem(problem, { color: this.stream.color }))
  }

  nodeFailed(): void {}

  causes(causes: readonly Cause[]): void {
    for (const [rank, { problem, nodes }] of causes.entries()) {
      const others = nodes.length > NAMED_NODES ? ` and ${nodes.length - NAMED_NODES} more` : ''
      const heading = `${count(nodes.length, 'node')} failed: ${printable(nodes.slice(0, NAMED_NODES).join(', '))}${others}`
      if (rank < SHOWN_CAUSES) {
        this.line(`\n${paint(this.stream, 'bold', heading)}`)
        this.problem(problem)
      } else this.line(`${heading}: ${printable(problem.message.split('\n', 1).join())}`)
    }
    if (causes.length > 0) this.line('')
  }

  info(message: string): void {
    this.line(message)
  }

  edited(message: string): void {
    this.shownWarnings.clear()
    this.line(`\n${paint(this.stream, 'bold', printable(message))}`)
  }

  progress(text: string | undefined): void {
    if (text === undefined ? !this.progressShown : !this.stream.isTerminal) return
    this.stream.write(`\r\x1b[K${text ?? ''}`)
    this.progressShown = text !== undefined
  }

  private line(text: string): void {
    this.progress(undefined)
    this.stream.line(text)
  }
}
