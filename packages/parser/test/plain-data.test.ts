import { type Ast, checkEpp, checkManifest } from '@pupcat/parser'
import { expect, test } from 'vitest'
import { MANIFESTS, TEMPLATES } from './accepted.ts'
import { source } from './support.ts'

const manifests = Object.values(MANIFESTS).flatMap((samples) => samples.map(([code]) => code))
const trees = [
  ...[...manifests, '{ a => 1, a => 2 }', '[-0.0, -0, 1e308, 9223372036854775807, -9223372036854775807]'].map((code) =>
    checkManifest(source(code)),
  ),
  checkManifest(source('plan p(String $a = 1) { apply($a) { notice(1) } }'), { tasks: true }),
  ...TEMPLATES.map(([code]) => checkEpp(source(code))),
].flatMap(({ tree }): (Ast.Program | Ast.EppTemplate)[] => (tree ? [tree] : []))

test('a tree comes back whole from its JSON, as the disk cache needs', () => {
  expect(trees.length).toBeGreaterThan(manifests.length)
  for (const tree of trees) expect(JSON.parse(JSON.stringify(tree))).toStrictEqual(tree)
})
