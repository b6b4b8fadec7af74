import type { Reads } from '@pupcat/loader'
import { deepCopy, type Value } from '@pupcat/types'
import { BinaryStrings } from '../../binary-strings.ts'
import type { EngineOptions } from '../../options.ts'
import type { Interpreter } from '../interpreter.ts'
import { Session } from '../session.ts'
import { Subject } from '../subject.ts'
import type { Asked, NodeAnswers, Question } from './questions.ts'

interface Warm {
  readonly session: Session
  /** A type may have kept any fact that it read. */
  readonly facts: Asked
  /** All that the session has read, which it will not read again. */
  readonly reads: Reads
}

/** An interpreter of its own, whose types stay loaded from node to node while the facts and files that they read are the same. */
export class WarmSession {
  private interpreter: Interpreter | undefined = undefined
  private warm: Warm | undefined = undefined

  constructor(
    private readonly options: EngineOptions,
    private readonly newInterpreter: () => Interpreter,
  ) {}

  /** Runs a command about the type `name`, and adds to `questions` all that the result may rest on, even if it throws. */
  call(name: string, command: readonly Value[], answers: NodeAnswers, questions: Set<Question>): Value {
    const { tracker } = this.options.layout
    this.interpreter ??= this.newInterpreter()
    const { interpreter } = this
    const warm =
      this.warm && tracker.allows(this.warm.reads) && answers.agreeWith(this.warm.facts) ? this.warm : undefined
    // A session in which Ruby failed is not used again.
    this.warm = undefined
    const facts = new Set(warm?.facts.questions)
    for (const question of facts) questions.add(question)
    const reads = tracker.newReads()
    return tracker.record(reads, () => {
      tracker.noteAll(warm?.reads.allInputs() ?? [])
      const options = { ...this.options, binaryStrings: new BinaryStrings() }
      const session = warm?.session ?? new Session(options, interpreter, undefined)
      session.askNode = (question) => {
        questions.add(JSON.stringify(question))
        if (question[0] === 'fact') facts.add(JSON.stringify(question))
        return answers.to(question)
      }
      // A copy, since a type may munge its values in place.
      const result = session.call(Subject.named('resource type', name), command.map(deepCopy))
      session.askNode = undefined
      this.warm = { session, facts: answers.asked([...facts]), reads }
      return result
    })
  }
}
