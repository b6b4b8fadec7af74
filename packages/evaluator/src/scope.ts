import type { Resource } from '@pupcat/catalog'
import { didYouMean, type LogLevel, type Place, PuppetError, UnknownNameError } from '@pupcat/diagnostics'
import type { HieraScope, ReadWatch } from '@pupcat/hiera'
import { type HeldStrings, noteLeavingPuppetCode, type RubyScope, type StringHolder } from '@pupcat/ruby'
import type { Block, PType, Value } from '@pupcat/types'
import type { Body } from './body.ts'
import type { Compilation } from './compilation.ts'
import type { Output } from './compile/render.ts'
import type { PendingParameters } from './declare/pending-parameters.ts'
import { TopVariables } from './inputs/top-variables.ts'
import { described } from './observe/upgrade-watch.ts'
import { TracedStrings } from './strings/traced-strings.ts'
import { VariableLayout } from './variable-layout.ts'

/** The variables of one running body, function, template or lambda. */
export class Scope implements RubyScope, HieraScope {
  readonly values: (Value | undefined)[]
  /** Variables whose names no code spells out: facts, and a template's undeclared arguments. */
  extra: Map<string, Value> | undefined = undefined
  /** Set while parameters' defaults are being evaluated. */
  pending: PendingParameters | undefined = undefined
  /** The slots that code has assigned, in order. Slot numbers depend on what earlier nodes ran; this does not. */
  private assigned: number[] | undefined = undefined
  /** How many slots, from the first, hold parameters. */
  parameterSlots = 0
  /** Where an EPP template's text goes. */
  output: Output | undefined

  constructor(
    readonly compilation: Compilation,
    readonly body: Body,
    readonly layout: VariableLayout,
    readonly outer: Scope | undefined,
  ) {
    this.values = new Array(layout.names.length)
    this.output = outer?.output
  }

  get resource(): Resource {
    return this.body.resource
  }

  get topScope(): Scope {
    return this.compilation.top.base
  }

  get moduleName(): string | undefined {
    return this.body.source.moduleName
  }

  get className(): string | undefined {
    return this.resource.type === 'Class' ? this.body.source.name : undefined
  }

  /** Only what is set in this very scope. */
  own(name: string): Value | undefined {
    const slot = this.layout.find(name)
    const value = slot === undefined ? undefined : this.values[slot]
    return value === undefined ? this.extra?.get(name) : value
  }

  /** An unqualified name, here and then outwards. */
  local(name: string): Value | undefined {
    const slot = this.layout.find(name)
    const value = slot === undefined ? undefined : this.values[slot]
    return value === undefined ? this.beyondSlots(name) : value
  }

  /** `local`, for a name whose slot here is known to be empty. */
  beyondSlots(name: string): Value | undefined {
    const value = this.extra?.get(name)
    if (value !== undefined) return value
    this.pending?.refuse(name)
    return (this.outer ?? this.body.enclosing?.current)?.local(name)
  }

  variable(name: string): Value | undefined {
    if (!name.includes('::')) return isMatchVariable(name) ? this.matchVariable(name) : this.local(name)
    const separator = name.lastIndexOf('::')
    const className = name.slice(name.startsWith('::') ? 2 : 0, separator)
    return this.compilation.classVariable(className.toLowerCase(), name.slice(separator + 2))
  }

  get readWatch(): ReadWatch | undefined {
    return this.compilation.readWatch
  }

  noteRead(name: string): void {
    this.compilation.watchedFacts?.noteVariable(this, name)
  }

  /** As Ruby reads a variable, where `strict` alone decides about one that is not set. */
  strictVariable(name: string): Value {
    this.noteRead(name)
    const value = this.variable(name)
    return value === undefined ? this.unknownVariable(name, this.compilation.calls.place, false) : value
  }

  /** What reading an unset variable gives, where it does not fail. */
  unknownVariable(name: string, place: Place | undefined, heedsStrictVariables = true): null {
    if (name === 'module_name' || name === 'caller_module_name' || isMatchVariable(name)) return null
    const { compilation } = this
    const message = `Unknown variable: '${name}'.`
    const { strict, strictVariables } = compilation.options
    if (strict === 'error' || (strictVariables && heedsStrictVariables)) {
      throw new UnknownNameError('UNKNOWN_VARIABLE', name, message, { place, hint: this.variableHint(name) })
    }
    // Where Ruby reads it, the watch knows a better place than the Puppet code's call.
    compilation.readWatch?.noteStrict(message, heedsStrictVariables ? place : undefined, name)
    if (strict === 'warning') compilation.warnOnce(place ?? message, message, place, 'UNKNOWN_VARIABLE')
    return null
  }

  whyUnset(name: string): string | undefined {
    const { compilation } = this
    const className = /^(?:::)?(.+)::/.exec(name)?.[1]
    // A class has no title yet while Hiera is asked for its parameters, and does not count as evaluated.
    if (className === undefined || compilation.classScope(className)?.body.base.own('title')) return undefined
    return `class ${className} ${compilation.definition('class', className) ? 'has not been evaluated' : 'could not be found'}`
  }

  variableNames(): string[] {
    const further = (this.outer ?? this.body.enclosing?.current)?.variableNames()
    return further ? [...new Set([...further, ...this.ownNames()])] : this.ownNames()
  }

  valuesInUse(): Value[] {
    const { extra } = this
    const further = (this.outer ?? this.body.enclosing?.current)?.valuesInUse() ?? []
    const others = extra instanceof TopVariables ? extra.valuesInUse() : (extra?.values() ?? [])
    return [...further, ...this.values.filter((value) => value !== undefined), ...others]
  }

