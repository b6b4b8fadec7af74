import { coreTypeFromText, type PHash, type Value } from '@pupcat/types'
import { assertType, lookupError } from '../errors.ts'
import type { Strategy } from '../merge/strategy.ts'
import type { HieraScope } from '../scope.ts'
import { Interpolator } from './interpolator.ts'
import type { LookupKey } from './key.ts'
import type { HierarchyLayer, Layer } from './layer.ts'
import type { Search } from './search.ts'

/** Data that the caller gives for one node, as tests do. */
export class GivenLayer implements Layer {
  constructor(
    private readonly data: PHash,
    private readonly title: string,
  ) {}

  find(key: LookupKey, search: Search): Value | undefined {
    search.trail?.enter({ type: 'data_provider', name: this.title })
    const given = this.data.get(key.root)
    const value = given === undefined ? given : search.guard(key.text, () => new Interpolator(search).value(given))
    search.trail?.settle(key.root, value).leave()
    return value
  }

  offerTables(_className: string, _scope: HieraScope, into: PHash[]): boolean {
    into.push(this.data)
    return true
  }
}

/** Stands where there is no `hiera.yaml`. `module` tells explanations whether the module itself exists. */
export class EmptyLayer implements Layer {
  constructor(private readonly module?: { readonly name: string; readonly exists: boolean }) {}

  find(_key: LookupKey, search: Search): undefined {
    if (this.module) search.trail?.enter({ type: 'module', ...this.module }).leave()
    return undefined
  }

  offerTables(): boolean {
    return true
  }
}

/** A global layer of version 3, with the rules that it keeps from Hiera 3. */
export class Version3Layer implements Layer {
  /** When `isAlone`, the environment has no version 5 layer, and this one's interpolations see no other. */
  constructor(
    private readonly layer: HierarchyLayer,
    private readonly isAlone: () => boolean,
  ) {}

  find(key: LookupKey, outer: Search, asked: Strategy): Value | undefined {
    const search = outer.fork(true)
    search.globalOnly ||= this.isAlone()
    const { legacyMerge } = this.layer.config
    const isHashCall = search.legacy && asked.name === 'hash'
    const strategy = isHashCall && legacyMerge ? search.host.hiera.strategies.of(legacyMerge) : asked
    const value = this.layer.find(key, search, strategy)
    if (value === undefined || !search.legacy) return value
    if (isHashCall) assertType('value', coreTypeFromText('Hash'), value)
    if (key.path.length > 0 && (strategy.name === 'hash' || strategy.name === 'unique')) {
      const type = strategy.name === 'hash' ? 'hash' : 'array'
      throw lookupError(
        `Resolution type :${type} is illegal when accessing values using dotted keys. Offending key was '${key.text}'`,
      )
    }
    return value
  }

  offerTables(className: string, scope: HieraScope, into: PHash[]): boolean {
    return this.layer.offerTables(className, scope, into)
  }
}
