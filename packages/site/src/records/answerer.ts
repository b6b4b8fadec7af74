import type { Compiler } from '@pupcat/compiler'
import type { FactQuestion, KeyedFile } from '@pupcat/evaluator'
import { digest, type Input } from '@pupcat/loader'
import { PureMemo } from '@pupcat/types'
import type { List, Lists } from './lists.ts'
import type { Move } from './move.ts'
import type { Questions, StoredQuestions } from './questions.ts'
import { type Reach, reachOfRecord } from './reach.ts'
import type { StoredRecord } from './record.ts'

/** Enough for what the nodes of a large site share. What is one node's own is soon forgotten. */
const MOST_ANSWERS = 20_000
const MOST_LISTS = 200
const CONTENT = 'content '
/** As in a compile, a data file that this many nodes did not use is forgotten. */
const NODES_PER_GENERATION = 256

/** No record holds if one of its questions leads to this. */
class Unanswerable extends Error {}

/** Asks stored questions of one environment. Each is asked once, so it serves for one run. */
export class Answerer {
  private readonly inputs = new PureMemo(MOST_ANSWERS, (input: string) => this.answerInput(input))
  private readonly inputLists = new PureMemo(MOST_ANSWERS, (name: string) => this.answerInputs(this.lines(name)))
  private readonly keyLists = new PureMemo(MOST_LISTS, (name: string) => new Set(this.lines(name)))
  private readonly factLists = new PureMemo(MOST_LISTS, (name: string) => this.lines(name).map(parseFactQuestion))
  private readonly dataAnswers = new Map<string, string>()
  private asked = 0

  /** With `move`, the questions were asked in other folders, and are answered as they would be there. */
  constructor(
    private readonly compiler: Compiler,
    private readonly lists: Lists,
    readonly move: Move | undefined,
  ) {}

  /** A digest of what the environment's files answer. Undefined where they cannot. */
  ofFiles({ inputs, dataFiles, keys }: StoredQuestions): string | undefined {
    try {
      if (++this.asked % NODES_PER_GENERATION === 0) this.forgetUnused()
      const data = dataFiles.map((file) => this.answerData(file, keys))
      return digest('sha256', [this.inputLists.get(inputs.shared), this.answerInputs(inputs.own), ...data].join())
    } catch {
      // A compile reports a data file that does not parse, or an environment that cannot be opened.
      return undefined
    }
  }

  /** Throws if the cache has lost them. */
  factQuestions({ shared, own }: List): FactQuestion[] {
    return [...this.factLists.get(shared), ...own.map(parseFactQuestion)]
  }

  /** Undefined if the cache has lost a part of it. */
  reach({ questions, reached }: StoredRecord, collects: boolean): Reach | undefined {
    try {
      const lines = [...this.lines(reached.shared), ...reached.own]
      return reachOfRecord(lines, this.questions(questions), collects, (path) => this.here(path))
    } catch (error) {
      if (error instanceof Unanswerable) return undefined
      throw error
    }
  }

  private questions({ inputs, dataFiles, keys, facts }: StoredQuestions): Questions {
    return {
      inputs: [...this.lines(inputs.shared), ...inputs.own].map((input) => this.here(input) as Input),
      dataFiles: dataFiles.map((file) => ({ ...file, path: this.here(file.path) })),
      keys: [...this.keyLists.get(keys.shared), ...keys.own],
      facts: this.factQuestions(facts),
    }
  }

  private answerInputs(inputs: readonly string[]): string {
    return digest('sha256', JSON.stringify(inputs.map((input) => this.inputs.get(input))))
  }

  private answerInput(stored: string): string {
    const input = this.here(stored) as Input
    const answer = this.compiler.layout.answers.to(input)
    if (input.startsWith(CONTENT)) this.checkFile(input.slice(CONTENT.length))
    return this.move?.back(answer) ?? answer
  }

  private answerData(file: KeyedFile, keys: List): string {
    const question = `${keys.shared} ${file.format} ${file.module} ${file.path} ${keys.own}`
    const known = this.dataAnswers.get(question)
    if (known !== undefined) return known
    const path = this.here(file.path)
    const shared = this.keyLists.get(keys.shared)
    const isAsked = (key: string): boolean => shared.has(key) || keys.own.includes(key)
    const text = this.compiler.evaluator.codebase.hiera.keyAnswers({ ...file, path }, isAsked)
    if (this.move) this.inputs.get(CONTENT + file.path)
    const answer = digest('sha256', this.move?.back(text) ?? text)
    this.dataAnswers.set(question, answer)
    return answer
  }

  private checkFile(path: string): void {
    const { files, tracker } = this.compiler.layout
    files.checkUnedited(path)
    const { move } = this
    if (move?.mattersTo(path, tracker.untracked(() => files.text(path)) ?? '')) throw new Unanswerable()
  }

  private forgetUnused(): void {
    this.compiler.evaluator.codebase.hiera.dataFiles.forgetUnused()
    if (this.dataAnswers.size > MOST_ANSWERS) this.dataAnswers.clear()
  }

  private lines(name: string): string[] {
    const lines = this.lists.get(name)
    if (!lines) throw new Unanswerable()
    return lines
  }

  private here(text: string): string {
    return this.move?.forward(text) ?? text
  }
}

function parseFactQuestion(json: string): FactQuestion {
  return JSON.parse(json)
}
