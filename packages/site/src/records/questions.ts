import type { NodeRecord } from '@pupcat/compiler'
import type { FactQuestion, KeyedFile } from '@pupcat/evaluator'
import type { Input } from '@pupcat/loader'
import type { List, Lists } from './lists.ts'

/** All that a node asked of its site. Wherever each has the same answer, the node has the same result. */
export interface Questions {
  /** Of the environment's files, but for the content of `dataFiles`. */
  readonly inputs: readonly Input[]
  readonly dataFiles: readonly KeyedFile[]
  /** What it looked up in them, found or not. */
  readonly keys: readonly string[]
  readonly facts: readonly FactQuestion[]
}

/** `Questions` as a record holds them. They name files, keys and facts, and hold no value. */
export interface StoredQuestions {
  readonly inputs: List
  readonly dataFiles: readonly KeyedFile[]
  readonly keys: List
  readonly facts: List
}

/** A guess at whether no other node asks a question: it does if it has the node's name. Only speed depends on it. */
export function isAbout(node: string): (question: string) => boolean {
  const [host = node] = node.split('.', 1)
  return (question) => question.includes(host)
}

export function storeQuestions({ request, reads, asked }: NodeRecord, lists: Lists): StoredQuestions {
  const isOwn = isAbout(request.name)
  const dataFiles = new Map(asked.hiera.files.map((file) => [`${file.format} ${file.module} ${file.path}`, file]))
  const facts = asked.facts.questions().map((question) => JSON.stringify(question))
  return {
    inputs: lists.put(reads.wholeInputs(), isOwn, dropImplied),
    dataFiles: [...dataFiles.values()],
    keys: lists.put(asked.hiera.keys, isOwn),
    facts: lists.put(facts, isOwn),
  }
}

/** The answer about a file's content tells its kind too. */
function dropImplied(inputs: Set<string>): void {
  for (const input of inputs) if (input.startsWith('content ')) inputs.delete(input.replace('content', 'kind'))
}
