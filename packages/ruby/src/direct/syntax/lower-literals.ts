import { decodeBytes } from '@pupcat/types'
import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, type Lowering, lineOf, type PrismNode, type Rules, Unsupported } from './lower.ts'
import type { Scope } from './scope.ts'
import { call, type Node, sequence } from './tree.ts'

const HAS_NO_EFFECT = /^(?:value|string|symbol|float|local|instanceVariable)$/

export function literalRules(): Rules {
  return {
    NilNode: () => ['value', null],
    TrueNode: () => ['value', true],
    FalseNode: () => ['value', false],
    SelfNode: () => ['self'],
    SourceFileNode: () => ['file'],
    SourceLineNode: (node) => ['value', lineOf(node)],
    IntegerNode: (node) => integer(node.location.slice()),
    FloatNode: (node) => ['float', Object.is(node.value, -0) ? '-0' : String(node.value)],
    StringNode: (node, scope) => [scope.file.frozenLiterals ? 'value' : 'string', textOf(node.unescaped)],
    SymbolNode: (node) => ['symbol', textOf(node.unescaped)],
    InterpolatedStringNode: (node, scope, lowering) => ['interpolation', lowering.all(node.parts, scope)],
    InterpolatedSymbolNode: (node, scope, lowering) =>
      call(lineOf(node), ['interpolation', lowering.all(node.parts, scope)], 'to_sym'),
    EmbeddedStatementsNode: (node, scope, lowering) => lowering.lower(node.statements, scope),
    EmbeddedVariableNode: (node, scope, lowering) => lowering.lower(node.variable, scope),
    RegularExpressionNode: (node) => ['regexp', [['value', textOf(node.unescaped)]], flagsOf(node)],
    InterpolatedRegularExpressionNode: (node, scope, lowering) => {
      const parts = lowering.all(node.parts, scope)
      const isFixed = parts.every(([kind]) => kind === 'string' || kind === 'value' || kind === 'constant')
      if (node.isOnce() && !isFixed) throw new Unsupported('a regular expression with the o flag')
      return ['regexp', parts, flagsOf(node)]
    },
    ArrayNode: (node, scope, lowering) => ['array', lowering.all(node.elements, scope)],
    SplatNode: (node, scope, lowering) => {
      if (!node.expression) throw new Unsupported('an anonymous splat')
      return ['splat', lowering.lower(node.expression, scope)]
    },
    HashNode: (node, scope, lowering) => ['hash', entries(node.elements, scope, lowering)],
    KeywordHashNode: (node, scope, lowering) => ['keywords', entries(node.elements, scope, lowering)],
    ImplicitNode: (node, scope, lowering) => lowering.lower(node.value, scope),
    RangeNode: (node, scope, lowering) => [
      'range',
      lowering.lower(node.left, scope),
      lowering.lower(node.right, scope),
      node.isExcludeEnd(),
    ],
    StatementsNode: (node, scope, lowering) => sequence(lowering.all(node.body, scope)),
    ParenthesesNode: (node, scope, lowering) => lowering.lower(node.body, scope),
  }
}

/** From the source text, as Prism's own value is not exact beyond 32 bits. */
function integer(literal: string): Node {
  const digits = literal
    .replace(/^[-+]|_/g, '')
    .replace(/^0[dD]/, '')
    .replace(/^0(?=\d)/, '0o')
  const value = literal.startsWith('-') ? -BigInt(digits) : BigInt(digits)
  return Number.isSafeInteger(Number(value)) ? ['value', Number(value)] : ['bigint', String(value)]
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

function entries(elements: PrismNode[], scope: Scope, lowering: Lowering): [Node | null, Node][] {
  const all = elements.map((element): [Node | null, Node] => {
    if (is(element, 'AssocNode')) return [lowering.lower(element.key, scope), lowering.lower(element.value, scope)]
    if (is(element, 'AssocSplatNode') && element.value) return [null, lowering.lower(element.value, scope)]
    throw new Unsupported('an anonymous double splat')
  })
  const keys = all.map(([key]) =>
    key && /^(?:value|string|symbol|float)$/.test(key[0])
      ? `${key[0].replace('string', 'value')} ${typeof key[1]} ${key[1]}`
      : null,
  )
  // Ruby puts a key that is written twice where it last stands.
  return all.filter(([, value], index) => {
    const key = keys[index] ?? null
    if (key === null || !keys.includes(key, index + 1)) return true
    if (HAS_NO_EFFECT.test(value[0]) && !keys.includes(null)) return false
    throw new Unsupported('a hash with the same key twice')
  })
}
