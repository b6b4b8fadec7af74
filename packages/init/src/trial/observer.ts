import type { LogEntry } from '@pupcat/diagnostics'
import type { FunctionStub, NodeRequest } from '@pupcat/evaluator'
import { PHash, type Value } from '@pupcat/types'

/** The built-in functions whose first argument may name something of the server. */
const READERS = ['file', 'binary_file', 'template', 'epp', 'inline_template', 'generate']

/** Functions of such names may give undef for a file that only the server has. */
const LOADERS = /(^|:)(load|read)/

/** Something that a node asked for, by the keys under which `pupcat.yaml` gives it, or would. */
export interface Use {
  readonly keys: readonly string[]
  /** Undefined for a fact that the node lacks, and for a call that found no file. */
  readonly value: Value | undefined
  /** For a stub, the first argument of the call. */
  readonly argument?: Value | undefined
}

/** Watches one compile for what may explain its failure. */
export class Observer {
  /** Its facts, the draft's Hiera values and the stubs, in the order of their use. */
  readonly uses: Use[] = []
  /** The innermost call to one of `READERS` that threw last. */
  failedCall: { readonly name: string; readonly argument: Value | undefined; readonly error: unknown } | undefined =
    undefined
  /** The Hiera keys that the site's data lacks, in the order of their use. Most are meant to be missing. */
  readonly missedKeys: string[] = []
  private facts = new PHash()

  watching(request: NodeRequest): NodeRequest {
    const { facts, hieraFallbacks, stubs } = request
    this.facts = facts
    return {
      ...request,
      facts: new WatchedFacts(facts, ['facts'], this.uses),
      // Their warnings need a `$facts` of their own.
      unsentFacts: undefined,
      hieraFallbacks: new WatchedValues(hieraFallbacks, this),
      stubs: new WatchedStubs(stubs, (name, stub) => this.watchedStub(name, stub)),
      observe: { coverage: true },
    }
  }

  lacksFact(path: readonly string[]): boolean {
    const step = (value: Value | undefined, key: string): Value | undefined =>
      value instanceof PHash ? value.get(key) : undefined
    return path.reduce(step, this.facts) === undefined
  }

  /** Where an unset variable is only a warning, it may be a missing fact that fails the node later. */
  noteWarnings(logs: readonly LogEntry[]): void {
    const last = logs.findLast(({ code }) => code === 'UNKNOWN_VARIABLE')?.place
    const name = last && /^\$?\{?(?:::)?(\w+)\}?$/.exec(last.source.text.slice(last.start, last.end))?.[1]
    if (name) this.uses.push({ keys: ['facts', name], value: undefined })
  }

  private watchedStub(name: string, stub: FunctionStub | undefined): FunctionStub {
    return (args, block, callReal, scope) => {
      const [argument] = args
      let isReal = false
      const real = (): Value => {
        isReal = true
        try {
          return callReal()
        } catch (error) {
          if (this.failedCall?.error !== error) this.failedCall = { name, argument, error }
          throw error
        }
      }
      const value = stub ? stub(args, block, real, scope) : real()
      if (!isReal) this.uses.push({ keys: ['stubs', name], value, argument })
      else if (value === null && String(argument).startsWith('/')) {
        this.uses.push({ keys: ['stubs', name], value: undefined, argument })
      }
      return value
    }
  }
}

class WatchedFacts extends PHash {
  constructor(
    facts: PHash,
    private readonly path: readonly string[],
    private readonly uses: Use[],
  ) {
    super()
    facts.forEach((value, key) => {
      this.set(key, value instanceof PHash ? new WatchedFacts(value, [...path, String(key)], uses) : value)
    })
  }

  override get(key: Value): Value | undefined {
    const value = super.get(key)
    if (typeof key === 'string') this.uses.push({ keys: [...this.path, key], value })
    return value
  }
}

/** The draft's Hiera values. Hiera asks them only for what the site's own data lacks. */
class WatchedValues extends PHash {
  constructor(
    values: PHash | undefined,
    private readonly observer: Observer,
  ) {
    super(values?.entries())
  }

  override get(key: Value): Value | undefined {
    const value = super.get(key)
    if (value === undefined) this.observer.missedKeys.push(String(key))
    else this.observer.uses.push({ keys: ['hiera', String(key)], value })
    return value
  }

  override has(key: Value): boolean {
    return this.get(key) !== undefined
  }
}

/** Has a stub for each function that is worth watching, and which calls the real one unless the draft has a stub. */
class WatchedStubs extends Map<string, FunctionStub> {
  constructor(
    stubs: NodeRequest['stubs'],
    private readonly watch: (name: string, stub: FunctionStub | undefined) => FunctionStub,
  ) {
    super([...READERS, ...(stubs?.keys() ?? [])].map((name) => [name, watch(name, stubs?.get(name))]))
  }

  override get(name: string): FunctionStub | undefined {
    return super.get(name) ?? (LOADERS.test(name) ? this.watch(name, undefined) : undefined)
  }
}
