import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'
import { scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { CodeCache } from '../src/launch/code-cache.ts'

const SOURCE = '({ one() { return 1 }, two() { return [2, 2].map((n) => n * n) } })'

/** Runs one function through the cache at `path`, and gives the file that this leaves. */
function run(path, name, runMs) {
  const cache = new CodeCache(path)
  const script = new Script(SOURCE, { cachedData: cache.read() })
  script.runInThisContext()[name]()
  cache.update(script, runMs)
  return readFileSync(path)
}

test('a script that came from the shipped cache is saved, with what it added', () => {
  const path = join(scratchFolder(), 'code/core')
  // V8 shares the compiled functions of equal texts within a process.
  const source = `${SOURCE} // shipped`
  const shipped = new Script(source).createCachedData()
  const cache = new CodeCache(path)
  const script = new Script(source, { cachedData: cache.read() ?? shipped })
  expect(script.cachedDataRejected).toBe(false)
  script.runInThisContext().two()
  cache.update(script, 100)
  expect(cache.read().length).toBeGreaterThan(shipped.length)
})

test('it is saved again only after a much longer run, and then holds more', () => {
  const path = join(scratchFolder(), 'code/core')
  const first = run(path, 'one', 100)
  expect(run(path, 'one', 140).equals(first)).toBe(true)
  expect(run(path, 'two', 200).length).toBeGreaterThan(first.length)
})

test('a folder that cannot be made is no error', () => {
  const cache = new CodeCache(join(scratchFolder({ file: '' }), 'file/core'))
  cache.update(new Script(SOURCE), 100)
  expect(cache.read()).toBeUndefined()
})
