import { findParameter, type Parameter, type Resource } from '@pupcat/catalog'
import type { Ast } from '@pupcat/parser'
import { PHash, Sensitive, type Value } from '@pupcat/types'
import { Body } from '../body.ts'
import { Definition } from '../definitions/definition.ts'
import { isReserved, type Scope } from '../scope.ts'
import { argumentsOf, assignmentsTo, attributeAt, callName, type Written } from './syntax.ts'

/** Where a string object may have been made, under Puppet. Two strings are one object when `maker` and `part` are equal. */
export interface Origin {
  /** `unknown` is a function's result or the like, which may be any other string. */
  readonly kind: 'frozen' | 'new' | 'unknown' | 'unknown, not frozen'
  readonly maker?: unknown
  readonly part?: unknown
  /** The key under which Hiera holds it. */
  readonly hieraKey?: string
  /** True for a literal in code that may run again, and would then give the same object. */
  readonly recurs?: boolean
}

const FROZEN: Origin = { kind: 'frozen' }
const UNKNOWN: Origin = { kind: 'unknown' }

/** Puppet's functions whose strings are always new objects. */
const MAKERS =
  /^(?:(?:inline_)?(?:template|epp)|file|join|split|sprintf|regsubst|(?:up|down)case|capitalize|[lr]?strip|cho?mp)$/

/** Reads Puppet code backwards, to find where a string with some text can have come from. */
export class Origins {
  private readonly following: { readonly scope: Scope; readonly name: string }[] = []

  /** `changed` is the text that Ruby has since given it, which a collection may already show. */
  constructor(
    private readonly text: string,
    private readonly changed: string = text,
  ) {}

  /** Never empty. */
  ofExpression(written: Written | undefined): Origin[] {
    return orUnknown(written ? this.expression(written) : [])
  }

  /** `scope` is the one that has set it. */
  ofVariable(name: string, scope: Scope): Origin[] {
    if (this.following.some((step) => step.scope === scope && step.name === name)) return []
    this.following.push({ scope, name })
    const origins = this.given(name, scope) ?? assignmentsTo(name, scope).flatMap((value) => this.expression(value))
    this.following.pop()
    return orUnknown(origins)
  }

  /** A resource takes a copy of a frozen string, and shares any other. `body` is that of a class or define. */
  ofParameter(resource: Resource, parameter: Parameter, body?: Body): Origin[] {
    if (parameter.origin === 'hiera') return [fromHiera(`${resource.title.toLowerCase()}::${parameter.name}`)]
    return this.ofExpression(writtenValue(resource, parameter, body)).map((origin) => {
      if (origin.kind === 'frozen') return { kind: 'new', maker: resource, part: parameter.name }
      return origin.kind === 'unknown' ? { ...origin, kind: 'unknown, not frozen' } : origin
    })
  }

  /** Undefined for a variable that the scope's own code assigns. */
  private given(name: string, scope: Scope): Origin[] | undefined {
    const { body, compilation } = scope
    if (scope.extra?.has(name)) {
      const isFact = scope === scope.topScope && (isReserved(name) || compilation.facts.has(name))
      return [isFact ? FROZEN : UNKNOWN]
    }
    if ((scope.layout.find(name) ?? 0) >= scope.parameterSlots) return undefined
    if (scope !== body.base || !(body.source instanceof Definition)) return [UNKNOWN]
    const parameter = findParameter(body.resource.parameters, name)
    if (parameter) return this.ofParameter(body.resource, parameter, body)
    const isClassName = body.source.kind === 'class' && (name === 'title' || name === 'name')
    return [isClassName ? { kind: 'new', maker: body, part: name } : FROZEN]
  }

