import type { Place } from '@pupcat/diagnostics'
import type { HeldStrings, StringHolder } from '@pupcat/ruby'
import { deepCopy } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import { type Holder, holdersOf, withText } from './holders.ts'
import { findVariable, holds, type Origin, Origins } from './origins.ts'
import { argumentAt } from './syntax.ts'

type Verdict = 'same' | 'other' | 'likely the same'

/** Ruby made it, so only a function's result can be the same object. */
const MADE_BY_RUBY: Origin = { kind: 'new' }

/**
 * Gives strings the identity that they have under Puppet. Ours have none, and pay nothing for it: when CRuby needs to
 * know, the code is read backwards to find where each string with the same text was made.
 */
export class TracedStrings implements HeldStrings {
  private readonly call: Place | undefined

  constructor(
    private readonly scope: Scope,
    private readonly holder: StringHolder,
  ) {
    this.call = scope.compilation.calls.place
  }

  isFrozen(text: string): boolean {
    return this.origins(new Origins(text)).every(({ kind }) => kind === 'frozen')
  }

  change(before: string, after: string, place: Place | undefined): void {
    const tracer = new Origins(before, after)
    const origins = this.origins(tracer)
    const own = this.holder.kind === 'variable' ? findVariable(this.holder.name, this.scope) : undefined
    let isSure = origins.every(({ kind, recurs }) => kind !== 'frozen' && kind !== 'unknown' && !recurs)
    for (const holder of holdersOf(before, this.scope, tracer)) {
      const isOwn = own !== undefined && holder.variable?.owner === own.owner && holder.variable.leaf === own.leaf
      // Ruby's change to a collection is in it already. Any equal string that is left may or may not be the same one.
      if (isOwn && holder.value !== before) {
        isSure = false
        continue
      }
      const verdict = isOwn ? 'same' : compare(origins, holder)
      if (verdict !== 'other') holder.set(withText(holder.value, before, after))
      if (verdict === 'likely the same') isSure = false
    }
    for (const { hieraKey } of origins) if (hieraKey !== undefined) this.changeInHiera(hieraKey, before, after, place)
    if (!isSure) this.warn(place)
  }

  /** A later lookup gives the changed string, unless the first one merged or interpolated, and so gave a copy. */
  private changeInHiera(key: string, before: string, after: string, place: Place | undefined): void {
    this.scope.compilation.hiera.amendResults((found, value) => {
      if (found.split('.', 1)[0] !== key.split('.', 1)[0] || !holds(value, before)) return value
      this.warn(place)
      return withText(deepCopy(value), before, after)
    })
  }

  private origins(tracer: Origins): Origin[] {
    const { holder, scope, call } = this
    if (holder.kind === 'unknown') return [MADE_BY_RUBY]
    if (holder.kind === 'argument') {
      return tracer.ofExpression(call && argumentAt(call, holder.function, holder.position, scope))
    }
    const found = findVariable(holder.name, scope)
    return found ? tracer.ofVariable(found.leaf, found.owner) : tracer.ofExpression(undefined)
  }

  private warn(line: Place | undefined): void {
    const place = line ?? this.call
    const what =
      this.holder.kind === 'variable' ? `a string of $${this.holder.name}` : 'a string that Puppet code holds'
    const message =
      `Ruby changed ${what} in place. pupcat cannot tell where else Puppet has that string, or whether it is frozen, ` +
      'so the catalog may differ. Change a copy instead.'
    this.scope.compilation.warnOnce(`${place?.file}:${place?.line} ${message}`, message, place)
  }
}

function compare(changed: readonly Origin[], { origins }: Holder): Verdict {
  const pairs = changed.flatMap((left) => origins.map((right) => relate(left, right)))
  if (pairs.every((verdict) => verdict === 'other')) return 'other'
  return pairs.every((verdict) => verdict === 'same') ? 'same' : 'likely the same'
}

function relate(left: Origin, right: Origin): Verdict {
  if (left.kind === 'frozen' || right.kind === 'frozen') return 'other'
  if (left.kind !== 'new' || right.kind !== 'new') return 'likely the same'
  return left !== MADE_BY_RUBY && left.maker === right.maker && left.part === right.part ? 'same' : 'other'
}
