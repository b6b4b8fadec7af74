import { listDataFiles, splitKey } from '@pupcat/hiera'
import { coreTypeFromText, PHash, rubyInspect } from '@pupcat/types'
import { describe, expect, test } from 'vitest'
import { errorOf, levels, siteOf, value } from './support.ts'

test.each([
  ['a.b.0', ['a', 'b', 0]],
  [`"a.b".'0'. c `, ['a.b', '0', 'c']],
  ['12', ['12']],
  ...['a..b', '.a', 'a.', 'a."b', 'a"b"', 'a.""'].map((key) => [key, undefined] as const),
])('the key %j splits into %j', (key, segments) => {
  expect(splitKey(key)).toEqual(segments)
})

test.each([
  ['first', ['~', '1'], 'nil'],
  ['unique', ['[b, [a]]', 'b', '[1, 1.0]'], '["b", "a", 1, 1.0]'],
  ['hash', ['{a: {x: 1}, c: 1}', '{b: 2, a: {z: 2}}'], '{"b"=>2, "a"=>{"x"=>1}, "c"=>1}'],
  ['deep', ['{a: [1], b: ~}', '{a: [2], b: 2}'], '{"a"=>[2, 1], "b"=>2}'],
  ['deep', ['{a: [1, 1], b: [2, 2]}', 'text'], '{"a"=>[1, 1], "b"=>[2]}'],
  ['{strategy: deep, knockout_prefix: "--"}', ['{a: [--x], b: --}', '{a: [x, z], b: 1}'], '{"a"=>["z"], "b"=>""}'],
  ['{strategy: deep, sort_merged_arrays: true}', ['[b]', '[c, a]'], '["a", "b", "c"]'],
  ['{strategy: deep, merge_hash_arrays: true}', ['[{a: 1}, {c: 3}]', '[{b: 2}]'], '[{"b"=>2, "a"=>1}, {"c"=>3}]'],
])('the merge %s of %j is %s', (merge, values, expected) => {
  expect(siteOf(levels(...values.map((text) => `k: ${text}`))).show('k', value(merge))).toBe(expected)
})

test('what a node does to a value stays its own', () => {
  const { node, scope, show } = siteOf(levels('k: [[1]]'))
  const found = node.lookup('k', scope) as number[][]
  found[0]?.push(2)
  expect(show('k')).toBe('[[1]]')
})

test('data given for a node is the strongest layer, and merges', () => {
  const { show } = siteOf(levels('k: [file]'))
  expect(show('k', 'unique', PHash.of({ k: ['given'] }))).toBe('["given", "file"]')
})

test('a parameter that missed is found once a variable of the hierarchy changes', () => {
  const { node, scope, variables } = siteOf({
    'env/hiera.yaml': 'version: 5\nhierarchy: [{name: Role, path: "%{role}.yaml"}]',
    'env/data/web.yaml': 'c::k: web',
  })
  expect(node.tablesFor('c', 'c', scope)).toEqual([])
  variables.set('role', 'web')
  expect(node.tablesFor('c', 'c', scope)).toBeUndefined()
  expect(node.lookup('c::k', scope)).toBe('web')
  expect(node.tablesFor('c', 'c', scope)?.map((table) => table.get('c::k'))).toEqual(['web'])
  expect(node.tablesFor('c::other', 'c', scope)).toEqual([])
})

