import type { SpecOutput } from '../options.ts'
import type { ExampleResult, SpecEvent, SpecSummary } from '../results.ts'
import type { Formatter } from './formatter.ts'
import { JsonFormatter } from './json.ts'
import { JUnitFormatter } from './junit.ts'
import { TextFormatter } from './text.ts'

/** Counts a run's results, and shows them in each of its outputs. */
export class Report {
  private readonly counts: Record<ExampleResult['status'], number> = { passed: 0, failed: 0, pending: 0 }
  private errors = 0
  private readonly formatters: Formatter[]

  constructor(outputs: readonly SpecOutput[]) {
    this.formatters = outputs.map((output) => {
      if (output.format === 'json') return new JsonFormatter(output)
      return output.format === 'junit' ? new JUnitFormatter(output) : new TextFormatter(output)
    })
  }

  get failures(): number {
    return this.counts.failed
  }

  add(event: SpecEvent): void {
    if (event.kind === 'example') this.counts[event.result.status]++
    if (event.kind === 'error') this.errors++
    for (const formatter of this.formatters) formatter.add(event)
  }

  finish(filesLeftToRSpec: number, seconds: number): SpecSummary {
    const { passed, failed: failures, pending } = this.counts
    const examples = passed + failures + pending
    const summary = { examples, failures, pending, errorsOutsideExamples: this.errors, filesLeftToRSpec, seconds }
    for (const formatter of this.formatters) formatter.finish(summary)
    return summary
  }
}
