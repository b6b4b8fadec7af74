import { walk } from '@pupcat/parser'
import { expect, test } from 'vitest'
import { parse } from './support.ts'

// In each, « and » stand around the first node of the kind, and ^ before the offset that Puppet reports.
test.each([
  ['binary', 'f(«1 ^+ 2»)'],
  ['assignment', '«$a ^= 1»'],
  ['arrow', '«A[b] ^-> C[d]»'],
  ['access', '$x = «^$a[1][2]»'],
  ['call', '«^include a, b»'],
  ['call', '«^f(1) |$a| { }»'],
  ['methodCall', '«$a^.b»'],
  ['methodCall', '«$a.b^(1)»'],
  ['selector', '«$a ^+ 1 ? { 1 => 2 }»'],
  ['resource', '«^file {\n a: }»'],
  ['resource', '«^@@\nfile { a: }»'],
  ['collector', '«^A <| |> { b => 1 }»'],
  ['if', '«^if 1 { } else { }»'],
  ['typeAlias', '«type ^A = B»'],
  ['variable', '"é😀 «^$a» b"'],
  ['variable', '"${ «^a» }"'],
  ['heredoc', 'f(«^@(E)», 1)\na\nE'],
  ['variable', '@("E")\n    a\n    b «^$c»\n    | E'],
])('places the %s in %j', (kind, marked) => {
  const spans: string[] = []
  const code = marked.replace(/[«»^]/g, '')
  walk(parse(code), ({ kind: found, start, at, end }) => {
    if (found === kind)
      spans.push(`${code.slice(0, start)}«${code.slice(start, at)}^${code.slice(at, end)}»${code.slice(end)}`)
  })
  expect(spans[0]).toBe(marked)
})

test("places each of a resource's bodies at the declaration", () => {
  expect(parse('f()\n@file {\n a: ;\n b: }').body[1]).toMatchObject({ at: 4, bodies: [{ at: 4 }, { at: 4 }] })
})
