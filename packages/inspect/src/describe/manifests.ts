import { toSourcePlace } from '@pupcat/compiler'
import { Place, type Source } from '@pupcat/diagnostics'
import { type Ast, parseManifest, walk } from '@pupcat/parser'
import { literalText } from '@pupcat/types'
import type { DescribedDefinition } from './description.ts'
import { commentAbove, parseDoc } from './doc-comment.ts'
import type { Entry, Reader, SignedNode } from './reader.ts'

export const HIDDEN = 'Sensitive [value redacted]'

/** What a `.pp` file defines, nested classes and defines included. */
export function readManifest(reader: Reader, path: string, module: string | undefined): readonly Entry[] {
  return reader.attempt(path, () => {
    const { source, program } = reader.layout.manifest(path)
    return entriesIn(program.body, source, module)
  })
}

export function readPlan({ layout }: Reader, path: string, module: string): Entry[] {
  const source = layout.files.source(path)
  return entriesIn(parseManifest(source, { tasks: true, limits: layout.limits }).body, source, module)
}

export function entriesIn(body: readonly Ast.Expression[], source: Source, module: string | undefined): Entry[] {
  return body.flatMap((node) => {
    if (!isSigned(node)) return []
    const nested = node.kind === 'class' ? entriesIn(node.body, source, module) : []
    return [{ described: describeNode(node, source, module), node }, ...nested]
  })
}

function isSigned(node: Ast.Expression): node is SignedNode {
  return ['class', 'define', 'function', 'plan', 'typeAlias'].includes(node.kind)
}

function describeNode(node: SignedNode, source: Source, module: string | undefined): DescribedDefinition {
  const names = node.kind === 'typeAlias' ? [] : node.parameters.map(({ name }) => name)
  const doc = parseDoc(commentAbove(source, node.start), names)
  const place = toSourcePlace(new Place(source, node.start))
  const common = { name: node.name, form: 'puppet', module, place, ...doc.general } as const
  const written = (part: Ast.Expression | null): string | undefined => (part ? asWritten(part, source) : undefined)
  if (node.kind === 'typeAlias') return { kind: 'data-type', ...common, type: written(node.type), signatures: [] }

  const parameters = node.parameters.map((parameter) => ({
    name: parameter.name,
    type: written(parameter.type),
    default: parameter.default && holdsSecret(parameter.default) ? HIDDEN : written(parameter.default),
    required: parameter.default === null && !parameter.rest,
    doc: doc.parameters.get(parameter.name) || undefined,
    repeated: parameter.rest || undefined,
  }))
  const type = 'returnType' in node ? written(node.returnType) : undefined
  const returns = type || doc.returns ? { type, doc: doc.returns || undefined } : undefined
  const inherits = node.kind === 'class' ? node.parent?.replace(/^::/, '') : undefined
  return { kind: node.kind, ...common, inherits, signatures: [{ parameters, returns }] }
}

/** The text of an expression. Its later lines lose the margin of the line that it starts on. */
function asWritten(node: Ast.Expression, source: Source): string {
  if (node.kind === 'heredoc') return heredocText(node, source)
  const margin = /^[ \t]*/.exec(source.lineText(source.lineAt(node.start)))?.[0]
  return source.text.slice(node.start, node.end).replace(new RegExp(`\r?\n(?:${margin})?`, 'g'), '\n')
}

/** A heredoc's body stands apart from its tag, so it is shown as a string. */
function heredocText({ text }: Ast.Heredoc, source: Source): string {
  if (text.kind === 'string') return literalText(text.value)
  const parts = text.parts.map((part) => {
    if (part.kind === 'string') return JSON.stringify(part.value).slice(1, -1).replaceAll('$', '\\$')
    return `\${${part.kind === 'variable' ? part.name : asWritten(part, source)}}`
  })
  return `"${parts.join('')}"`
}

/** Whether it makes a Sensitive value of text that it spells out. */
function holdsSecret(expression: Ast.Expression): boolean {
  let found = false
  walk(expression, (node) => {
    if (node.kind !== 'call' && node.kind !== 'methodCall') return
    const callee = node.kind === 'call' ? node.callee : node.receiver
    const type = callee.kind === 'access' ? callee.target : callee
    if (type.kind !== 'typeName' || !/^(?:::)?Sensitive$/.test(type.name)) return
    found ||= node.args.some(({ kind }) => kind !== 'variable')
  })
  return found
}
