import type { Block, Value } from '@pupcat/types'
import { Decline } from '../runtime/decline.ts'
import { RubyException, Unwind } from '../runtime/exception.ts'
import { ANY_ARITY, type Arity, Proc } from '../runtime/proc.ts'
import type { World } from '../runtime/world.ts'
import { checkChanges, receive, toPuppet } from './to-puppet.ts'

/** Carries what a Ruby block throws past the Puppet function that called it, and past any other Ruby in between. */
class InTransit {
  constructor(
    readonly block: Proc,
    readonly thrown: unknown,
  ) {}
}

/** A Puppet lambda, as Ruby sees it. */
export class PuppetLambda extends Proc {
  constructor(
    private readonly world: World,
    readonly lambda: Block,
  ) {
    super()
  }

  override get classRef(): string {
    return 'Puppet::Pops::Evaluator::PuppetProc'
  }

  get arity(): Arity {
    return ANY_ARITY
  }

  call(args: Value[]): Value {
    return callPuppet(this.world, args, undefined, (values) => this.lambda.call(values))
  }
}

/** Calls out to Puppet code, which may do anything. */
export function callPuppet(
  world: World,
  args: Value[],
  block: Proc | undefined,
  call: (args: Value[], block: Block | undefined) => Value,
): Value {
  checkChanges(world)
  const values: Value[] = []
  for (const arg of args) values.push(receive(world, toPuppet(world, arg)))
  world.effects++
  try {
    return receive(world, call(values, block && lambdaOf(world, block)))
  } catch (thrown) {
    throw thrown instanceof InTransit && thrown.block === block ? thrown.thrown : thrown
  }
}

function lambdaOf(world: World, block: Proc): Block {
  if (block instanceof PuppetLambda) return block.lambda
  const { required, optional, hasRest } = block.arity
  return {
    parameterCount: required + optional + Number(hasRest),
    minArguments: required,
    maxArguments: hasRest ? Infinity : required + optional,
    call(args: Value[]): Value {
      try {
        return toPuppet(world, block.call(args.map((arg) => receive(world, arg))))
      } catch (thrown) {
        const isOurs = thrown instanceof Decline || thrown instanceof RubyException || thrown instanceof Unwind
        throw isOurs ? new InTransit(block, thrown) : thrown
      }
    },
  }
}
