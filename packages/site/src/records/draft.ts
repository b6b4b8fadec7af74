import type { Compiler, NodeRecord, Outcome } from '@pupcat/compiler'
import { digest, Seal } from '@pupcat/loader'
import { storeQuestions } from './questions.ts'
import { storeReached } from './reach.ts'
import { type Conditions, type Findings, isRepeatable, type StoredRecord } from './record.ts'
import { requestText } from './request-text.ts'
import { factsFileMask, filesMark, identityOf, masked, type RecordStore } from './store.ts'

/** Enough for the main branch, a few others, and the rounds of exported resources. */
const MOST_RECORDS = 8
const MOST_PRODUCTS = 12

/** A compile that has ended, with its questions answered. */
interface Answered {
  readonly seal: Seal
  readonly head: Omit<StoredRecord, 'sealed'>
  readonly findings: Omit<Findings, 'products' | 'conditions'>
  readonly used: Conditions
  readonly hasCollected: boolean
}

/** The record of a compile, to which its task may still add. */
export class Draft {
  readonly products: Record<string, unknown> = {}
  collected: Conditions['collected'] = undefined
  private answered: Answered | undefined = undefined

  constructor(
    private readonly store: RecordStore,
    private readonly key: string,
  ) {}

  /** Undefined for a compile that may come out differently with the same inputs. */
  get identity(): string | undefined {
    const { answered, conditions } = this
    return answered && conditions && identityOf(answered.seal.mark, conditions)
  }

  /** A record that cannot be made only costs time, and must not fail the node. */
  end(compiler: Compiler, record: NodeRecord, outcome: Outcome<unknown>): void {
    try {
      this.answer(compiler, record, outcome)
    } catch {
      this.answered = undefined
    }
  }

  private answer(compiler: Compiler, record: NodeRecord, { node, logs, cruby, problem }: Outcome<unknown>): void {
    const { reads, asked, request, factsFile, classifierAnswer } = record
    const volatile = [...(reads.volatile ?? [])]
    if (volatile.some((source) => source !== 'exports') || !isRepeatable(problem)) return
    const { store, key } = this
    const questions = storeQuestions(record, store.lists)
    const answerer = store.answerer(compiler)
    const files = answerer.ofFiles(questions)
    // The node may have read a file as it was before or after.
    if (files === undefined || compiler.layout.files.hasSeenEdits) return
    const given = digest('sha256', requestText(record, answerer.factQuestions(questions.facts)))
    // Logs and errors may quote secrets.
    const seal = new Seal([key, files, given, JSON.stringify([classifierAnswer, questions])])
    const shortcut = factsFile?.file ? masked(given, factsFileMask(key, factsFile.file, factsFile.text)) : undefined
    const { folders } = store.keys
    const reached = storeReached(record, store.lists)
    this.answered = {
      seal,
      head: {
        folders,
        questions,
        reached,
        filesMark: filesMark(key, files, classifierAnswer),
        shortcut,
        mark: seal.mark,
      },
      findings: { news: { node, logs, cruby }, problem },
      used: {
        now: asked.clock ? request.now : undefined,
        seed: asked.randomness ? request.seed : undefined,
        location: asked.location || undefined,
      },
      hasCollected: volatile.length > 0,
    }
  }

  /** Takes the place of an equal record, whose products it keeps. */
  save(): void {
    const { answered, conditions, identity, store, key } = this
    if (!answered || !conditions) return
    const { seal, head, findings } = answered
    let products = this.products
    const others = store.read(key).filter((old) => {
      const kept: Findings | undefined = old.mark === seal.mark ? JSON.parse(seal.open(old.sealed)) : undefined
      if (!kept || identityOf(old.mark, kept.conditions) !== identity) return true
      products = { ...kept.products, ...products }
      return false
    })
    const latest = Object.fromEntries(Object.entries(products).slice(-MOST_PRODUCTS))
    const sealed = seal.close(JSON.stringify({ ...findings, conditions, products: latest } satisfies Findings))
    store.write(key, [{ ...head, sealed }, ...others].slice(0, MOST_RECORDS))
  }

  /** Undefined if it collected exports that are not the fleet's own. */
  private get conditions(): Conditions | undefined {
    const { answered, collected } = this
    return answered && (collected || !answered.hasCollected) ? { ...answered.used, collected } : undefined
  }
}
