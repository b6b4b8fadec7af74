import { limitError, MemoryWatch, type PuppetError } from '@pupcat/diagnostics'
import type { TrackedMap } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'
import type { Dispatcher } from '../../dispatch.ts'
import type { RubyCompilation, RubyScope } from '../../host.ts'
import type { EngineOptions } from '../../options.ts'
import type { NodeRuby } from '../../routing/node-ruby.ts'
import type { SharedState } from '../../routing/shared-state.ts'
import type { CodeStore } from '../compile/code-store.ts'
import { decline } from './decline.ts'
import { type RubyException, refuseChange } from './exception.ts'
import type { Frame, Position } from './frame.ts'
import type { Library } from './library.ts'
import { RubyModule } from './module.ts'
import { type ClassRef, RubyObject } from './objects.ts'

/** What an engine keeps for all nodes. */
export interface Shared {
  readonly options: EngineOptions
  readonly library: Library
  readonly code: CodeStore
  /** By their file, and any that differ from its first by the text of their declarations. */
  readonly dispatchers: TrackedMap<string, Dispatcher>
}

export type Container = Value[] | PHash

const STEPS_BETWEEN_CLOCK_READS = 100_000
const FROZEN_VARIABLES = ['facts', 'trusted', 'server_facts']

/** All the state of Ruby for one node. Files run again for each node, so that nothing of one reaches the next. */
export class World {
  readonly library: Library
  readonly state: SharedState
  /** The call that is being made, or was made last. */
  position: Position | undefined = undefined
  /** The hash that the call at hand passes as keywords, and not as a positional argument. */
  keywords: PHash | undefined = undefined
  /** `$!`. */
  exception: RubyException | undefined = undefined
  /** The scope of the Puppet code that is calling Ruby. */
  caller: RubyScope | undefined = undefined
  /** The frame that function files run in, once one has. */
  loaderFrame: Frame | undefined = undefined
  /** Goes up with each step that running a call again would repeat, but for changes to arrays and hashes. */
  effects = 0
  /** The strings that the current call made in Ruby's binary encoding. Ours have no encoding, so they go by their text. */
  binaryTexts: string[] = []
  hasFrozenObjects = false
  /** The containers that Ruby changed, and those that it got from Puppet, during the current call. */
  changed: Container[] = []
  received: Container[] = []
  /** Those that it has loaded, by the slot of their `FunctionFile`. */
  readonly functions: (RubyObject | undefined)[] = []
  readonly globals = new Map<string, Value>()
  readonly loadedFiles = new Set<string>()
  readonly catchTags: { readonly tag: Value }[] = []
  /** The name of each constant that Ruby code defined. Any other name means the same for all nodes. */
  readonly constantNames = new Set<string>()
  /** The exceptions behind the errors that left Ruby, for Ruby further out that rescues them. */
  readonly raised = new Map<PuppetError, RubyException>()
  private readonly extensions = new Map<RubyModule, RubyModule>()
  private readonly memos = new Map<unknown, unknown>()
  private readonly frozen = new Set<object>()
  private knowsFrozenVariables = false
  private steps = STEPS_BETWEEN_CLOCK_READS
  private deadline = 0

  constructor(
    readonly shared: Shared,
    readonly compilation: RubyCompilation,
    { state }: NodeRuby,
  ) {
    this.library = shared.library
    this.state = state
  }

  get scope(): RubyScope {
    return this.caller ?? decline('a scope while a resource type loads')
  }

  /** What `make` gave the first time that this node asked for `key`. A key always goes with one type of result. */
  memo<Result extends object>(key: unknown, make: () => Result): Result {
    const known = this.memos.get(key) as Result | undefined
    if (known !== undefined) return known
    const made = make()
    this.memos.set(key, made)
    return made
  }

  /** For what is gone from Puppet 8 or its Ruby. */
  needsPuppet7(what: string): void {
    if (!this.shared.options.puppetVersion.startsWith('7.')) decline(what)
  }

  newClass(parent: ClassRef, name?: string): RubyModule {
    return new RubyModule(this.library, name, 'class', this.library.resolve(parent))
  }

  /** Where additions to a module go: for a built-in one, a stand-in that lasts for this node. */
  writable(module: RubyModule): RubyModule {
    if (!module.definition) return module
    const extension = this.extensions.get(module) ?? new RubyModule(this.library, module.name, 'module', undefined)
    this.extensions.set(module, extension)
    return extension
  }

  extensionOf(module: RubyModule): RubyModule | undefined {
    return this.extensions.get(module)
  }

  /** Must come before each change to an array or hash. */
  willChange<Changed extends Container>(container: Changed): Changed {
    if (this.changed.at(-1) === container) return container
    if (this.isFrozen(container)) refuseChange(this, Array.isArray(container) ? 'Array' : 'Hash')
    this.changed.push(container)
    return container
  }

  freeze(value: object): void {
    this.frozen.add(value)
    this.hasFrozenObjects ||= value instanceof RubyObject
    // The next change must be checked, even if it is to the container that was changed last.
    this.changed.push([])
  }

  isFrozen(value: object): boolean {
    if (!this.knowsFrozenVariables && this.caller) {
      this.knowsFrozenVariables = true
      for (const name of FROZEN_VARIABLES) this.freezeDeeply(this.caller.topScope.variable(name) ?? null)
    }
    return this.frozen.has(value)
  }

  /** Counts a turn of a loop, and stops code that runs for too long. */
  step(): void {
    if (--this.steps > 0) return
    this.steps = STEPS_BETWEEN_CLOCK_READS
    const { limits } = this.shared.options.layout
    this.deadline ||= performance.now() + limits.seconds * 1000
    if (performance.now() > this.deadline) throw limitError(limits, 'seconds', 'Ruby code ran for too many seconds')
  }

  /** For whatever makes bytes, which no bound on the heap would stop. */
  checkMemory(): void {
    this.memo(MemoryWatch, () => new MemoryWatch(this.shared.options.layout.limits)).check()
  }

  checkSize(size: number): void {
    const { limits } = this.shared.options.layout
    if (size > limits.valueSize) throw limitError(limits, 'valueSize', 'Ruby code made a value that is too large')
  }

  freezeDeeply(value: Value): void {
    if (!Array.isArray(value) && !(value instanceof PHash)) return
    this.frozen.add(value)
    const freeze = (item: Value): void => {
      if (typeof item === 'object') this.freezeDeeply(item)
    }
    if (Array.isArray(value)) value.forEach(freeze)
    else value.forEachUnread(freeze)
  }
}
