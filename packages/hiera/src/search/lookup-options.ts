import { PuppetError } from '@pupcat/diagnostics'
import { PHash, type PRegexp, stringify, type Value } from '@pupcat/types'
import { lookupError } from '../errors.ts'
import type { Trail } from '../explain/trail.ts'
import type { Hiera } from '../hiera.ts'
import type { Strategy } from '../merge/strategy.ts'
import type { HieraScope } from '../scope.ts'
import type { LookupKey } from './key.ts'

export const LOOKUP_OPTIONS = 'lookup_options'

/** What `lookup_options` says about one key or pattern. A fault in it matters only once it applies. */
export class KeyOptions {
  readonly strategy: Strategy | PuppetError | undefined
  /** A type, and further arguments for `new`. */
  private readonly conversion: Value[] | undefined

  constructor(written: Value, hiera: Hiera) {
    const options = written instanceof PHash ? written : undefined
    const convertTo = options?.get('convert_to') ?? null
    this.conversion = convertTo === null ? undefined : Array.isArray(convertTo) ? convertTo : [convertTo]
    const merge = options?.get('merge') ?? null
    try {
      this.strategy = merge === null ? undefined : hiera.strategies.of(merge)
    } catch (error) {
      if (!(error instanceof PuppetError)) throw error
      this.strategy = error
    }
  }

  get makesSensitive(): boolean {
    return this.conversion !== undefined && stringify(this.conversion[0] ?? null).startsWith('Sensitive')
  }

  /** Applies `convert_to`, and notes that on `trail`. */
  convert(key: string, value: Value, scope: HieraScope, trail: Trail | undefined): Value {
    if (!this.conversion) return value
    const [written = null, ...rest] = this.conversion
    try {
      const type = typeof written === 'string' ? scope.resolveType(written) : written
      const converted = scope.callFunction('new', [type, value, ...rest])
      trail?.say(`Applying convert_to lookup_option with arguments ${stringify([type, ...rest])}`)
      return converted
    } catch (error) {
      if (!(error instanceof PuppetError)) throw error
      throw lookupError(`The convert_to lookup_option for key '${key}' raised error: ${error.message}`)
    }
  }
}

/** The merged `lookup_options` that apply to the keys of one module. */
export class LookupOptions {
  /** Some merge in it is invalid, so that even a lookup that finds nothing may fail. */
  readonly isFaulty: boolean = false
  private readonly exact = new Map<string, KeyOptions>()
  private readonly patterns: { readonly pattern: PRegexp; readonly options: KeyOptions }[] = []

  constructor(
    readonly written: PHash | undefined,
    hiera: Hiera,
  ) {
    for (const [key, value] of written?.entries() ?? []) {
      const name = stringify(key)
      const options = new KeyOptions(value, hiera)
      if (options.strategy instanceof PuppetError) this.isFaulty = true
      if (name.startsWith('^')) this.patterns.push({ pattern: hiera.pattern(name), options })
      else if (value !== null) this.exact.set(name, options)
    }
  }

  /** The key's own options, or else those of the first pattern that matches it. */
  of(key: LookupKey): KeyOptions | undefined {
    const own = this.exact.get(key.root)
    if (own) return own
    for (const { pattern, options } of this.patterns) if (pattern.test(key.root)) return options
    return undefined
  }
}

/** Checks what a layer has for `lookup_options`. A module may set options only for its own keys. */
export function checkLookupOptions(value: Value | undefined, moduleName: string | undefined): PHash | undefined {
  if (value === undefined || value === null) return undefined
  if (!(value instanceof PHash)) throw lookupError(`value of ${LOOKUP_OPTIONS} must be a hash`)
  if (moduleName === undefined) return value
  for (const key of value.keys()) {
    const name = stringify(key)
    if (name.replace(/^\^/, '').startsWith(`${moduleName}::`)) continue
    const rule = name.startsWith('^') ? 'patterns must match a key starting' : 'keys must start'
    throw lookupError(`all ${LOOKUP_OPTIONS} ${rule} with module name '${moduleName}'`, { hint: `'${name}' does not.` })
  }
  return value
}
