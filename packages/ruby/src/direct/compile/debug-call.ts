import { PRegexp, type Value } from '@pupcat/types'
import type { Frame, Run } from '../runtime/frame.ts'
import { RubyModule } from '../runtime/module.ts'
import type { Call } from '../syntax/tree.ts'
import { type Compiler, KEPT } from './compiler.ts'

/** Wraps `call`, which is `node` compiled, if that is a `Puppet.debug` whose message interpolates only local variables. */
export function skippingUnseenDebug(node: Call, call: Run, compiler: Compiler): Run {
  const { receiver, name, args, block } = node
  const [message] = args
  if (name !== 'debug' || receiver?.kind !== 'constant' || receiver.owner || block || args.length !== 1) return call
  if (message?.kind !== 'interpolation') return call
  const variables = message.items.filter(({ kind }) => kind !== 'string' && kind !== 'value')
  if (variables.some(({ kind }) => kind !== 'local')) return call
  const reads = variables.map((variable) => compiler.compile(variable, KEPT))
  return new DebugCall(compiler.compile(receiver, KEPT), reads, call)
}

/** Hiera backends log in their innermost loops. While nobody sees debug logs, the message need not be built. */
class DebugCall implements Run {
  constructor(
    private readonly receiver: Run,
    private readonly variables: readonly Run[],
    private readonly call: Run,
  ) {}

  run(frame: Frame): Value {
    const isUnseen = frame.world.caller?.showsDebugLogs === false && isPuppetModule(this.receiver.run(frame))
    const mayBeSkipped = isUnseen && this.variables.every((variable) => hasBuiltInText(variable.run(frame)))
    return mayBeSkipped ? null : this.call.run(frame)
  }
}

function isPuppetModule(value: Value): boolean {
  return value instanceof RubyModule && value.definition !== undefined && value.name === 'Puppet'
}

/** Any other value's `to_s` may be written in Ruby, and may do anything. */
function hasBuiltInText(value: Value): boolean {
  return typeof value !== 'object' || value === null || value instanceof PRegexp
}