  /** `slot` is this layout's slot for `name`. */
  assign(slot: number, name: string, value: Value, place: Place | undefined): void {
    if (this.pending) {
      throw new PuppetError('BAD_OPERATION', `Attempt to assign variable ${name} when evaluating parameters`, { place })
    }
    if (this.values[slot] !== undefined || this.extra?.has(name)) {
      const what = name === 'name' || name === 'title' ? 'built in (or already assigned) variable' : 'variable'
      throw new PuppetError('REASSIGNMENT', `Cannot reassign ${what} '$${name}'`, { place })
    }
    this.values[slot] = value
    if (this.assigned) this.assigned.push(slot)
    else this.assigned = [slot]
  }

  setVariable(name: string, value: Value): void {
    checkAssignable(name, undefined)
    this.assign(this.layout.slotOf(name), name, value, undefined)
  }

  assignedValue(name: string): Value | undefined {
    return this.ownerOf(name)?.own(name)
  }

  /** The nearest scope that has set an unqualified name. */
  ownerOf(name: string): Scope | undefined {
    return this.own(name) === undefined ? (this.outer ?? this.body.enclosing?.current)?.ownerOf(name) : this
  }

  /** For Ruby that changes a string in place. */
  replaceOwn(name: string, value: Value): void {
    const slot = this.layout.find(name)
    if (slot !== undefined && this.values[slot] !== undefined) this.values[slot] = value
    else this.extra?.set(name, value)
  }

  heldStrings(holder: StringHolder): HeldStrings {
    return new TracedStrings(this, holder)
  }

  nested(variables: Map<string, Value>): Scope {
    const scope = new Scope(this.compilation, this.body, new VariableLayout(), this)
    scope.extra = variables
    return scope
  }

  hasFunction(name: string): boolean {
    return this.compilation.functions.find(name, undefined) !== undefined
  }

  callFunction(name: string, args: Value[], block?: Block): Value {
    const { calls, functions } = this.compilation
    const { place } = calls
    const target = functions.get(name, undefined, undefined)
    const depth = calls.enter({ kind: 'function', name, place, resource: undefined })
    try {
      const result = target(args, block, this, place)
      calls.leave(depth)
      return result
    } catch (thrown) {
      // A template's errors are wrapped in its own way.
      if (calls.depth > depth + 1 && name !== 'template') noteLeavingPuppetCode(thrown)
      calls.unwind(depth, thrown)
      throw thrown
    }
  }

  resolveType(text: string): PType {
    return this.compilation.types.parse(text, this.compilation)
  }

  log(level: LogLevel, message: string): void {
    this.compilation.log(level, message, this.compilation.calls.place)
  }

  get showsDebugLogs(): boolean {
    return this.compilation.request.debugLogs === true
  }

  warnOnce(key: string, message: string): void {
    this.compilation.warnOnce(key, message, this.compilation.calls.place)
  }

  callStack(): Place[] {
    return [...new Set(this.compilation.calls.frames().flatMap(({ place }) => place ?? []))]
  }

  ownNames(): string[] {
    const slots = [...Array.from({ length: this.parameterSlots }, (_, slot) => slot), ...(this.assigned ?? [])]
    const names = slots.flatMap((slot) => (this.values[slot] === undefined ? [] : (this.layout.names[slot] ?? [])))
    return this.extra ? [...this.extra.keys(), ...names] : names
  }

  private matchVariable(name: string): Value | undefined {
    const group = this.body.group(Number(name))
    return group === null && !this.body.match ? undefined : group
  }

  private variableHint(name: string): string | undefined {
    const separator = name.lastIndexOf('::')
    const leaf = separator < 0 ? name : name.slice(separator + 2)
    const className = name.slice(0, Math.max(separator, 0)).replace(/^::/, '')
    if (className === '' && (leaf === 'serverimplementation' || leaf === 'implementation'))
      return 'OpenVox sets it, and Puppet does not. Give --implementation openvox.'
    const successor = className === '' && this.compilation.request.unsentFacts?.successors.get(leaf)
    if (successor) return `It is a legacy fact, which Puppet 8 agents do not send. Use ${described(successor)}.`
    if (className !== '') {
      const body = this.compilation.definitions.classBody(className)
      if (!body) return `Class '${className}' has not been evaluated yet: include it before reading its variables.`
      return didYouMean(leaf, body.base.ownNames(), `$${className}::`)
    }
    for (let caller = this.body.caller; caller && separator < 0; caller = caller.caller) {
      if (caller.base.own(name) === undefined) continue
      const way = caller.resource.type === 'Class' ? `write $${caller.source.name}::${name}, or pass` : 'pass'
      return `${caller.resource.ref} sets it, but Puppet 3 removed dynamic scope: ${way} it as a parameter.`
    }
    return didYouMean(leaf, this.variableNames(), '$')
  }
}

export function isMatchVariable(name: string): boolean {
  const first = name.charCodeAt(0)
  return first >= 48 && first <= 57 && /^\d+$/.test(name)
}

export function isReserved(name: string): boolean {
  return name === 'facts' || name === 'trusted' || name === 'server_facts'
}

export function checkAssignable(name: string, place: Place | undefined): void {
  if (isReserved(name)) {
    throw new PuppetError('REASSIGNMENT', `Attempt to assign to a reserved variable name: '${name}'`, { place })
  }
  if (isMatchVariable(name)) {
    throw new PuppetError('REASSIGNMENT', `Cannot assign to a numeric match result variable '$${name}'`, { place })
  }
}
