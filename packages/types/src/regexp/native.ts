import { childrenOf, contains, mayBeEmpty, type PatternNode, type Repeat } from './syntax-tree.ts'

const NATIVE_KINDS = ['test', 'sequence', 'choice', 'group', 'repeat', 'look']
const SHORT_QUANTIFIERS: Readonly<Record<string, string>> = { '{0,}': '*', '{1,}': '+', '{0,1}': '?' }

/** The source of a JavaScript regex whose matches start where Ruby's do, if there is one. */
export function nativeSource(root: PatternNode): string | undefined {
  if (contains(root, (node) => !NATIVE_KINDS.includes(node.kind))) return undefined
  // V8 also tries between the halves of a surrogate pair, where only a negative test can succeed.
  const isNegative = (node: PatternNode): boolean =>
    node.kind === 'test' ? node.length === 0 && /\\B|\(\?<!/.test(node.source) : node.kind === 'look' && node.negated
  return mayBeEmpty(root) && contains(root, isNegative) ? undefined : sourceOf(root)
}

/**
 * Whether JavaScript's match also ends and captures as Ruby's. The two differ in loops: JavaScript
 * refuses a round that matches nothing, and forgets the captures of the round before.
 */
export function nativeIsExact(root: PatternNode): boolean {
  return !contains(
    root,
    (node) => node.kind === 'repeat' && node.max > 1 && (mayBeEmpty(node.body) || maySkipGroup(node.body)),
  )
}

function maySkipGroup(node: PatternNode): boolean {
  const isOptional = node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0)
  return isOptional ? contains(node, ({ kind }) => kind === 'group') : childrenOf(node).some(maySkipGroup)
}

function sourceOf(node: PatternNode): string {
  switch (node.kind) {
    case 'test':
      return node.source
    case 'choice':
      return `(?:${node.parts.map(sourceOf).join('|')})`
    case 'group':
      return `(${sourceOf(node.body)})`
    case 'look':
      return `(?${node.lengths ? '<' : ''}${node.negated ? '!' : '='}${sourceOf(node.body)})`
    case 'repeat':
      return repeatSource(node)
    default:
      return childrenOf(node).map(sourceOf).join('')
  }
}

function repeatSource({ body, min, max, lazy }: Repeat): string {
  const source = sourceOf(body)
  // With `?`, JavaScript would skip a group that matches nothing, and leave its capture unset.
  if (min === 0 && max === 1 && mayBeEmpty(body)) return lazy ? `(?:|${source})` : `(?:${source}|)`
  const atom = (body.kind === 'test' ? body.length === 1 : body.kind === 'group' || body.kind === 'choice')
    ? source
    : `(?:${source})`
  const count = `{${min},${max === Infinity ? '' : max}}`
  return atom + (SHORT_QUANTIFIERS[count] ?? count) + (lazy ? '?' : '')
}
