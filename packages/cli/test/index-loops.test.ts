import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { indexLoops } from '../../../scripts/build/index-loops.mjs'

const seenBy = (code: string) => JSON.stringify(runInNewContext(`const seen = []; ${code}\n;seen`))

test.each([
  'for (const x of [1, , 3]) seen.push(x)',
  'for (const x of "a😀") seen.push(x)',
  'for (const [k, { v = 0 }] of new Map([[1, { v: 2 }], [3, {}]])) seen.push(k, v)',
  'const list = [1]; for (const x of list) { seen.push(x); if (x < 3) list.push(x + 1) }',
  'const set = new Set([1]); for (const x of set) { seen.push(x); if (x < 3) set.add(x + 1) }',
  'let list = [1, 2]; for (let x of list) { list = []; seen.push(x *= 2) }',
  'outer: for (const x of [1, 2, 3]) for (const y of [1, 2]) { if (y > x) continue outer; if (x > 2) break outer; seen.push([x, y]) }',
  'const later = []; for (const x of [1, 2]) later.push(() => x); seen.push(later.map((get) => get()))',
  'for (const x of (0, [1, 2])) { const x = 5; seen.push(x) }',
  'function* twice(list) { for (const x of list) yield* [x, x] } for (const x of twice([1, 2])) seen.push(x)',
  'if (false) for (const x of [1]) seen.push(x); else for (const x of [2]) if (x) seen.push(x); else seen.push(0)',
  'function f(){for(const x of[1,2])for(const y of[x])seen.push(y)}f()',
  'try { for (const x of 5) seen.push(x) } catch (error) { seen.push(error.name) }',
])('a loop does the same with an index: %s', (code) => {
  const indexed = indexLoops(code)
  expect(indexed).not.toMatch(/\bof\b/)
  expect(seenBy(indexed)).toBe(seenBy(code))
})

test.each(['function* g() { try { yield 1 } finally { done() } }', 'const it = { next() {}, return() {} }'])(
  'an iterator that must be closed is refused: %s',
  (code) => {
    expect(() => indexLoops(code)).toThrow('no clean-up')
  },
)
