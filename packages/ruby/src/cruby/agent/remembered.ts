import type { Layout, Tracked } from '@pupcat/loader'
import type { Value } from '@pupcat/types'
import { cachedRun } from '../../cached-run.ts'
import { asList } from '../expect.ts'
import type { Inquiry } from './inquiries.ts'
import { type Asked, digestOf, type NodeAnswers, type Question } from './questions.ts'
import type { WarmSession } from './warm-session.ts'

interface Batch<Result> {
  readonly results: readonly Result[]
  readonly asked: Asked
}

interface Entry<Result> {
  readonly batch: Tracked<Batch<Result>>
  readonly index: number
}

const MOST_RESOURCES = 100_000
const MOST_ENTRIES_EACH = 8

/** Puts one inquiry to the Ruby of resource types. Resources recur from node to node, so results are kept, in memory and on disk. */
export class Remembered<Result> {
  private readonly entries = new Map<string, Entry<Result>[]>()

  constructor(
    private readonly inquiry: Inquiry<Result>,
    private readonly session: WarmSession,
    private readonly layout: Layout,
  ) {}

  /** A result for each of `resources`, which are messages to Ruby about the type `name`. */
  resultsFor(name: string, path: string, resources: readonly Value[], answers: NodeAnswers): Result[] {
    const verdicts = new Map<Tracked<Batch<Result>>, boolean>()
    const holds = ({ batch }: Entry<Result>): boolean => {
      const verdict = verdicts.get(batch) ?? (batch.isValid() && answers.agreeWith(batch.use().asked))
      verdicts.set(batch, verdict)
      return verdict
    }
    if (this.entries.size > MOST_RESOURCES) this.entries.clear()
    const items = resources.map((resource) => {
      const key = digestOf([path, resource])
      return { resource, key, entry: this.entries.get(key)?.find(holds) }
    })

    const unknown = items.filter(({ entry }) => !entry)
    if (unknown.length > 0) {
      const batch = this.layout.tracker.track(() => this.askThroughCache(name, path, unknown, answers))
      unknown.forEach((item, index) => {
        item.entry = { batch, index }
        this.entries.set(item.key, [item.entry, ...(this.entries.get(item.key) ?? [])].slice(0, MOST_ENTRIES_EACH))
      })
    }
    return items.flatMap(({ entry }) => entry?.batch.use().results.slice(entry.index, entry.index + 1) ?? [])
  }

  private askThroughCache(
    name: string,
    path: string,
    items: readonly { readonly resource: Value; readonly key: string }[],
    answers: NodeAnswers,
  ): Batch<Result> {
    const ask = (): Batch<Result> =>
      this.ask(
        name,
        path,
        items.map(({ resource }) => resource),
        answers,
      )
    let fresh: Batch<Result> | undefined
    const { questions, results } = cachedRun(
      this.layout,
      `cruby-${this.inquiry.command}`,
      [path, ...items.map(({ key }) => key)],
      () => {
        fresh = ask()
        const { asked, results } = fresh
        return { questions: asked.questions, results: results.some(this.inquiry.maySpill) ? null : results }
      },
      (stored) => answers.asked(stored.questions).digest,
    )
    return fresh ?? (results ? { results, asked: answers.asked(questions) } : ask())
  }

  private ask(name: string, path: string, resources: Value[], answers: NodeAnswers): Batch<Result> {
    const { command, read, recover } = this.inquiry
    const questions = new Set<Question>()
    let results: Result[]
    try {
      const found = asList(this.session.call(name, [command, name, path, resources], answers, questions))
      results = resources.map((_, index) => read(found[index] ?? null))
    } catch (error) {
      const result = recover(error)
      results = resources.map(() => result)
    }
    return { results, asked: answers.asked([...questions]) }
  }
}
