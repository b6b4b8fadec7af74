import { decodeBytes } from '@pupcat/types'
import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, type Lowering, lineOf, type PrismNode, type Rules, Unsupported } from './lower.ts'
import type { Scope } from './scope.ts'
import { call, type HashEntry, literal, type Node, sequence } from './tree.ts'

const HAS_NO_EFFECT = /^(?:value|string|symbol|float|local|instanceVariable)$/

export function literalRules(): Rules {
  return {
    NilNode: () => literal(null),
    TrueNode: () => literal(true),
    FalseNode: () => literal(false),
    SelfNode: () => ({ kind: 'self' }),
    SourceFileNode: () => ({ kind: 'file' }),
    SourceLineNode: (node) => literal(lineOf(node)),
    IntegerNode: (node) => integer(node.location.slice()),
    FloatNode: (node) => ({ kind: 'float', text: Object.is(node.value, -0) ? '-0' : String(node.value) }),
    StringNode: (node, scope) => {
      const text = textOf(node.unescaped)
      return scope.file.frozenLiterals ? literal(text) : { kind: 'string', text }
    },
    SymbolNode: (node) => ({ kind: 'symbol', text: textOf(node.unescaped) }),
    InterpolatedStringNode: (node, scope, lowering) => ({
      kind: 'interpolation',
      items: lowering.all(node.parts, scope),
    }),
    InterpolatedSymbolNode: (node, scope, lowering) =>
      call(lineOf(node), { kind: 'interpolation', items: lowering.all(node.parts, scope) }, 'to_sym'),
    EmbeddedStatementsNode: (node, scope, lowering) => lowering.lower(node.statements, scope),
    EmbeddedVariableNode: (node, scope, lowering) => lowering.lower(node.variable, scope),
    RegularExpressionNode: (node) => ({
      kind: 'regexp',
      parts: [literal(textOf(node.unescaped))],
      flags: flagsOf(node),
    }),
    InterpolatedRegularExpressionNode: (node, scope, lowering) => {
      const parts = lowering.all(node.parts, scope)
      const isFixed = parts.every(({ kind }) => kind === 'string' || kind === 'value' || kind === 'constant')
      if (node.isOnce() && !isFixed) throw new Unsupported('a regular expression with the o flag')
      return { kind: 'regexp', parts, flags: flagsOf(node) }
    },
    ArrayNode: (node, scope, lowering) => ({ kind: 'array', items: lowering.all(node.elements, scope) }),
    SplatNode: (node, scope, lowering) => {
      if (!node.expression) throw new Unsupported('an anonymous splat')
      return { kind: 'splat', operand: lowering.lower(node.expression, scope) }
    },
    HashNode: (node, scope, lowering) => ({ kind: 'hash', entries: entries(node.elements, scope, lowering) }),
    KeywordHashNode: (node, scope, lowering) => ({
      kind: 'keywords',
      entries: entries(node.elements, scope, lowering),
    }),
    ImplicitNode: (node, scope, lowering) => lowering.lower(node.value, scope),
    RangeNode: (node, scope, lowering) => ({
      kind: 'range',
      from: lowering.lower(node.left, scope),
      to: lowering.lower(node.right, scope),
      excludesEnd: node.isExcludeEnd(),
    }),
    StatementsNode: (node, scope, lowering) => sequence(lowering.all(node.body, scope)),
    ParenthesesNode: (node, scope, lowering) => lowering.lower(node.body, scope),
  }
}

/** From the source text, as Prism's own value is not exact beyond 32 bits. */
function integer(written: string): Node {
  const digits = written
    .replace(/^[-+]|_/g, '')
    .replace(/^0[dD]/, '')
    .replace(/^0(?=\d)/, '0o')
  const value = written.startsWith('-') ? -BigInt(digits) : BigInt(digits)
  return Number.isSafeInteger(Number(value)) ? literal(Number(value)) : { kind: 'bigint', text: String(value) }
}

function textOf(text: Prism.RubyString): string {
  if (text.validEncoding && text.encoding === 'utf-8') return text.value
  if (text.encoding === 'utf-8') return decodeBytes(Buffer.from(text.value, 'latin1'))
  if (/[^\p{ASCII}]/u.test(text.value)) throw new Unsupported(`a literal in the encoding ${text.encoding}`)
  return text.value
}

function flagsOf(node: Prism.RegularExpressionNode | Prism.InterpolatedRegularExpressionNode): string {
  if (node.isAscii8bit() || node.isEucJp() || node.isWindows31j()) {
    throw new Unsupported('a regular expression that is not in UTF-8')
  }
  return `${node.isMultiLine() ? 'm' : ''}${node.isIgnoreCase() ? 'i' : ''}${node.isExtended() ? 'x' : ''}`
}

/** Text that is equal for equal literal keys. Null for a key that only a run can tell. */
function identityOfKey(key: Node): string | null {
  if (key.kind === 'value') return `${typeof key.value} ${key.value}`
  return key.kind === 'string' || key.kind === 'symbol' || key.kind === 'float' ? `${key.kind} ${key.text}` : null
}

function entries(elements: PrismNode[], scope: Scope, lowering: Lowering): HashEntry[] {
  const all = elements.map((element): HashEntry => {
    if (is(element, 'AssocNode'))
      return { key: lowering.lower(element.key, scope), value: lowering.lower(element.value, scope) }
    if (is(element, 'AssocSplatNode') && element.value)
      return { key: null, value: lowering.lower(element.value, scope) }
    throw new Unsupported('an anonymous double splat')
  })
  const keys = all.map(({ key }) => key && identityOfKey(key))
  // Ruby puts a key that is written twice where it last stands.
  return all.filter(({ value }, index) => {
    const key = keys[index] ?? null
    if (key === null || !keys.includes(key, index + 1)) return true
    if (HAS_NO_EFFECT.test(value.kind) && !keys.includes(null)) return false
    throw new Unsupported('a hash with the same key twice')
  })
}
