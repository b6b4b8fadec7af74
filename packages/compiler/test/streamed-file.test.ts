import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder } from '@pupcat/harness'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { StreamedFile } from '../src/files/streamed-file.ts'

const LONG = 'x'.repeat(40_000)

test('a file holds its pieces, wherever blocks divide them', () => {
  const path = join(scratchFolder(), 'file')
  const memory = Buffer.alloc(100)
  const piece = fc.tuple(fc.constantFrom('a', 'é', '€', '😀b'), fc.constantFrom(0, 1, 5461, 16_383, 16_384, 70_000))
  const property = fc.property(fc.array(piece), (given) => {
    const pieces = given.map(([text, count]) => text.repeat(count))
    const file = new StreamedFile(path, memory)
    for (const text of pieces) file.write(text)
    file.finish()
    expect(readFileSync(path, 'utf8') === pieces.join('')).toBe(true)
  })
  fc.assert(property, { seed: 1, numRuns: 40 })
})

test('the old file stays until the new one is finished, and after it is discarded', () => {
  const folder = scratchFolder({ file: 'old' })
  const file = new StreamedFile(join(folder, 'file'))
  file.write(LONG)
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('old')
  file.discard()
  expect(readdirSync(folder)).toEqual(['file'])
  file.write('new')
  file.finish()
  file.discard()
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('new')
})

test('a failure names the file, and leaves nothing behind', () => {
  const folder = scratchFolder({ 'taken/inside': '' })
  expect(() => new StreamedFile(join(folder, 'missing/file')).write(LONG)).toThrow(/missing.file: ENOENT/)
  const file = new StreamedFile(join(folder, 'taken'))
  file.write(LONG)
  expect(() => file.finish()).toThrow(`Could not write ${join(folder, 'taken')}`)
  expect(readdirSync(folder)).toEqual(['taken'])
})
