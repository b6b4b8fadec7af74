import type { Container, Parameter, Resource, ResourceForm, ResourceKind } from '@pupcat/catalog'
import type { LogLevel, Place } from '@pupcat/diagnostics'
import type { ReadWatch } from '@pupcat/hiera'
import type { Block, PHash, PType, Value } from '@pupcat/types'
import type { NodeFiles } from './files/node-files.ts'
import type { NodeRuby } from './routing/node-ruby.ts'

/** A resource of the catalog being built. */
export type RubyResource = Resource

/** A class or define of the manifests. */
export interface RubyDefinition {
  readonly name: string
  readonly moduleName: string
  readonly parentName: string | undefined
  readonly place: Place
  readonly parameters: readonly { readonly name: string; readonly hasDefault: boolean }[]
}

/** One evaluation of a class, define or node, or of the site manifest. Puppet calls this a scope. */
export interface RubyBody extends Container {
  readonly source: { readonly name: string; readonly moduleName: string | undefined }
  /** The innermost scope that is running in it. */
  readonly current: RubyScope
  readonly caller: RubyBody | undefined
  readonly inherited: RubyBody | undefined
  /** The nearest node or top body. */
  readonly global: RubyBody
}

/** The compilation that a piece of Ruby runs in. Its identity is the key for whatever Ruby keeps for one node. */
export interface RubyCompilation {
  /** `$facts`, if it must be told of each key that is asked for. */
  readonly watchedFacts: PHash | undefined
  readonly readWatch: ReadWatch | undefined
  readonly nodeName: string
  readonly ruby: NodeRuby
  /** Stands for what type names mean now. A resolved type serves only the nodes that have the same object here. */
  readonly types: object
  /** False when messages of the levels `debug` and `info` are dropped. */
  readonly keepsDebugLogs: boolean
  readonly files: NodeFiles
  /** Milliseconds since 1970, for `Time.now`. */
  now(): number
  /** From 0 up to 1, for Ruby's unseeded random numbers. */
  random(): number
  /** What `rand` starts from, which uses up none of those numbers. */
  randomSeed(): number
  /** The same, for Ruby that may never draw on it. If it does, `randomSeed` must be called to tell. */
  spareSeed(): number
  /** A Puppet setting, as `Puppet[:name]` gives it. */
  setting(name: string): Value | undefined
  findResource(type: string, title: string): RubyResource | undefined
  resourceList(): readonly RubyResource[]
  /** Adds a resource to the catalog, as a declaration in `scope` would. */
  declare(
    scope: RubyScope,
    type: string,
    title: string,
    parameters: Parameter[],
    form: ResourceForm,
    place: Place | undefined,
  ): RubyResource
  /** Takes a resource out of the catalog, with its aliases and edges. */
  removeResource(resource: RubyResource): void
  classNames(): string[]
  catalogTags(): string[]
  /** Loads it. */
  definition(kind: 'class' | 'define', name: string): RubyDefinition | undefined
  /** Of a class that has been evaluated. */
  classScope(name: string): RubyScope | undefined
  /** The scope that declared a resource. */
  scopeOf(resource: RubyResource): RubyScope
  /** For a legacy function that has no file of its own. It does not replace any other function. */
  addFunction(name: string, added: RubyFunction): void
  /** True when the user has replaced this function, so that `scope.function_NAME` must not load its file. */
  hasStub(name: string): boolean
  /** Of a resource type or define. */
  resourceKind(name: string): ResourceKind | undefined
  /** Logs a warning the first time that this node meets `key`. */
  warnOnce(key: string, message: string, place?: Place): void
  /** Tells the profile that `what` ran on CRuby, and why. */
  /** Gives `text` back, and remembers it if it is not UTF-8. */
  readAsUtf8(text: string, origin: string): string
  noteCRuby(what: string, reason: string): void
}

/** Where Puppet code has a value that it hands to Ruby. An argument is one of the call that is under way. */
export type StringHolder =
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'argument'; readonly function: string; readonly position: number }
  | { readonly kind: 'unknown' }

/** The strings in one such value. Under Puppet each is an object, which Ruby can change in place unless it is frozen. */
export interface HeldStrings {
  /** True only where that is certain. */
  isFrozen(text: string): boolean
  /** Changes it wherever Puppet code holds the same object. Where that is a guess it warns, at `place` or else at the call. */
  change(before: string, after: string, place: Place | undefined): void
}

/** The Puppet scope that called a function or template. */
export interface RubyScope {
  readonly compilation: RubyCompilation
  /** The class, define or node whose body this is. */
  readonly resource: RubyResource
  readonly body: RubyBody
  /** For a lambda's scope, the one around it. */
  readonly outer: RubyScope | undefined
  /** Only what is set in this very scope. */
  own(name: string): Value | undefined
  ownNames(): string[]
  /** A scope inside this one, as a lambda has. */
  nested(variables: Map<string, Value>): RubyScope
  /** The scope that `closure_scope` gives. */
  readonly topScope: RubyScope
  /** Takes qualified names. Undefined when it is not set, with no warning. */
  variable(name: string): Value | undefined
  /** Tells that the user's code asked for a variable by name, which may be a legacy fact. */
  noteRead(name: string): void
  readonly readWatch: ReadWatch | undefined
  /** `variable`, for a name that is known to be neither qualified nor a number. */
  local(name: string): Value | undefined
  /** Like `$name` in a manifest: an unset variable is an error or a warning, as the strict settings say. */
  strictVariable(name: string): Value
  /** The unqualified names that `variable` finds, outermost first: a template's instance variables. */
  variableNames(): string[]
  /** The values of the variables that are in reach, but for the facts that no code has asked for. */
  valuesInUse(): Value[]
  setVariable(name: string, value: Value): void
  /** `local`, which gives undefined, and no error, for a parameter whose default has yet to be evaluated. */
  assignedValue(name: string): Value | undefined
  heldStrings(holder: StringHolder): HeldStrings
  hasFunction(name: string): boolean
  callFunction(name: string, args: Value[], block?: Block): Value
  resolveType(text: string): PType
  log(level: LogLevel, message: string): void
  readonly showsDebugLogs: boolean
  /** Logs a warning the first time that this node meets `key`. */
  warnOnce(key: string, message: string): void
  /** The places of the Puppet calls that led here, innermost first. */
  callStack(): Place[]
}

export interface RubyFunction {
  call(args: Value[], block: Block | undefined, scope: RubyScope): Value
  /** The declared `return_type` of the signature that takes these arguments, for checking a Deferred call. */
  returnType?(args: Value[], scope: RubyScope): PType | undefined
}

export interface RubyTemplate {
  render(scope: RubyScope): string
}
