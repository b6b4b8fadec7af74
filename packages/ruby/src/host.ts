import type { LogLevel, Place } from '@pupcat/diagnostics'
import type { Block, PHash, PType, Value } from '@pupcat/types'
import type { NodeRuby } from './routing/node-ruby.ts'

/** A resource of the catalog being built, as module Ruby sees it. */
export interface RubyResource {
  /** Capitalised: `File`, `Apache::Vhost`. */
  readonly type: string
  readonly title: string
  readonly virtual: boolean
  readonly exported: boolean
  readonly place: Place | undefined
  get(attribute: string): Value | undefined
  /** Sets or replaces an attribute, with no check. */
  put(attribute: string, value: Value): void
  toHash(): PHash
  tagList(): string[]
  addTag(tag: string): void
}

/** The compilation that a piece of Ruby runs in. Its identity is the key for whatever Ruby keeps for one node. */
export interface RubyCompilation {
  readonly nodeName: string
  readonly ruby: NodeRuby
  /** Milliseconds since 1970, for `Time.now`. */
  now(): number
  /** From 0 up to 1, for Ruby's unseeded random numbers. */
  random(): number
  /** What `rand` starts from, which uses up none of those numbers. */
  randomSeed(): number
  /** A Puppet setting, as `Puppet[:name]` gives it. */
  setting(name: string): Value | undefined
  findResource(type: string, title: string): RubyResource | undefined
  resourceList(): readonly RubyResource[]
  /** Takes a resource out of the catalog, with its aliases and edges. */
  removeResource(resource: RubyResource): void
  classNames(): string[]
  catalogTags(): string[]
  /** The parameter names of a class or define, which this loads; undefined when there is none. */
  definitionParameters(kind: 'class' | 'define', name: string): string[] | undefined
  /** True when the user has replaced this function, so that `scope.function_NAME` must not load its file. */
  hasStub(name: string): boolean
  hasResourceType(name: string): boolean
  /** Tells the profile that `what` ran on CRuby, and why. */
  noteCRuby(what: string, reason: string): void
}

/** The Puppet scope that called a function or template. */
export interface RubyScope {
  readonly compilation: RubyCompilation
  /** The class, define or node whose body this is. */
  readonly resource: RubyResource
  /** The scope that `closure_scope` gives. */
  readonly topScope: RubyScope
  /** Takes qualified names. Undefined when it is not set, with no warning. */
  variable(name: string): Value | undefined
  /** `variable`, for a name that is known to be neither qualified nor a number. */
  local(name: string): Value | undefined
  /** Like `$name` in a manifest: an unset variable is an error or a warning, as the strict settings say. */
  strictVariable(name: string): Value
  /** The unqualified names that `variable` finds, outermost first: a template's instance variables. */
  variableNames(): string[]
  setVariable(name: string, value: Value): void
  /** Replaces the value of a visible variable, for Ruby that mutates a string in place. */
  rebindVariable(name: string, value: Value): void
  hasFunction(name: string): boolean
  callFunction(name: string, args: Value[], block?: Block): Value
  resolveType(text: string): PType
  log(level: LogLevel, message: string): void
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
