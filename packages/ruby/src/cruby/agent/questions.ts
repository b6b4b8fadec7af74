import { digest } from '@pupcat/loader'
import { hashKeyOf, type Value } from '@pupcat/types'
import type { AgentNode, AgentResource } from '../../agent.ts'
import { malformed } from '../expect.ts'

/** A kind of question and its arguments, as JSON. */
export type Question = string

/** What some Ruby asked about a node. It would do the same on any node whose answers have the same digest. */
export interface Asked {
  readonly questions: readonly Question[]
  readonly digest: string
}

/** Answers what lib/pupcat/agent.rb asks about one node. */
export class NodeAnswers {
  private readonly digests = new Map<Question, string>()

  constructor(private readonly node: AgentNode) {}

  to([kind, first = '', second = '']: readonly string[]): Value {
    const { facts, catalog } = this.node
    if (kind === 'fact') return first === '' ? facts : (facts.get(first) ?? null)
    if (!catalog) return null
    switch (kind) {
      case 'types':
        return catalog.types()
      case 'resources':
        return catalog.ofType(first).map(toMessage)
      case 'resource': {
        const found = catalog.find(first, second)
        return found ? toMessage(found) : null
      }
      case 'references':
        return catalog.references()
      case 'classes':
        return [...catalog.classes]
      case 'tags':
        return [...catalog.tagsOf(first)]
      default:
        throw malformed()
    }
  }

  asked(questions: readonly Question[]): Asked {
    return { questions, digest: digestOf(questions.map((question) => this.digestOf(question))) }
  }

  agreeWith({ questions, digest }: Asked): boolean {
    return this.asked(questions).digest === digest
  }

  private digestOf(question: Question): string {
    const known = this.digests.get(question) ?? digestOf(this.to(JSON.parse(question)))
    this.digests.set(question, known)
    return known
  }
}

export function toMessage({ type, title, parameters, deferred, secret }: AgentResource): Value[] {
  return [type, title, parameters, [...deferred], [...secret]]
}

export function digestOf(value: Value): string {
  return digest('sha256', hashKeyOf(value))
}
