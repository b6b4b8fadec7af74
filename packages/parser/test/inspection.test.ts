import { docCommentBefore, parseEpp, toPn, walk } from '@pupcat/parser'
import { expect, test } from 'vitest'
import { parse, source } from './support.ts'

test('walk meets parents first, and skips what the visitor declines', () => {
  const seen: string[] = []
  walk(parseEpp(source('<% |A $a = 1| %><%= f([2], $b) %>')), (node, parent) => {
    seen.push(`${parent?.kind ?? ''}>${node.kind}`)
    return node.kind !== 'array'
  })
  expect(seen).toEqual([
    '>typeName',
    '>integer',
    '>renderExpression',
    'renderExpression>call',
    'call>word',
    'call>array',
    'call>variable',
  ])
})

test.each([
  ['# Not this.\n\n# One.\n#\n#   Two.\nclass a {}', 'One.\n\n  Two.'],
  ['  ## One.\r\n  class a {}', 'One.'],
  ['# One.\n\nclass a {}', undefined],
  ['f() # One.\nclass a {}', undefined],
  ['# One.\nf() class a {}', undefined],
])('finds the comment on the class in %j', (code, comment) => {
  expect(docCommentBefore(source(code), code.indexOf('class'))).toBe(comment)
})

test.each([
  [{ pretty: true }, '(invoke\n  {\n    :functor (qn\n      "f")\n    :args [\n      1.0\n      nil]})'],
  [{ format: 'json' }, '{"^":["invoke",{"#":["functor",{"^":["qn","f"]},"args",[1.0,null]]}]}'],
] as const)('prints PN with %j', (options, text) => expect(toPn(parse('f(1.0, undef)'), options)).toBe(text))

test('prints indented JSON', () => {
  const text = toPn(parse('f([], a)'), { format: 'json', pretty: true })
  expect(text).toBe(JSON.stringify(JSON.parse(text), null, 2))
})

test("a block in '<%=' runs its statements", () => {
  expect(parseEpp(source('<%= { $a = 1 $a } %>')).body).toMatchObject([
    { value: { kind: 'if', test: { value: true }, body: [{ kind: 'assignment' }, { kind: 'variable' }] } },
  ])
})
