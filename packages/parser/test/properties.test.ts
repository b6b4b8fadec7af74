import { checkEpp, checkManifest, toPn, walk } from '@pupcat/parser'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MANIFESTS, TEMPLATES } from './accepted.ts'
import { parse, source } from './support.ts'

const samples = [...Object.values(MANIFESTS).flat(), ...TEMPLATES].map(([code]) => code)
const fragment = fc.oneof(
  fc.constantFrom(...'(){}[]"\'\\/$@|,;:.?#*-=\n\r ', '${', '@(E)', '\nE\n', '<%', '<%=', '%>', '=>', 'class ', 'if '),
  fc.constantFrom(...samples),
  fc.string({ unit: 'binary', maxLength: 2 }),
)
const edit = fc.record({ at: fc.nat(), removed: fc.nat(3), inserted: fragment })
const mutated = fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 })).map(([sample, edits]) =>
  edits.reduce((text, { at, removed, inserted }) => {
    const index = at % (text.length + 1)
    return text.slice(0, index) + inserted + text.slice(index + removed)
  }, sample),
)

test.each([
  ['manifest', checkManifest],
  ['template', checkEpp],
])('a mutated %s gives a sound tree or a placed error', (_, check) => {
  const property = fc.property(mutated, (text) => {
    const { tree, errors } = check(source(text))
    for (const { code, message, place } of errors) {
      expect(code).toMatch(/^(SYNTAX|INVALID_CODE|REMOVED_SYNTAX|ENCODING)$/)
      expect(message).not.toContain('expected undefined')
      expect(place?.at).toBeLessThanOrEqual(text.length)
    }
    if (tree === null) return void expect(errors).toHaveLength(1)
    walk(tree, ({ start, end }) => expect(start >= 0 && start <= end && end <= text.length).toBe(true))
    expect(toPn(JSON.parse(JSON.stringify(tree)))).toBe(toPn(tree))
  })
  fc.assert(property, { seed: 8, numRuns: 4000 })
})

test('any text survives being quoted', () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'\\\'"${}u\r\n'), fc.string({ unit: 'binary', maxLength: 1 })),
  })
  const property = fc.property(text, (value) => {
    for (const code of [`'${value.replace(/['\\]/g, '\\$&')}'`, `"${value.replace(/["\\$]/g, '\\$&')}"`]) {
      expect(parse(code).body).toMatchObject([{ kind: 'string', value }])
    }
  })
  fc.assert(property, { seed: 8, numRuns: 1000 })
})
