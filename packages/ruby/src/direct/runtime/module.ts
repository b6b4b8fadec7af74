import type { Value } from '@pupcat/types'
import { decline } from './decline.ts'
import type { Library } from './library.ts'
import { buildMethods, type Method, type Methods } from './method.ts'
import { type ClassRef, RubyObject } from './objects.ts'
import type { World } from './world.ts'

/** What this engine knows of a built-in class or module, which is rarely all of it. */
export interface Definition {
  /** A module has none. */
  readonly parent?: string
  readonly includes?: readonly string[]
  /** Its methods work only on instances of this very class, so the use of a subclass is declined. */
  readonly isSealed?: boolean
  readonly methods?: readonly Methods<never>[]
  readonly statics?: readonly Methods<RubyModule>[]
  readonly constants?: Readonly<Record<string, Value>>
  /** This engine can make no instance of the class, so a patch to it changes nothing here. */
  readonly hasNoInstances?: boolean
  /** For names that follow a pattern. */
  readonly methodNamed?: (name: string, owner: RubyModule) => Method | undefined
}

const NONE: readonly RubyModule[] = []

/** A class or module. A built-in one serves every node and never changes; any other belongs to one node. */
export class RubyModule extends RubyObject {
  readonly includes: RubyModule[] = []
  protectedMethods: Set<string> | undefined = undefined
  prepends: RubyModule[] | undefined = undefined
  /** The node whose code has defined methods in it. */
  world: World | undefined = undefined
  /** What a built-in library keeps about this class, such as the attributes of a resource type. */
  notes: object | undefined = undefined
  // Each node makes a class for each function that it calls, and few of them need these three.
  private ownConstants: Map<string, Value> | undefined = undefined
  private ownClassVariables: Map<string, Value> | undefined = undefined
  private ownPrivateMethods: Set<string> | undefined = undefined
  private ownMethods: Map<string, Method> | undefined = undefined
  /** Only a built-in class may remember these, as its ancestors never change. */
  private readonly inherited: Map<string, Method> | undefined
  /** The classes and modules inside a built-in one, as far as code has named them. */
  readonly members: Map<string, RubyModule> | undefined
  private knownSingleton: RubyModule | undefined = undefined

  constructor(
    private readonly library: Library,
    public name: string | undefined,
    readonly kind: 'class' | 'module' | 'singleton',
    readonly parent: RubyModule | undefined,
    /** Only a built-in one has this. */
    readonly definition?: Definition,
  ) {
    super(kind === 'module' ? 'Module' : 'Class')
    this.inherited = definition && new Map()
    this.members = definition && new Map()
  }

  override get classRef(): ClassRef {
    return this.singleton
  }

  get singleton(): RubyModule {
    if (this.knownSingleton) return this.knownSingleton
    const inherited = this.kind === 'class' ? this.parent?.singleton : undefined
    const parent = inherited ?? this.library.resolve(this.rubyClass)
    const definition = this.definition && { methods: this.definition.statics }
    this.knownSingleton = new RubyModule(this.library, this.name, 'singleton', parent, definition)
    return this.knownSingleton
  }

  get constants(): Map<string, Value> {
    this.ownConstants ??= new Map()
    return this.ownConstants
  }

  get classVariables(): Map<string, Value> {
    this.ownClassVariables ??= new Map()
    return this.ownClassVariables
  }

  get privateMethods(): Set<string> {
    this.ownPrivateMethods ??= new Set()
    return this.ownPrivateMethods
  }

  get methods(): Map<string, Method> {
    this.ownMethods ??= this.definition ? buildMethods(this, this.definition.methods ?? []) : new Map()
    return this.ownMethods
  }

  override setVariable(name: string, value: Value): void {
    if (this.definition) decline(`an instance variable of ${this.name}`)
    super.setVariable(name, value)
  }

  /** The first result that `look` gives for this or an ancestor, in the order of method resolution. */
  search<Result>(look: (module: RubyModule) => Result | undefined): Result | undefined {
    let found: Result | undefined
    for (const prepended of this.prepends ?? NONE) if (found === undefined) found = prepended.search(look)
    if (found === undefined) found = look(this)
    for (let index = this.includes.length - 1; found === undefined && index >= 0; index--) {
      found = this.includes[index]?.search(look)
    }
    return found === undefined ? this.parent?.search(look) : found
  }

  findMethod(name: string): Method | undefined {
    if (this.prepends)
      return this.search((module) => (module.definition ? module.findMethod(name) : module.methods.get(name)))
    let method = this.methods.get(name) ?? this.inherited?.get(name)
    if (method) return method
    method = this.definition?.methodNamed?.(name, this)
    for (let index = this.includes.length - 1; !method && index >= 0; index--)
      method = this.includes[index]?.findMethod(name)
    method ??= this.parent?.findMethod(name)
    if (method) this.inherited?.set(name, method)
    return method
  }

  descendsFrom(ancestor: RubyModule): boolean {
    for (let module: RubyModule | undefined = this; module; module = module.parent) {
      if (module === ancestor) return true
      if (ancestor.kind !== 'module') continue
      const reaches = (mixin: RubyModule): boolean => mixin.descendsFrom(ancestor)
      if (module.includes.some(reaches) || module.prepends?.some(reaches)) return true
    }
    return false
  }

  override hashKey(): string {
    return this.definition && this.kind !== 'singleton' ? `module:${this.name}` : this.identityKey()
  }

  labelOf(method: string): string {
    const name = this.name ?? this.parent?.search((module) => module.name) ?? 'Module'
    return `${name === 'StringCell' ? 'String' : name}${this.kind === 'singleton' ? '.' : '#'}${method}`
  }
}
