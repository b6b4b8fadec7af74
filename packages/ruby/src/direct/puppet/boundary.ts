import { PuppetError } from '@pupcat/diagnostics'
import {
  type Block,
  decodeBytes,
  encodeBytes,
  MAX_INTEGER,
  MIN_INTEGER,
  PHash,
  Sensitive,
  type Value,
} from '@pupcat/types'
import type { RubyScope } from '../../host.ts'
import { OpaqueObject } from '../../opaque-object.ts'
import { RubySymbol } from '../../ruby-symbol.ts'
import { NeedsCRuby } from '../needs-cruby.ts'
import { classOf } from '../runtime/classes.ts'
import { Decline, decline } from '../runtime/decline.ts'
import { RubyException, Unwind } from '../runtime/exception.ts'
import { RubyModule } from '../runtime/module.ts'
import { EngineValue } from '../runtime/objects.ts'
import { ANY_ARITY, type Arity, Proc } from '../runtime/proc.ts'
import type { World } from '../runtime/world.ts'
import { mayBeBinary, textsInTwoEncodings } from '../stdlib/bytes.ts'
import { ResourceReference } from './reference.ts'

/** Makes the error that Puppet code sees for an exception that Ruby did not rescue. */
export type Report = (message: string, exception: RubyException) => Error

export function reportPlainly(message: string, { site }: RubyException): PuppetError {
  return new PuppetError('RUBY_ERROR', message, {
    related: site && [{ label: 'raised here', place: site.source.placeOfLine(site.line) }],
  })
}

/** Runs Ruby for Puppet code. Nothing of the engine's own gets out: no value, and nothing thrown. */
export function enter<Result>(
  world: World,
  scope: RubyScope | undefined,
  report: Report,
  run: (world: World) => Result,
): Result {
  const { caller, changed, received, binaryTexts, effects, site } = world
  world.caller = scope
  world.changed = []
  world.received = []
  world.binaryTexts = []
  try {
    const result = run(world)
    checkChanges(world)
    return result
  } catch (thrown) {
    if (thrown instanceof RubyException) throw errorFor(world, thrown, report)
    const what = reasonToDecline(world, thrown)
    if (what === undefined) throw thrown
    const place = world.site ? ` (${world.site.source.file ?? 'inline template'}:${world.site.line})` : ''
    throw new NeedsCRuby(`it uses ${what}${place}`, world.effects !== effects || hasChangedReceived(world))
  } finally {
    world.caller = caller
    world.changed = changed
    world.received = received
    world.binaryTexts = binaryTexts
    world.site = site
  }
}

/** A change to an array or hash that the call made for itself needs no undoing. */
function hasChangedReceived({ changed, received }: World): boolean {
  const changes = new Set<Value>(changed)
  const seen = new Set<Value>()
  const holdsChange = (value: Value): boolean => {
    if (value instanceof Sensitive) return holdsChange(value.value)
    if (!(Array.isArray(value) || value instanceof PHash) || seen.has(value)) return false
    seen.add(value)
    return changes.has(value) || (Array.isArray(value) ? value : value.entries().flat()).some(holdsChange)
  }
  return changes.size > 0 && received.some(holdsChange)
}

function reasonToDecline(world: World, thrown: unknown): string | undefined {
  if (thrown instanceof Decline) return thrown.what
  if (thrown instanceof RangeError) return 'more stack or memory than there is'
  const isStray = thrown instanceof Unwind && !world.catchTags.some((entry) => entry === thrown.target)
  return isStray ? 'a jump out of a block that has ended' : undefined
}

function errorFor(world: World, exception: RubyException, report: Report): unknown {
  if (exception.original) return exception.original
  const rubyClass = classOf(world, exception)
  if (['message', 'to_s'].some((name) => !rubyClass.findMethod(name)?.owner.definition)) {
    return new NeedsCRuby('it raises an exception that makes its own message', true)
  }
  exception.site ??= world.site
  const error = report(exception.message ?? rubyClass.name ?? 'StandardError', exception)
  // A template wraps its exception in an error of Puppet's, so Ruby further out cannot rescue it by its class.
  if (error instanceof PuppetError && report === reportPlainly) world.raised.set(error, exception)
  return error
}

/** Notes a value that Puppet code can still reach. */
export function receive<Received extends Value | undefined>(world: World, value: Received): Received {
  if (Array.isArray(value) || value instanceof PHash) world.received.push(value)
  return value
}

/** Ruby may put anything in its own containers, but only Puppet's values in those of Puppet code. */
function checkChanges(world: World): void {
  if (anyNeedsConversion(world, world.changed) && anyNeedsConversion(world, world.received)) {
    decline("a Ruby object inside one of Puppet's arrays or hashes")
  }
}

function anyNeedsConversion(world: World, values: readonly Value[]): boolean {
  for (const value of values) if (needsConversion(world, value)) return true
  return false
}

function needsConversion(world: World, value: Value): boolean {
  if (typeof value === 'string') return world.binaryTexts.length > 0 && mayBeBinary(world, value)
  if (typeof value === 'bigint') return value < MIN_INTEGER || value > MAX_INTEGER
  if (typeof value !== 'object' || value === null) return false
  if (Array.isArray(value)) return anyNeedsConversion(world, value)
  if (value instanceof PHash)
    return value.some((item, key) => needsConversion(world, item) || needsConversion(world, key))
  if (value instanceof Sensitive) return needsConversion(world, value.value)
  return value instanceof EngineValue || (value instanceof RubySymbol && value.name === 'undef')
}

function binaryToPuppet(world: World, binary: string): string {
  if (!world.binaryTexts.includes(binary) || textsInTwoEncodings(world).has(binary))
    decline('a string made from a binary one')
  const text = decodeBytes(encodeBytes(binary))
  world.shared.options.binaryStrings.note(text)
  return text
}

/** A value for Puppet code: the same one wherever it can be. */
export function toPuppet(world: World, value: Value): Value {
  return needsConversion(world, value) ? converted(world, value) : value
}

function converted(world: World, value: Value): Value {
  if (typeof value === 'string') return binaryToPuppet(world, value)
  if (Array.isArray(value)) return value.map((item) => toPuppet(world, item))
  if (value instanceof PHash) return value.mapEntries((part) => toPuppet(world, part))
  if (value instanceof Sensitive) return new Sensitive(toPuppet(world, value.value))
  if (value instanceof ResourceReference) return value.toType()
  const isBuiltInClass = value instanceof RubyModule && value.definition?.hasNoInstances
  if (isBuiltInClass && value.name !== undefined) return new OpaqueObject(value.name, value.name)
  return value instanceof RubySymbol ? null : decline('a Ruby object as a Puppet value')
}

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
