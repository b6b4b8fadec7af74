import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { DiskCache } from '@pupcat/loader'
import { expect, test } from 'vitest'
import { layoutAt, plant } from './support.ts'

const entries = (root: string) => readdirSync(`${root}/v1`).map((name) => `${root}/v1/${name}`)

test('another instance finds an entry, by kind and content', () => {
  const root = plant()
  new DiskCache(root).json('kind', 'a\udc80', () => 'stored')
  const get = (kind: string, content: string) => new DiskCache(root).json(kind, content, () => 'computed')
  expect([get('kind', 'a\udc80'), get('other', 'a\udc80'), get('kind', 'a\udc81')]).toEqual([
    'stored',
    'computed',
    'computed',
  ])
})

test.each<[string, (bytes: Buffer) => Uint8Array]>([
  ['emptied', () => new Uint8Array()],
  ['cut short', (bytes) => bytes.subarray(0, -1)],
  ['changed into other valid JSON', (bytes) => Buffer.from(bytes.toString('latin1').replace(/12$/, '13'), 'latin1')],
])('an entry that was %s is computed and stored again', (_, damage) => {
  const root = plant()
  const cache = new DiskCache(root)
  cache.json('kind', 'content', () => 12)
  for (const path of entries(root)) writeFileSync(path, damage(readFileSync(path)))
  expect([cache.json('kind', 'content', () => 99), cache.json('kind', 'content', () => 0)]).toEqual([99, 99])
})

test('a cache that cannot be written changes nothing', () => {
  const cache = new DiskCache(`${plant({ file: '' })}/file/cache`)
  expect([cache.json('kind', 'content', () => 1), cache.json('kind', 'content', () => 2)]).toEqual([1, 2])
})

test('it stays within its size, and deletes only its own files', () => {
  const root = plant({ 'v1/notes.txt': '' })
  const cache = new DiskCache(root, 64 * 4096)
  for (let index = 0; index < 200; index++) cache.put('kind', `${index}`, new Uint8Array(100))
  expect(entries(root).length).toBeLessThanOrEqual(65)
  expect(entries(root).length).toBeGreaterThan(50)
  expect(entries(root)).toContain(`${root}/v1/notes.txt`)
})

test('an edit that keeps the size and time of a manifest is seen', () => {
  const root = plant({ 'env/site.pp': "notice('aaa')" })
  const path = `${root}/env/site.pp`
  const parse = () => JSON.stringify(layoutAt(root, { cacheDirectory: `${root}/cache` }).manifest(path).program)
  expect(parse()).toContain('aaa')
  const { atime, mtime } = statSync(path)
  writeFileSync(path, "notice('bbb')")
  utimesSync(path, atime, mtime)
  expect(parse()).toContain('bbb')
})