  private expression(written: Written): Origin[] {
    const { node, source, scope } = written
    const inner = resultParts(node)
    if (inner) return inner.flatMap((part) => this.expression({ ...written, node: part }))
    const made: Origin = scope ? { kind: 'new', maker: scope, part: node } : { kind: 'unknown, not frozen' }
    switch (node.kind) {
      case 'word':
        return node.value === this.text ? [FROZEN] : []
      case 'string':
        if (node.value !== this.text) return []
        return [source.text[node.start] === "'" ? FROZEN : { kind: 'new', part: node, recurs: !runsOnce(scope) }]
      case 'heredoc':
        return node.text.kind === 'string' && node.text.value !== this.text ? [] : [made]
      case 'interpolation':
        return node.parts.every((part) => part.kind !== 'string' || this.text.includes(part.value)) ? [made] : []
      case 'variable':
        return scope ? this.variable(node.name, scope) : [UNKNOWN]
      case 'call':
      case 'methodCall':
        return MAKERS.test(callName(node) ?? '') ? [made] : this.call(written)
      default:
        return node.kind === 'typeName' ? [UNKNOWN] : []
    }
  }

  private variable(name: string, scope: Scope): Origin[] {
    const found = findVariable(name, scope)
    const value = found?.owner.own(found.leaf)
    if (!found || value === undefined) return /^\d/.test(name) ? [UNKNOWN] : []
    return holds(value, this.text) || holds(value, this.changed) ? this.ofVariable(found.leaf, found.owner) : []
  }

  private call(written: Written): Origin[] {
    const { node, scope } = written
    const [key, ...rest] = argumentsOf(node)
    const isLookup = /^(?:lookup|hiera)$/.test(callName(node) ?? '') && 'lambda' in node && !node.lambda
    if (!isLookup || key?.kind !== 'string') return [scope ? { kind: 'unknown', maker: scope, part: node } : UNKNOWN]
    const defaults = rest.filter(
      (arg) => arg.kind !== 'typeName' && (arg.kind !== 'access' || arg.target.kind !== 'typeName'),
    )
    return [fromHiera(key.value), ...defaults.flatMap((arg) => this.expression({ ...written, node: arg }))]
  }
}

/** The scope that has set a variable, whose name may be qualified. */
export function findVariable(name: string, scope: Scope): { owner: Scope; leaf: string } | undefined {
  const separator = name.lastIndexOf('::')
  const leaf = separator < 0 ? name : name.slice(separator + 2)
  const className = name.slice(0, Math.max(separator, 0)).replace(/^::/, '').toLowerCase()
  const { definitions, top } = scope.compilation
  const start = separator < 0 ? scope : (className === '' ? top : definitions.classBody(className))?.base
  const owner = start?.ownerOf(leaf)
  return owner && { owner, leaf }
}

/** Whether a value is this text, or has it anywhere but in a key. */
export function holds(value: Value, text: string): boolean {
  if (typeof value !== 'object') return value === text
  if (value instanceof Sensitive) return holds(value.value, text)
  return (Array.isArray(value) || value instanceof PHash) && value.some((item) => holds(item, text))
}

/** For an expression that only passes strings on: the parts that they come from. */
function resultParts(node: Ast.Expression): readonly Ast.Expression[] | undefined {
  switch (node.kind) {
    case 'parenthesized':
      return [node.inner]
    case 'assignment':
      return [node.value]
    case 'array':
      return node.items
    case 'hash':
      return node.entries.map(({ value }) => value)
    case 'access':
      return [node.target]
    case 'unary':
      return [node.operand]
    case 'binary':
      return [node.left, node.right]
    case 'selector':
      return node.options.map(({ value }) => value)
    case 'case':
      return node.options.flatMap(({ body }) => body.slice(-1))
    case 'if':
    case 'unless':
      return [...node.body.slice(-1), ...(node.otherwise?.slice(-1) ?? [])]
    default:
      return undefined
  }
}

function writtenValue({ container }: Resource, { name, origin, place }: Parameter, body?: Body): Written | undefined {
  if (origin === 'declaration')
    return place && container instanceof Body ? attributeAt(place, container.base) : undefined
  if (origin !== 'parameter default' || !(body?.source instanceof Definition)) return undefined
  const node = body.source.parameterNamed(name)?.node.default
  return node ? { node, source: body.source.place.source, scope: body.base } : undefined
}

function fromHiera(key: string): Origin {
  return { kind: 'new', part: key, hieraKey: key }
}

function runsOnce(scope: Scope | undefined): boolean {
  return scope !== undefined && scope === scope.body.base && ['Class', 'Node'].includes(scope.resource.type)
}

function orUnknown(origins: Origin[]): Origin[] {
  return origins.length > 0 ? origins : [UNKNOWN]
}