describe('errors', () => {
  test('a wrong value names the lines that it was merged from', () => {
    const { node, scope } = siteOf(levels('\nk: [a]', 'other: 1', 'a: 1\n\nk: "%{alias(\'a\')}"'))
    const { related } = errorOf(() =>
      node.answer({ names: ['k'], merge: 'unique', type: coreTypeFromText('String') }, scope),
    )
    expect(related.map(({ place }) => `${place.file?.slice(-6)}:${place.line}`)).toEqual(['0.yaml:2', '2.yaml:3'])
  })

  test('a missing key suggests the nearest, and says where we looked', () => {
    const { node, scope, root } = siteOf(levels('ntp::servers: []'))
    const { hint } = errorOf(() => node.answer({ names: ['ntp::server'] }, scope))
    expect(hint).toBe(`Did you mean 'ntp::servers'? Looked in ${root}/env/data/0.yaml.`)
  })

  test.each([
    ['k:\n  a: 1\n  on: 2', 3, 'Boolean'],
    ['a: "%{lookup(\'k\')}"\nk: "%{lookup(\'a\')}"', 1, 'Recursive lookup detected in [k, a]'],
    ['\nk: "%{nosuch(\'a\')}"', 2, 'Unknown interpolation method'],
  ])('%j fails at line %i', (text, line, message) => {
    const error = errorOf(() => siteOf(levels(text)).show('k'))
    expect([error.place?.line, error.message]).toEqual([line, expect.stringContaining(message)])
  })

  test('UTF-16 data is refused by name', () => {
    const { show } = siteOf({ ...levels(''), 'env/data/0.yaml': Buffer.from('\uFEFFk: 1', 'utf16le') })
    expect(errorOf(() => show('k')).message).toContain('UTF-16')
  })

  test.each(['path: common.yaml', 'glob: "*.yaml"'])(
    'data outside the sandbox is an error, not a miss (%s)',
    (location) => {
      const { show } = siteOf({
        'env/hiera.yaml': `version: 5\nhierarchy: [{name: A, datadir: ../outside, ${location}}]`,
        'outside/common.yaml': 'k: secret',
      })
      expect(errorOf(() => show('k')).hint).toContain('--allow-read')
    },
  )
})

describe('a global layer of version 3', () => {
  const open = (extra = '') =>
    siteOf(
      {
        'etc/hiera.yaml': `:backends: [yaml, json]\n:hierarchy: ["%{calling_module}", common]\n:yaml:\n  :datadir: "%{dir}"\n:json:\n  :datadir: "%{dir}"\n${extra}`,
        'etc/d/caller.yaml': 'k: module\nh: {a: {x: high}}',
        'etc/d/common.yaml': 'k: common\nh: {a: {x: low, z: low}}',
        'etc/d/special.yaml': 'k: special',
        'etc/d/caller.json': '{"k": "json"}',
      },
      {},
      (root) => ({ hieraConfig: `${root}/etc/hiera.yaml` }),
    )
  const ask = (extra: string, name: string, merge: string, legacyLevels: string[] = []) => {
    const { node, scope, variables, root } = open(extra)
    variables.set('dir', `${root}/etc/d`)
    return rubyInspect(node.answer({ names: [name], merge, legacyLevels }, scope))
  }

  test('searches backend by backend, below the level that hiera() adds', () => {
    expect(ask('', 'k', 'unique', ['special'])).toBe('["special", "module", "common", "json"]')
  })

  test.each([
    ['native', '{"a"=>{"x"=>"high"}}'],
    ['deeper', '{"a"=>{"x"=>"high", "z"=>"low"}}'],
    ['deep', '{"a"=>{"x"=>"low", "z"=>"low"}}'],
  ])('hiera_hash merges as merge_behavior %s says', (behaviour, expected) => {
    expect(ask(`:merge_behavior: ${behaviour}`, 'h', 'hash')).toBe(expected)
  })
})

test('data files are listed with no facts', () => {
  const { hiera, root } = siteOf({
    'env/hiera.yaml': 'version: 5\nhierarchy: [{name: A, paths: ["os/%{facts.os}-%{v}.yaml", common.yaml]}]',
    'env/data/os/debian-12.yaml': '',
    'env/data/os/unused.yaml': '',
    'env/modules/m/hiera.yaml': 'version: 5',
    'env/modules/m/data/common.yaml': '',
  })
  const paths = (module?: string) => listDataFiles(hiera, module).map(({ path }) => path.slice(root.length))
  expect([paths(), paths('m')]).toEqual([['/env/data/os/debian-12.yaml'], ['/env/modules/m/data/common.yaml']])
})
