/** A parsed Ruby regex. Options such as `i` are already applied. */
export type PatternNode =
  | Test
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly PatternNode[] }
  | Group
  | Repeat
  | Look
  | Reference
  | Condition
  | { readonly kind: 'atomic' | 'absent'; readonly body: PatternNode }
  | { readonly kind: 'keep' | 'searchStart' }

/** A piece that can match in one way only, as the source of a JavaScript regex that means the same. */
export interface Test {
  readonly kind: 'test'
  readonly source: string
  /** In characters; 0 for a position such as `^`. */
  readonly length: number
}

export interface Group {
  readonly kind: 'group'
  readonly number: number
  readonly body: PatternNode
}

export interface Repeat {
  readonly kind: 'repeat'
  readonly body: PatternNode
  readonly min: number
  readonly max: number
  readonly lazy: boolean
}

export interface Look {
  readonly kind: 'look'
  readonly body: PatternNode
  readonly negated: boolean
  /** For a look behind, how many characters the body may span. */
  readonly lengths: readonly number[] | undefined
}

/** A group's number, or its name, which several groups may share. */
export type GroupId = number | string

/** `\k<group>` matches the text of a group again; `\g<group>` matches its pattern again. */
export interface Reference {
  readonly kind: 'backreference' | 'call'
  readonly group: GroupId
  readonly ignoreCase: boolean
}

export interface Condition {
  readonly kind: 'condition'
  readonly group: GroupId
  /** For when the group has matched, and when it has not. */
  readonly parts: readonly [PatternNode, PatternNode]
}

export const EMPTY: PatternNode = { kind: 'sequence', parts: [] }

export function test(source: string, length: number): Test {
  return { kind: 'test', source, length }
}

export function childrenOf(node: PatternNode): readonly PatternNode[] {
  if ('parts' in node) return node.parts
  return 'body' in node ? [node.body] : []
}

export function contains(node: PatternNode, wanted: (node: PatternNode) => boolean): boolean {
  return wanted(node) || (node.kind !== 'test' && childrenOf(node).some((child) => contains(child, wanted)))
}

export function mayBeEmpty(node: PatternNode, callMayBeEmpty?: (group: GroupId) => boolean): boolean {
  if (node.kind === 'test') return node.length === 0
  const isEmptyPart = (part: PatternNode): boolean => mayBeEmpty(part, callMayBeEmpty)
  switch (node.kind) {
    case 'sequence':
    case 'group':
    case 'atomic':
      return childrenOf(node).every(isEmptyPart)
    case 'choice':
      return node.parts.some(isEmptyPart)
    case 'repeat':
      return node.min === 0 || isEmptyPart(node.body)
    case 'call':
      return callMayBeEmpty?.(node.group) ?? true
    default:
      return true
  }
}

/** How many characters a node matches; NaN if that varies. */
export function fixedLength(node: PatternNode): number {
  switch (node.kind) {
    case 'test':
      return node.length
    case 'sequence':
    case 'group':
      return childrenOf(node).reduce((total, child) => total + fixedLength(child), 0)
    case 'choice':
      return node.parts.map(fixedLength).reduce((a, b) => (a === b ? a : Number.NaN))
    case 'repeat':
      return node.min === node.max ? node.min * fixedLength(node.body) : Number.NaN
    case 'look':
      return node.lengths ? 0 : Number.NaN
    case 'keep':
    case 'searchStart':
      return 0
    default:
      return Number.NaN
  }
}
