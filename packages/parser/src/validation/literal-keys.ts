import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'

/** A text that two literals share when they are the same hash key. Undefined for what is not a literal. */
export function literalIdentity(node: Ast.Expression): string | undefined {
  switch (node.kind) {
    case 'string':
    case 'word':
      return `'${node.value}`
    case 'typeName':
      return `'${node.name.toLowerCase()}`
    case 'integer':
    case 'float':
    case 'boolean':
      return `${node.kind} ${node.value}`
    case 'undef':
    case 'default':
      return node.kind
    case 'regexp':
      return `/${node.pattern}`
    case 'unary': {
      const operand = node.operator === '-' ? literalIdentity(node.operand) : undefined
      return operand && `-${operand}`
    }
    case 'array':
      return listIdentity('[', node.items)
    case 'hash':
      return listIdentity(
        '{',
        node.entries.flatMap(({ key, value }) => [key, value]),
      )
    case 'access':
      // Puppet looks at the keys alone, so `$a['x']` and `$b['x']` count as the same literal.
      return node.keys.length === 1 && node.keys[0]?.kind === 'array' ? undefined : listIdentity('[', node.keys)
    default:
      return undefined
  }
}

function listIdentity(bracket: string, nodes: readonly Ast.Expression[]): string | undefined {
  let identity = bracket
  for (const node of nodes) {
    const part = literalIdentity(node)
    if (part === undefined) return undefined
    identity += `${part.length}:${part}`
  }
  return identity
}

export function checkDuplicateKeys(findings: Findings, hash: Ast.HashLiteral): void {
  if (hash.entries.length < 2) return
  const { text } = findings.source
  const seen = new Set<string>()
  for (const { key, value } of hash.entries) {
    const identity = literalIdentity(key)
    if (identity === undefined) continue
    if (seen.has(identity)) {
      const name = key.kind === 'string' || key.kind === 'word' ? key.value : text.slice(key.start, key.end)
      const at = Math.max(key.start, text.lastIndexOf('=>', value.start))
      findings.warn({ start: key.start, end: value.end, at }, `The key '${name}' is declared more than once`, true)
    }
    seen.add(identity)
  }
}
