import { join } from 'node:path'
import { DEFAULT_LIMITS, Source } from '@pupcat/diagnostics'
import { Evaluator } from '@pupcat/evaluator'
import { type Files, scratchFolder } from '@pupcat/harness'
import { Layout } from '@pupcat/loader'
import { PHash } from '@pupcat/types'
import { expect, test } from 'vitest'

function evaluatorOf(files: Files) {
  const directory = scratchFolder(files)
  const shared = { limits: DEFAULT_LIMITS, strict: 'error' } as const
  const paths = { directory, baseModulePath: [], allowRead: [], mapPath: [], cacheDirectory: null }
  const layout = new Layout({ name: 'production', ...paths, ...shared })
  const evaluator = new Evaluator(layout, {
    compat: 8,
    strictVariables: true,
    ruby: 'auto',
    allowExec: false,
    ...shared,
  })
  const compile = (facts = {}, more = {}) =>
    evaluator.compile({ name: 'n', facts: PHash.of(facts), trusted: new PHash(), serverFacts: new PHash(), ...more })
  return { compile, layout, directory }
}

const notices = (result) => result.logs.filter(({ level }) => level === 'notice').map(({ message }) => message)
const refs = (result) =>
  result.catalog
    .resources()
    .map(({ ref }) => ref)
    .slice(3)

test('a class that another node loaded along with a file stays unknown', () => {
  const { compile } = evaluatorOf({
    'manifests/site.pp': 'if $first { include m::a } include m::a::b',
    'modules/m/manifests/a.pp': 'class m::a {} class m::a::b { notice(inner) }',
    'modules/m/manifests/a/b.pp': 'class m::a::b { notice(own) }',
  })
  expect([true, false].flatMap((first) => notices(compile({ first })))).toEqual(['inner', 'own'])
})

test("the order of a scope's variables does not depend on earlier nodes", () => {
  const { compile } = evaluatorOf({
    'manifests/site.pp': `class a {
      if $flip { $y = 1 $x = 1 } else { $x = 1 $y = 1 }
      notice(inline_template('<%= scope.to_hash.keys.last(2).join %>'))
    } include a`,
  })
  expect([true, false, true].flatMap((flip) => notices(compile({ flip })))).toEqual(['yx', 'xy', 'yx'])
})

test('an array that an arrow grew is fresh for the next node', () => {
  const { compile } = evaluatorOf({
    'manifests/site.pp': 'notify { [b, c]: } notify { a: before => [Notify[b]] } Notify[a] -> Notify[c]',
  })
  const before = () => compile().catalog.find('Notify', 'a').get('before').map(String)
  expect([before(), before()]).toEqual([0, 1].map(() => ['Notify[b]', 'Notify[c]']))
})

test("one request's code and stubs do not reach the next", () => {
  const { compile } = evaluatorOf({ 'modules/m/manifests/init.pp': 'class m(T $v = f()) { notice($v, upcase(a)) }' })
  const run = (code, stubs?) => notices(compile({}, { code: new Source(null, `${code} include m`), stubs }))
  expect(run('type T = Integer function f() { 1 }', new Map([['upcase', () => 'stub']]))).toEqual(['1 stub'])
  expect(run('type T = String function f() { two }')).toEqual(['two A'])
})

test("a classifier's classes run after the node statement, with its parameters over the facts", () => {
  const { compile } = evaluatorOf({
    'manifests/site.pp':
      'class a($v) { notice("a $v $role $n") } class b { notice(b) } node default { $n = 1 notice(node1) }',
  })
  const classes = PHash.of({ b: null, a: PHash.of({ v: 'given' }) })
  const result = compile({ role: 'fact' }, { classes, parameters: PHash.of({ role: 'enc' }) })
  expect(notices(result)).toEqual(['node1', 'a given enc 1', 'b'])
})

test('exported resources come from a source that is given the query', () => {
  const { compile } = evaluatorOf({
    'manifests/site.pp': 'tag web @@notify { own: } Notify <<| tag == web |>> { withpath => true }',
  })
  const offered = (title) => ({ type: 'Notify', title, node: 'other', parameters: new PHash() })
  const result = compile({}, { exported: (type, query) => [offered(`${type} ${query.tags}`)] })
  expect(refs(result)).toEqual(['Notify[own]', 'Notify[Notify web]'])
  expect(result.catalog.find('Notify', 'Notify web').get('withpath')).toBe(true)
  expect(refs(compile())).toEqual([])
  expect(compile({}, { exported: () => [offered('own')] }).error.code).toBe('DUPLICATE_RESOURCE')
})

test('coverage holds the branches that ran, and the profile what was called', () => {
  const { compile } = evaluatorOf({
    'manifests/site.pp': 'class a {\nif $x { notify { n: } }\ncase 2 { 1: {} 2: { notice(1) } }\n}\ninclude a',
  })
  const { coverage, profile } = compile({ x: false }, { observe: { coverage: true, profile: true } })
  expect([...coverage].map(({ kind, place, branch }) => `${kind} ${place.line} ${branch}`)).toEqual([
    'class 1 0',
    'branch 2 1',
    'branch 3 1',
  ])
  expect(
    profile
      .filter(({ kind }) => kind !== 'phase')
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['a', 'include', 'notice'])
  expect(compile({ x: false })).toMatchObject({ coverage: undefined, profile: undefined, provenance: undefined })
})

test('each node is charged with the manifests and templates that it used, also from the memo', () => {
  const { compile, layout, directory } = evaluatorOf({
    'manifests/site.pp': 'if $web { m::d { x: } }',
    'modules/m/manifests/d.pp': 'define m::d { notice(epp("m/t")) }',
    'modules/m/templates/t.epp': '',
  })
  const used = [true, false, true].map((web) => {
    const reads = layout.tracker.newReads()
    layout.record(reads, () => compile({ web }))
    const wasRead = (file) => reads.allInputs().has(`content ${join(directory, 'modules/m', file)}`)
    return ['manifests/d.pp', 'templates/t.epp'].filter(wasRead).length
  })
  expect(used).toEqual([2, 0, 2])
})
