import { UnknownNameError } from '@pupcat/diagnostics'
import type { PHash, Value } from '@pupcat/types'
import { lookupError } from '../errors.ts'
import type { Trail } from '../explain/trail.ts'
import type { Hiera } from '../hiera.ts'
import type { HieraReads } from '../inputs/hiera-reads.ts'
import type { HieraScope } from '../scope.ts'

/** What a search needs of the node that it runs for. */
export interface SearchHost {
  readonly hiera: Hiera
  readonly reads: HieraReads
  /** Until it is set, no value that was found holds a symbol. */
  hasMetSymbols: boolean
  /** What backends keep with `cached_file_data`, by path. */
  readonly fileData: Map<string, Value>
  find(key: string, search: Search): Value | undefined
  /** Runs a backend function, whose own lookups go on from `search`. */
  callBackend(name: string, args: Value[], search: Search): Value
}

/** Variables that Puppet counts as set even where they are not. */
const ALWAYS_SET = /^(?:module_name|caller_module_name|facts|trusted|server_facts|0|[1-9]\d*)$/

/** The state of one lookup, shared with the lookups that its interpolations start. */
export class Search {
  /** Win over data, and over variables in interpolations. */
  overrides: PHash | undefined = undefined
  defaults: PHash | undefined = undefined
  trail: Trail | undefined = undefined
  /** It began in `hiera()` or one of its kin. */
  legacy = false
  globalOnly = false
  /** The levels that `hiera()` may put above a version 3 hierarchy. */
  extraLevels: readonly string[] = []
  /** It is inside a version 3 layer, which has variables of its own. */
  inVersion3 = false
  /** The keys and variables whose values are being worked out. */
  private pending: string[] = []

  constructor(
    readonly host: SearchHost,
    readonly scope: HieraScope,
  ) {}

  /** A search that goes on from this one, without its overrides and defaults. */
  nested(scope: HieraScope = this.scope): Search {
    const search = new Search(this.host, scope)
    search.trail = this.trail
    search.legacy = this.legacy
    search.globalOnly = this.globalOnly
    search.extraLevels = this.extraLevels
    search.pending = this.pending
    return search
  }

  fork(inVersion3: boolean): Search {
    const search = this.nested()
    search.overrides = this.overrides
    search.defaults = this.defaults
    search.inVersion3 = inVersion3
    return search
  }

  /** Whether `guard` has nothing to object to. */
  mayEnter(name: string): boolean {
    const { pending } = this
    return (
      pending.length === 0 || (pending.length <= this.host.hiera.layout.limits.recursion && !pending.includes(name))
    )
  }

  /** Runs `work` for `name`, unless work for that name is what led here. */
  guard<T>(name: string, work: () => T): T {
    const { pending } = this
    if (pending.includes(name)) {
      throw lookupError(`Lookup of key '${pending[0]}' failed: Recursive lookup detected in [${pending.join(', ')}]`)
    }
    this.host.hiera.checkDepth(pending.length)
    pending.push(name)
    try {
      return work()
    } finally {
      pending.pop()
    }
  }

  variable(name: string): Value | undefined {
    const { scope } = this
    if (!this.inVersion3) return scope.variable(name)
    if (name === 'calling_class') return scope.className ?? null
    if (name === 'calling_class_path') return scope.className?.replaceAll('::', '/') ?? null
    if (name === 'calling_module') return scope.moduleName || null
    const value = scope.variable(name)
    return value === '' ? null : value
  }

  /** An unset variable is an error under `strict`, unless it is `tolerated`, as in the paths of a hierarchy. */
  reportUnset(name: string, tolerated: boolean): void {
    const { strict, ignoresUnset } = this.host.hiera
    if (ignoresUnset || ALWAYS_SET.test(name.replace(/^::/, ''))) return
    if (strict && !tolerated) {
      const reason = this.scope.whyUnset?.(name)
      throw new UnknownNameError('UNKNOWN_VARIABLE', name, `Undefined variable '${name}'${reason ? `; ${reason}` : ''}`)
    }
    if (!tolerated) this.scope.readWatch?.noteStrict(`Undefined variable '${name}'`, undefined, name)
    const message = strict
      ? `Interpolation failed with '${name}', but compilation continuing`
      : `Undefined variable '${name}'`
    this.scope.warnOnce(`hiera variable ${name}`, message)
  }
}
