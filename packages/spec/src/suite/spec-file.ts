import type { ExampleResult, Failure } from '../results.ts'
import { listOf, optionalText } from '../values.ts'
import { shownPath } from './failures.ts'
import { fullDescription, type PlannedExample } from './plan.ts'
import { selectExamples } from './selection.ts'
import type { SuiteSetup } from './setup.ts'
import type { SpecRuby } from './spec-ruby.ts'

type Verdict = Pick<ExampleResult, 'status' | 'note' | 'failures'>

const CANNOT_RUN = 'pupcat cannot run this'

/** One spec file's examples, and how far they have run. */
export class SpecFile {
  readonly name: string
  /** Why the file could not load, where that is for lack of something in pupcat. */
  obstacle: string | undefined = undefined
  private examples: readonly PlannedExample[] = []
  private done = 0
  /** How many examples start at each of its lines. */
  private readonly crowding = new Map<number, number>()

  constructor(
    readonly path: string,
    private readonly setup: SuiteSetup,
  ) {
    this.name = shownPath(setup.settings.root, path)
  }

  get next(): PlannedExample | undefined {
    return this.examples[this.done]
  }

  /** After a restart it is given the same examples again, under new numbers. */
  adopt(planned: readonly PlannedExample[]): void {
    this.examples = selectExamples(this.path, planned, this.setup)
    this.crowding.clear()
    for (const { path, line } of planned)
      if (path === this.path) this.crowding.set(line, (this.crowding.get(line) ?? 0) + 1)
  }

  runNext(ruby: SpecRuby): ExampleResult {
    const started = performance.now()
    const [status, generated, note, errors] = listOf(ruby.call('run_example', this.next?.number ?? null))
    const refused = ruby.takeRefusedWrite()
    const verdict: Verdict =
      refused === undefined
        ? {
            status: status === 'failed' || status === 'pending' ? status : 'passed',
            note: optionalText(note) || undefined,
            failures: listOf(errors).map((error) => ruby.failure(error)),
          }
        : { status: 'pending', note: `${CANNOT_RUN}: it writes to ${refused}, which the sandbox forbids`, failures: [] }
    return this.advance(verdict, optionalText(generated), (performance.now() - started) / 1000)
  }

  resultOfCrash(failure: Failure): ExampleResult {
    return this.advance({ status: 'failed', failures: [failure] }, undefined, 0)
  }

  /** The whole file counts as one pending example. */
  resultOfObstacle(): ExampleResult {
    const { name } = this
    const naming = { id: `${name}[1]`, description: name, fullDescription: name, rerun: name, groups: [] }
    return {
      ...naming,
      file: name,
      line: 1,
      status: 'pending',
      note: `${CANNOT_RUN}: ${this.obstacle}`,
      failures: [],
      seconds: 0,
    }
  }

  private advance(verdict: Verdict, generated: string | undefined, seconds: number): ExampleResult {
    const example = this.examples[this.done++]
    if (!example) throw new Error(`${this.name} has no more examples`)
    const { path, line, groups } = example
    const file = shownPath(this.setup.settings.root, path)
    const id = `${this.name}[${example.id}]`
    const description = example.description ?? generated ?? `example at ${file}:${line}`
    const rerun = path === this.path && this.crowding.get(line) === 1 ? `${file}:${line}` : id
    return {
      ...verdict,
      id,
      file,
      line,
      groups,
      description,
      fullDescription: fullDescription(example, description),
      rerun,
      seconds,
    }
  }
}
