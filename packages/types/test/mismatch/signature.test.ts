import { expect, test } from 'vitest'
import { type Block, coreTypeFromText, describeSignatureMismatch, Signature, type Value } from '../../src/index.ts'

/** From entries such as `String name`, with `?`, `*` or `+` after the name. */
function signature(parameters: string[], block?: string) {
  const declared = parameters.map((text) => {
    const [, type, name, mark] = /^(.*) (\w+)([?*+]?)$/.exec(text) ?? []
    return { name, type: coreTypeFromText(type), optional: /[?*]/.test(mark), repeated: /[*+]/.test(mark) }
  })
  const type = block && coreTypeFromText(block.replace('?', ''))
  return new Signature(declared, type ? { type, optional: block.endsWith('?') } : undefined)
}

const lambda = (count: number): Block => ({
  parameterCount: count,
  minArguments: count,
  maxArguments: count,
  call: () => null,
})

function call(signatures: Signature[], args: Value[], block?: Block) {
  return (
    signatures.some((each) => each.accepts(args, block)) || describeSignatureMismatch("'f'", signatures, args, block)
  )
}

test.each<[string[], Value[], string | true]>([
  [['String a', 'Integer b?'], ['x'], true],
  [['String a', 'Integer b?'], [], "'f' expects between 1 and 2 arguments, got none"],
  [['String a', 'Integer b?'], ['x', null], "'f' parameter 'b' expects an Integer value, got Undef"],
  [['Integer a*'], [], true],
  [['Integer a+'], [], "'f' expects at least 1 argument, got none"],
  [['Integer a+'], [1, 2, 'x'], "'f' parameter 'a' expects an Integer value, got String"],
  [[], [1], "'f' expects no arguments, got 1"],
])('(%s) with %j', (parameters, args, outcome) => {
  expect(call([signature(parameters)], args)).toBe(outcome)
})

test.each([
  ['Callable[1, 1]', lambda(1), true],
  ['Callable[1, 1]', { ...lambda(1), minArguments: 0, maxArguments: Infinity }, true],
  ['Callable[1, 1]?', undefined, true],
  ['Callable[1, 1]', undefined, "'f' expects a block"],
  ['Callable[1, 1]', lambda(2), "'f' block expects 1 argument, got 2"],
  [undefined, lambda(1), "'f' does not expect a block"],
])('block %s', (expected, block, outcome) => {
  expect(call([signature([], expected)], [], block)).toBe(outcome)
})

test('signatures that fail in the same place make one complaint', () => {
  const signatures = [signature(['String a']), signature(['Hash a'])]
  expect(call(signatures, [1])).toBe("'f' parameter 'a' expects a value of type String or Hash, got Integer")
})

test('signatures that fail in different ways are listed', () => {
  expect(call([signature(['String a'], 'Callable[1, 1]?'), signature(['Any a', 'Any b+'])], [1])).toBe(
    `The function 'f' was called with arguments it does not accept. It expects one of:
  (String a, Callable[1, 1] block?)
    rejected: parameter 'a' expects a String value, got Integer
  (Any a, Any b+)
    rejected: expects at least 2 arguments, got 1`,
  )
})
