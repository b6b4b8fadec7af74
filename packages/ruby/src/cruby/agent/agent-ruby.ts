import type { PHash } from '@pupcat/types'
import type { AgentNode, AgentResource, OwnRelationships } from '../../agent.ts'
import type { ResourceToValidate, ValidationProblem } from '../../descriptions.ts'
import type { EngineOptions } from '../../options.ts'
import type { Interpreter } from '../interpreter.ts'
import { RELATIONSHIPS, type Rejection, VALIDATION } from './inquiries.ts'
import { NodeAnswers, toMessage } from './questions.ts'
import { Remembered } from './remembered.ts'
import { WarmSession } from './warm-session.ts'

/** Runs the parts of resource types that only an agent would: their validation, and their relationships. */
export class AgentRuby {
  private readonly rejections: Remembered<Rejection | null>
  private readonly relationships: Remembered<OwnRelationships | null>

  constructor(options: EngineOptions, newInterpreter: () => Interpreter) {
    const session = new WarmSession(options, newInterpreter)
    this.rejections = new Remembered(VALIDATION, session, options.layout)
    this.relationships = new Remembered(RELATIONSHIPS, session, options.layout)
  }

  validate(name: string, path: string, resources: readonly ResourceToValidate[], facts: PHash): ValidationProblem[] {
    const messages = resources.map(({ title, parameters }) => [title, parameters])
    return this.rejections
      .resultsFor(name, path, messages, new NodeAnswers({ facts }))
      .flatMap((rejection, index) => (rejection ? [{ ...rejection, index }] : []))
  }

  relate(
    name: string,
    path: string,
    resources: readonly AgentResource[],
    node: AgentNode,
  ): (OwnRelationships | null)[] {
    const messages = resources.map((resource) => toMessage(resource).slice(1))
    return this.relationships.resultsFor(name, path, messages, new NodeAnswers(node))
  }
}
