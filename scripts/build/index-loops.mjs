// Until V8 optimises a function, its `for...of` walks an array through an iterator, at several times the cost of an
// index. One node is done before much is optimised, and indexing takes about 5% off its time.
import { parse } from 'acorn'
import { ancestor } from 'acorn-walk'
import MagicString from 'magic-string'

const OPENING = 'for(let __items='
const STEPPING =
  ',__iterator=Array.isArray(__items)?void 0:__items[Symbol.iterator](),__at=0,__step;' +
  '__iterator?!(__step=__iterator.next()).done:__at<__items.length;){'
const ITEM = '=__iterator?__step.value:__items[__at++];'
const GIVES_ITERATOR = /^(?:entries|keys|values|matchAll)$/

/**
 * Rewrites each `for (const x of items)` to use an index when `items` is an array. A loop that is left early no
 * longer closes its iterator, so this refuses code in which closing one would run anything.
 */
export function indexLoops(code) {
  const text = new MagicString(code)
  const refuse = (node) => {
    throw new Error(
      `An iterator may have no clean-up, as loops do not close it: ${code.slice(node.start, node.start + 80)}`,
    )
  }
  const refuseReturnMethod = (node) => {
    if (node.key.name === 'return' && node.value.type === 'FunctionExpression') refuse(node)
  }
  ancestor(parse(code, { ecmaVersion: 'latest' }), {
    ForOfStatement({ start, end, left, right, body, await: awaits }) {
      if (awaits || left.type !== 'VariableDeclaration' || isPlainlyIterator(right)) return
      const declaration = code.slice(left.start, left.end)
      text.update(start, right.start, `${OPENING}(`)
      text.update(right.end, body.start, `)${STEPPING}${declaration}${ITEM}`)
      text.appendLeft(end, '}')
    },
    TryStatement(node, _, ancestors) {
      const owner = ancestors.findLast(({ type }) => type.includes('Function'))
      if (node.finalizer && owner?.generator && !owner.async) refuse(owner)
    },
    MethodDefinition: refuseReturnMethod,
    Property: refuseReturnMethod,
  })
  return text.toString()
}

/** V8 optimises these loops best as they are. */
function isPlainlyIterator({ type, callee }) {
  return type === 'CallExpression' && GIVES_ITERATOR.test(callee.property?.name) && callee.object.name !== 'Object'
}
