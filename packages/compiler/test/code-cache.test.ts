import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'
import { expect, test } from 'vitest'
import { CodeCache } from '../src/launch/code-cache.ts'
import { scratchFolder } from './support.ts'

const SOURCE = '({ one() { return 1 }, two() { return [2, 2].map((n) => n * n) } })'

/** Runs one function through the cache at `path`, and gives the file that this leaves. */
function run(path, name, runMs) {
  const cache = new CodeCache(path)
  const script = new Script(SOURCE, { cachedData: cache.read() })
  script.runInThisContext()[name]()
  cache.update(script, runMs)
  return readFileSync(path)
}

test('a reserved cache is wanted, and holds nothing', () => {
  const cache = new CodeCache(join(scratchFolder(), 'code/core'))
  expect(cache.isWanted).toBe(false)
  cache.reserve()
  expect(cache.isWanted).toBe(true)
  expect(cache.read()).toBeUndefined()
})

test('it is saved again only after a much longer run, and then holds more', () => {
  const path = join(scratchFolder(), 'code/core')
  const first = run(path, 'one', 100)
  expect(run(path, 'one', 140).equals(first)).toBe(true)
  expect(run(path, 'two', 200).length).toBeGreaterThan(first.length)
})

test('a folder that cannot be made is no error', () => {
  const cache = new CodeCache(join(scratchFolder({ file: '' }), 'file/core'))
  cache.reserve()
  expect(cache.isWanted).toBe(false)
})
