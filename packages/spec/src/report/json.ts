import type { SpecOutput } from '../options.ts'
import type { ExampleResult, SpecEvent, SpecSummary } from '../results.ts'
import { errorText, type Formatter, summaryLine } from './formatter.ts'

/** The release of RSpec whose document this is. */
const VERSION = '3.13.0'

/** RSpec's `json` format. What specs print goes into its `messages`, so the output is always one document. */
export class JsonFormatter implements Formatter {
  private readonly examples: object[] = []
  private readonly messages: string[] = []

  constructor(private readonly output: SpecOutput) {}

  add(event: SpecEvent): void {
    if (event.kind === 'example') this.examples.push(entryOf(event.result))
    else this.messages.push(event.kind === 'error' ? errorText(event.activity, event.failure) : event.text)
  }

  finish(summary: SpecSummary): void {
    const document = {
      version: VERSION,
      messages: this.messages.length > 0 ? this.messages : undefined,
      examples: this.examples,
      summary: {
        duration: summary.seconds,
        example_count: summary.examples,
        failure_count: summary.failures,
        pending_count: summary.pending,
        errors_outside_of_examples_count: summary.errorsOutsideExamples,
        files_left_to_rspec_count: summary.filesLeftToRSpec,
      },
      summary_line: summaryLine(summary),
    }
    this.output.write(`${JSON.stringify(document)}\n`)
  }
}

function entryOf({
  id,
  description,
  fullDescription,
  status,
  file,
  line,
  seconds,
  note,
  failures,
}: ExampleResult): object {
  const [first] = status === 'failed' ? failures : []
  return {
    id,
    description,
    full_description: fullDescription,
    status,
    file_path: file,
    line_number: line,
    run_time: Number(seconds.toFixed(6)),
    pending_message: status === 'pending' ? note : null,
    exception: first && {
      class: first.rubyClass,
      message: failures.map(({ message }) => message).join('\n\n'),
      backtrace: first.backtrace,
    },
  }
}
