import { readFileSync } from 'node:fs'
import type { Compiler, Prepared } from '@pupcat/compiler'
import { digest, Seal } from '@pupcat/loader'
import { lazy } from '@pupcat/types'
import type { Answerer } from './answerer.ts'
import type { Findings, Product, Recalled, StoredRecord } from './record.ts'
import { requestText } from './request-text.ts'
import { factsFileMask, filesMark, identityOf, masked, type RecordStore } from './store.ts'

/** A node as its site has it now. Each part may throw what its compile would report. */
export interface PresentNode {
  readonly compiler: Compiler
  readonly classifierAnswer: string | undefined
  /** Where its facts would be, if they come from a file alone. */
  factsPath(): string | undefined
  prepare(): Prepared
}

/** Finds which of a node's records hold, but for their conditions. */
export class Recall {
  private readonly prepared = lazy(() => this.node.prepare())
  private readonly factsFile = lazy(() => {
    const path = this.node.factsPath()
    return { file: path === undefined ? undefined : { path, bytes: readFileSync(path) } }
  })

  constructor(
    private readonly store: RecordStore,
    private readonly key: string,
    private readonly node: PresentNode,
  ) {}

  open(record: StoredRecord): Recalled | undefined {
    const { store, key, node } = this
    const answerer = store.answerer(node.compiler, record.folders)
    const { move } = answerer
    if (move && store.names(move, key + node.classifierAnswer)) return undefined
    const files = answerer.ofFiles(record.questions)
    if (files === undefined || filesMark(key, files, node.classifierAnswer) !== record.filesMark) return undefined
    const rest = JSON.stringify([node.classifierAnswer, record.questions])
    const sealWith = (given: string | undefined): Seal | undefined => {
      const seal = given === undefined ? undefined : new Seal([key, files, given, rest])
      return seal?.mark === record.mark ? seal : undefined
    }
    const seal = sealWith(this.byShortcut(record, answerer)) ?? sealWith(this.byRequest(record, answerer))
    if (!seal) return undefined

    const json = seal.open(record.sealed)
    const { products, ...findings }: Findings = move ? move.parse(json) : JSON.parse(json)
    if (move && findings.conditions.location) return undefined
    return {
      ...findings,
      news: { ...findings.news, reused: true },
      identity: identityOf(record.mark, findings.conditions),
      hasMoved: move !== undefined,
      product: <T>({ name }: Product<T>) => products[name] as T | undefined,
      reach: () => answerer.reach(record, findings.conditions.collected !== undefined),
    }
  }

  private byShortcut({ shortcut }: StoredRecord, { move }: Answerer): string | undefined {
    const file = shortcut === undefined ? undefined : this.factsFile().file
    if (shortcut === undefined || !file || move?.isNamedIn(file.bytes.toString())) return undefined
    return masked(shortcut, factsFileMask(this.key, move?.back(file.path) ?? file.path, file.bytes))
  }

  private byRequest({ questions }: StoredRecord, answerer: Answerer): string | undefined {
    const { move } = answerer
    const text = requestText(this.prepared(), answerer.factQuestions(questions.facts))
    return move?.isNamedIn(text) ? undefined : digest('sha256', move?.back(text) ?? text)
  }
}
