import type * as Ast from './ast.ts'

/** The entries under `types` in `TypeSet[{...}]`. Any other expression has none. */
export function typeSetMembers(type: Ast.Expression): Ast.HashLiteral['entries'] {
  if (type.kind !== 'access' || type.target.kind !== 'typeName' || type.target.name !== 'TypeSet') return []
  const [hash] = type.keys
  if (hash?.kind !== 'hash') return []
  const types = hash.entries.find(({ key }) => (key.kind === 'word' || key.kind === 'string') && key.value === 'types')
  return types?.value.kind === 'hash' ? types.value.entries : []
}

/** A member `Name { ... }` parses as resource defaults. It is an Object type, whose parent `Name` may be. */
export function namesParent({ type }: Ast.ResourceDefaults): boolean {
  return type.kind === 'typeName' && type.name !== 'Object' && type.name !== 'TypeSet'
}
