import { type Ast, checkEpp, checkManifest, packTree, unpackTree, walk } from '@pupcat/parser'
import { expect, test } from 'vitest'
import { KINDS } from '../src/packed/node-forms.ts'
import { MANIFESTS, TEMPLATES } from './accepted.ts'
import { source } from './support.ts'

const manifests = Object.values(MANIFESTS).flatMap((samples) => samples.map(([code]) => code))
const trees = [
  ...[...manifests, '{ a => 1, a => 2 }'].map((code) => checkManifest(source(code))),
  checkManifest(source('plan p(String $a = 1) { apply($a) { notice(1) } }'), { tasks: true }),
  ...TEMPLATES.map(([code]) => checkEpp(source(code))),
].flatMap(({ tree }): (Ast.Program | Ast.EppTemplate)[] => (tree ? [tree] : []))

test('a tree comes back whole from the JSON of its packed form', () => {
  for (const tree of trees) {
    expect(unpackTree(JSON.parse(JSON.stringify(packTree(tree))))).toStrictEqual({ parameters: null, ...tree })
  }
})

test('those trees hold every kind of node, and a warning', () => {
  const kinds = new Set<string>()
  for (const tree of trees) walk(tree, ({ kind }) => kinds.add(kind))
  expect([...kinds].sort()).toEqual(KINDS.toSorted())
  expect(trees.some(({ warnings }) => warnings.length > 0)).toBe(true)
})
