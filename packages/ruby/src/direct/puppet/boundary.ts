import { PuppetError } from '@pupcat/diagnostics'
import type { ReadSite } from '@pupcat/hiera'
import { PHash, Sensitive, type Value } from '@pupcat/types'
import type { RubyScope } from '../../host.ts'
import { siteOfRubyLine } from '../../read-sites.ts'
import { NeedsCRuby } from '../needs-cruby.ts'
import { classOf } from '../runtime/classes.ts'
import { Decline } from '../runtime/decline.ts'
import { RubyException, Unwind } from '../runtime/exception.ts'
import type { World } from '../runtime/world.ts'
import { checkChanges } from './to-puppet.ts'

/** Makes the error that Puppet code sees for an exception that Ruby did not rescue. */
export type Report = (message: string, exception: RubyException) => Error

export function reportPlainly(message: string, { position }: RubyException): PuppetError {
  return new PuppetError('RUBY_ERROR', message, {
    related: position && [{ label: 'raised here', place: position.source.placeOfLine(position.line) }],
  })
}

function siteOf({ position }: World, name: string): ReadSite | undefined {
  return position && siteOfRubyLine(position.source, position.line, name)
}

/** Runs Ruby for Puppet code. Nothing of the engine's own gets out: no value, and nothing thrown. */
export function enter<Result>(
  world: World,
  scope: RubyScope | undefined,
  report: Report,
  run: (world: World) => Result,
): Result {
  const { caller, changed, received, binaryTexts, effects, position } = world
  world.caller = scope
  world.changed = []
  world.received = []
  world.binaryTexts = []
  try {
    const result = scope?.readWatch
      ? scope.readWatch.readingAt(
          (name) => siteOf(world, name),
          () => run(world),
        )
      : run(world)
    checkChanges(world)
    return result
  } catch (thrown) {
    if (thrown instanceof RubyException) throw errorFor(world, thrown, report)
    const what = reasonToDecline(world, thrown)
    if (what === undefined) throw thrown
    const place = world.position ? ` (${world.position.source.file ?? 'inline template'}:${world.position.line})` : ''
    throw new NeedsCRuby(`it uses ${what}${place}`, world.effects !== effects || hasChangedReceived(world))
  } finally {
    world.caller = caller
    world.changed = changed
    world.received = received
    world.binaryTexts = binaryTexts
    world.position = position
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
  exception.position ??= world.position
  const error = report(exception.message ?? rubyClass.name ?? 'StandardError', exception)
  // A template wraps its exception in an error of Puppet's, so Ruby further out cannot rescue it by its class.
  if (error instanceof PuppetError && report === reportPlainly) {
    world.raised.set(error, exception)
    error.raisedClass = rubyClass.name
  }
  return error
}
