import { PHash, type Value } from '@pupcat/types'
import type { Frame, Run } from '../runtime/frame.ts'
import type { CallSite } from './call-site.ts'

// The commonest calls. Code cannot redefine a method of a core class here, so for those no method is looked up.

/** Undefined for any other call. */
export function compileOperator(
  name: string,
  receiver: Run,
  operands: readonly Run[],
  site: CallSite,
): Run | undefined {
  const operand = operands[0]
  if (operand === undefined)
    return name === '!' || name === 'nil?' ? new Falsity(receiver, name === '!', site) : undefined
  if (operands.length > 1) return undefined
  if (name === '==' || name === '!=') return new Equality(receiver, operand, name === '==', site)
  return name === '[]' ? new Index(receiver, operand, site) : undefined
}

/** `!` or `nil?`. */
class Falsity implements Run {
  constructor(
    private readonly receiver: Run,
    private readonly ofFalse: boolean,
    private readonly site: CallSite,
  ) {}

  run(frame: Frame): Value {
    const self = this.receiver.run(frame)
    if (self === null) return true
    if (self === false) return this.ofFalse
    return typeof self === 'object' && !Array.isArray(self) ? this.site.sendPlain(frame, self) : false
  }
}

class Equality implements Run {
  constructor(
    private readonly receiver: Run,
    private readonly operand: Run,
    private readonly wanted: boolean,
    private readonly site: CallSite,
  ) {}

  run(frame: Frame): Value {
    const self = this.receiver.run(frame)
    const other = this.operand.run(frame)
    const isPlain =
      self === null || typeof self === 'boolean' || (typeof self === 'string' && typeof other === 'string')
    return isPlain ? (self === other) === this.wanted : this.site.sendPlain(frame, self, other)
  }
}

class Index implements Run {
  constructor(
    private readonly receiver: Run,
    private readonly operand: Run,
    private readonly site: CallSite,
  ) {}

  run(frame: Frame): Value {
    const self = this.receiver.run(frame)
    const key = this.operand.run(frame)
    const isPlain = typeof key === 'string' && self instanceof PHash && self.constructor === PHash
    return isPlain ? (self.get(key) ?? null) : this.site.sendPlain(frame, self, key)
  }
}
