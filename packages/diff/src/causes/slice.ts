import { findParameter, type Parameter, type Resource, toRichData } from '@pupcat/catalog'
import type { Place } from '@pupcat/diagnostics'
import { unlessFaulty } from '@pupcat/diagnostics'
import { type Ast, walk } from '@pupcat/parser'
import { matchesPattern } from '@pupcat/site'
import { isSameData } from '../compare/same-data.ts'
import type { Findings } from './findings.ts'
import { argumentsOf } from './manifest.ts'
import type { Located, NodeSide } from './node-side.ts'
import { bindingOf, possibleTexts } from './variables.ts'

const LOOKUP = /^(?:lookup|hiera(?:_array|_hash|_include)?)$/
const TEMPLATE = /^(?:template|epp|stdlib::deferrable_epp)$/
const FILE = /^(?:file|binary_file)$/
const LOAD_DATA = /^(?:stdlib::)?load(?:yaml|json)$/
/** `@port`, `$ssh::port`, `scope['ssh::port']` and `lookupvar('ssh::port')`. */
const TEMPLATE_VARIABLE = /(?:@|\$\{?|(?:scope\[|lookupvar\()\s*["'])((?:::)?[a-z_]\w*(?:::\w+)*)/g
const NESTED_TEMPLATE = /(?:template|epp)\W{1,8}([a-z]\w*\/[\w./-]+)/g

/**
 * Goes from a value back through the code that it came from, and notes the edits on the way: through variables,
 * templates, functions and lookups, and through the parameters of classes and defines where their values differ.
 */
export class Slice {
  private readonly visited = new Map<unknown, Set<unknown>>()

  /** With `followsGuards`, the conditions around an attribute count too. */
  constructor(
    private readonly sides: readonly NodeSide[],
    private readonly findings: Findings,
    private readonly followsGuards: boolean,
  ) {}

  /** Why a parameter differs between the sides. Nothing, if it does not. */
  parameter(ref: string, name: string): void {
    if (!this.isFirstVisit(ref, name)) return
    const resources = this.sides.map((side) => side.resource(ref))
    const [now, old] = resources.map((resource) => toRichData(resource?.get(name) ?? null))
    if (isSameData(now, old)) return
    this.findings.via.add(ref)
    for (const [at, side] of this.sides.entries()) {
      const resource = resources[at]
      if (!resource) continue
      for (
        let given = findParameter(resource.parameters, name);
        given;
        given = given.appends ? given.replaced : undefined
      ) {
        this.origin(side, resource, given)
      }
    }
  }

  /** All that differs in the parameters of the classes and defines that declared the resource. */
  declarers(resource: Resource): void {
    for (let outer = resource.container?.resource; outer; outer = outer.container?.resource) {
      for (const { name } of outer.parameters) this.parameter(outer.ref, name)
    }
  }

  /** Why only this side declares the resource, or declares it there. */
  declaration(side: NodeSide, resource: Resource): void {
    const known = this.findings.size
    const container = resource.container?.resource
    if (container && this.sides.some((other) => !other.resource(container.ref))) {
      this.findings.via.add(container.ref)
      this.declaration(side, container)
    }
    for (const place of [resource.place ?? resource.includedAt, resource.realizedAt]) {
      if (place?.file && this.findings.size === known)
        this.findings.lines(side.code, place.file, place.line, place.line)
      if (this.findings.size === known) this.construct(side, place, container, true)
    }
  }

  construct(side: NodeSide, place: Place | undefined, owner: Resource | undefined, withGuards: boolean): void {
    const manifest = side.code.manifest(place?.file)
    if (!place || !manifest) return
    this.findings.lines(side.code, manifest.path, place.line, place.line)
    const construct = manifest.constructAt(place)
    if (!construct) return
    const guards = withGuards ? manifest.guardsOf(construct.holder) : []
    for (const node of [...construct.values, ...guards]) this.expression({ side, manifest, owner, node })
  }

  private origin(side: NodeSide, resource: Resource, { name, origin, place, source }: Parameter): void {
    if (origin === 'hiera') this.findings.hieraKey(`${resource.title.toLowerCase()}::${name}`)
    else if (origin === 'parameter default') this.construct(side, place, resource, false)
    else {
      const writer = origin === 'declaration' || !source ? undefined : side.classResource(source.name)
      const owner = writer ?? resource.container?.resource
      this.construct(side, place ?? resource.place, owner, this.followsGuards)
      // `* => $hash` often hands a class's or define's own parameters on, gathered by Ruby.
      if (owner && place?.source.text[place.start] === '*') this.parameter(owner.ref, name)
    }
  }

  private expression(at: Located): void {
    if (!this.isFirstVisit(at.node, at.owner)) return
    const { path, source } = at.manifest
    walk(at.node, (node) => {
      // A comment between the parts of an expression is no part of it.
      const [first, last] = node.kind === 'string' ? [node.start, node.end - 1] : [node.at, node.at]
      this.findings.lines(at.side.code, path, source.lineAt(first), source.lineAt(last))
      if (node.kind === 'variable') this.variable(node.name, { ...at, node })
      else if (node.kind === 'methodCall') this.call(node.name, { ...at, node })
      else if (node.kind === 'call' && node.callee.kind === 'word') this.call(node.callee.value, { ...at, node })
    })
  }

  private variable(name: string, use: Located): void {
    const { assignments = [], iterated = [], parameter } = bindingOf(name, use)
    if (parameter) this.parameter(parameter.owner.ref, parameter.name)
    for (const source of iterated) this.expression(source)
    for (const at of assignments) {
      const guards = assignments.length > 1 || this.followsGuards ? at.manifest.guardsOf(at.node) : []
      for (const node of [at.node.value, ...guards]) this.expression({ ...at, node })
    }
  }

  private call(name: string, at: Located): void {
    const args = argumentsOf(at.node)
    const texts = (nodes: readonly Ast.Expression[]): string[] =>
      nodes.flatMap((node) => possibleTexts({ ...at, node })).filter((text) => /[^*]/.test(text))
    if (LOOKUP.test(name)) for (const key of texts(args.slice(0, 1))) this.findings.hieraKey(key)
    else if (name === 'getvar') for (const text of texts(args.slice(0, 1))) this.variable(text.split('.', 1).join(), at)
    else if (TEMPLATE.test(name)) for (const template of texts(args)) this.template(template, at)
    else if (FILE.test(name)) for (const file of texts(args)) this.files('files', file, at.side)
    else if (LOAD_DATA.test(name)) for (const pattern of texts(args.slice(0, 1))) this.loadedData(pattern, at.side)
    else if (name.startsWith('inline_'))
      for (const { start, end } of args.map(textOf)) this.templateText(at.manifest.source.text.slice(start, end), at)
    else this.function(name, at.side)
  }

  private loadedData(pattern: string, { code, filesRead }: NodeSide): void {
    for (const path of filesRead) if (matchesPattern(pattern, path)) this.findings.loadedFile(code, path)
  }

  private function(name: string, side: NodeSide): void {
    const path = unlessFaulty(() => side.code.layout.findFunction(name, undefined))?.path
    const manifest = side.code.manifest(path)
    if (!manifest) {
      if (path !== undefined) this.findings.file(side.code, path)
      return
    }
    for (const node of manifest.definitions.flatMap(({ body }) => body))
      this.expression({ side, manifest, owner: undefined, node })
  }

  private template(name: string, call: Located): void {
    for (const path of this.files('templates', name, call.side)) {
      if (this.isFirstVisit(call.node, `${call.owner?.ref} ${path}`))
        this.templateText(call.side.code.text(path), call, path.endsWith('.epp'))
    }
  }

  /** An EPP file sees no variable of its caller, but for those that the call passes. */
  private templateText(text: string, call: Located, isEppFile = false): void {
    const code = text
      .split('<%')
      .slice(1)
      .map((tag) => tag.split('%>', 1).join())
      .join('\n')
    const names = new Set(Array.from(code.matchAll(TEMPLATE_VARIABLE), ([, name = '']) => name))
    for (const name of names) this.variable(isEppFile && !name.includes('::') ? `::${name}` : name, call)
    for (const [, name = ''] of code.matchAll(NESTED_TEMPLATE)) this.template(name, call)
  }

  /** Notes the edits of the files that the node read and that `module/name` may mean, and gives their paths. */
  private files(folder: 'files' | 'templates', name: string, side: NodeSide): string[] {
    const pattern = unlessFaulty(() => side.code.layout.moduleFilePath(folder, name))
    const paths = pattern === undefined ? [] : side.filesRead.filter((path) => matchesPattern(pattern, path))
    for (const path of paths) this.findings.file(side.code, path)
    return paths
  }

  private isFirstVisit(subject: unknown, aspect: unknown): boolean {
    const aspects = this.visited.get(subject) ?? new Set()
    if (aspects.has(aspect)) return false
    this.visited.set(subject, aspects.add(aspect))
    return true
  }
}

/** A heredoc's text comes after the expression. */
function textOf(node: Ast.Expression): Ast.Span {
  return node.kind === 'heredoc' ? node.text : node
}
