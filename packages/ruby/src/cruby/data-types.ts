import {
  type Block,
  defineObjectType,
  type ObjectImplementation,
  ObjectInstance,
  ObjectType,
  type PHash,
  type PType,
  type Value,
} from '@pupcat/types'
import { asHash, asList, asText, malformed } from './expect.ts'
import { describeBlock } from './requests/scope.ts'
import type { Session, SessionSource } from './session.ts'
import { Subject } from './subject.ts'

/** The Ruby class behind an Object type. An instance is its attributes, from which Ruby builds its own object. */
export class RubyImplementation implements ObjectImplementation {
  constructor(
    private readonly subject: Subject,
    private readonly sessionFor: SessionSource,
  ) {}

  construct(given: PHash, type: ObjectType): PHash {
    return asHash(this.sessionFor(undefined).call(this.subject, ['construct', new ObjectInstance(type, given)]))
  }

  call(instance: ObjectInstance, name: string, args: Value[], block: Block | undefined): Value {
    const session = this.sessionFor(undefined)
    return session.call(this.subject, ['call_method', instance, name, describeBlock(block, session), ...args])
  }
}

/** Reads a file of `lib/puppet/datatypes`. */
export function loadDataType(name: string, path: string, session: Session, sessionFor: SessionSource): PType {
  const subject = Subject.named('data type', name)
  const { options } = session
  const [declaredName, body, hasImplementation] = asList(session.call(subject, ['declare_data_type', name, path]))
  const definition = (): PHash => {
    const type = options.resolveType(`Object[{${asText(body)}\n}]`)
    if (!(type instanceof ObjectType)) throw malformed()
    return type.source()
  }
  const implementation = hasImplementation ? new RubyImplementation(subject, sessionFor) : undefined
  return defineObjectType(asText(declaredName), definition, implementation)
}
