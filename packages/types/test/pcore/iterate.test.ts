import { expect, test } from 'vitest'
import { elementTypeOf, iterate } from '../../src/index.ts'
import { evaluator } from './evaluate.ts'

const { value } = evaluator('type Pair = Integer[1, 2]')

test.each([
  ['3', [0, 1, 2], 'Integer[0, 2]'],
  ['0', [], 'Unit'],
  ["'a😀'", ['a', '😀'], 'String[1, 1]'],
  ['{a => 1}', [['a', 1]], 'Tuple[String, Integer[1, 1], 2, 2]'],
  ['Enum[b, a]', ['a', 'b'], "Enum['a', 'b']"],
  ['Pair', [1, 2], 'Integer[1, 2]'],
  [
    'Integer[9007199254740991, 9007199254740992]',
    [2 ** 53 - 1, 2n ** 53n],
    'Integer[9007199254740991, 9007199254740992]',
  ],
])('%s', (code, items, element) => {
  expect([...(iterate(value(code)) ?? ['not iterable'])]).toEqual(items)
  expect(String(elementTypeOf(value(code)))).toBe(element)
})

test.each(['-1', 'Integer[1]', 'String', 'undef', '1.5'])('%s is not iterable', (code) => {
  expect(iterate(value(code))).toBeUndefined()
})
