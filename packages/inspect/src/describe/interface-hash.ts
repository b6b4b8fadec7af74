import { createHash } from 'node:crypto'
import { Source } from '@pupcat/diagnostics'
import { type Ast, checkManifest } from '@pupcat/parser'
import type { DescribedSignature } from './description.ts'
import type { Entry } from './reader.ts'

/** People store these hashes. Whatever changes the digest of an unchanged module needs a new prefix. */
const PREFIX = 'v1-'

/** A digest of all that callers can rely on. It is the same for any order of `members`. */
export function interfaceHash(members: readonly Entry[]): string {
  const lines = members.map((member) => JSON.stringify(shapeOf(member))).sort()
  return PREFIX + createHash('sha256').update(lines.join('\n')).digest('hex')
}

function shapeOf({ described, node }: Entry): unknown[] {
  const { kind, name, inherits, type, localTypes = [] } = described
  const declared = node && 'parameters' in node ? node.parameters : []
  const signatureShape = ({ parameters, block, returns }: DescribedSignature): unknown[] => {
    const shapes = parameters.map((parameter, at) => {
      const { name, required, repeated, sensitive, namevar, property, values = [] } = parameter
      const expression = declared[at]?.default
      const fallback = expression ? canonical(expression) : parameter.default
      const flags = [required, repeated, sensitive, namevar, property].map(Boolean)
      return JSON.stringify([name, canonicalText(parameter.type), fallback, flags, [...values].sort()])
    })
    // Only a function's arguments are given by position.
    if (kind !== 'function') shapes.sort()
    return [shapes, block && [canonicalText(block.type), block.required], canonicalText(returns?.type)]
  }
  const aliases = localTypes.map((alias) => JSON.stringify(canonicalText(`type ${alias}`))).sort()
  const meaning = node?.kind === 'typeAlias' ? canonical([node.type]) : canonicalText(type)
  return [kind, name.toLowerCase(), inherits, meaning, aliases, described.signatures.map(signatureShape)]
}

function canonicalText(text: string | undefined): unknown {
  if (text === undefined) return null
  return canonical(checkManifest(new Source(null, text)).tree?.body ?? text)
}

/** A syntax tree without places, or the choices of spelling that mean nothing. */
function canonical(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(canonical)
  if (typeof part !== 'object' || part === null) return part
  const node = part as Ast.Expression
  if (node.kind === 'parenthesized') return canonical(node.inner)
  if (node.kind === 'heredoc') return canonical(node.text)
  if (node.kind === 'word' || node.kind === 'string') return ['string', node.value]
  if (node.kind === 'typeName') return ['type', node.name.replace(/^::/, '').toLowerCase()]
  return Object.entries(part)
    .filter(([field]) => !['start', 'end', 'at', 'radix'].includes(field))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([field, value]) => [field, canonical(value)])
}
