import { environmentOf, failureOf } from '@pupcat/harness'
import { describe, expect, test, vi } from 'vitest'
import { DEFINE, EXPORTS, SEARCHES, VALUES } from './searches.ts'
import { factsOf, noticesOf, titlesOf } from './support.ts'

const fleetOf = (site, nodes, options = {}) =>
  environmentOf({ 'manifests/site.pp': site, ...factsOf(...nodes) }, { collectExported: true, ...options })

async function compileAll(environment, options = {}) {
  const outcomes = {}
  for await (const outcome of environment.compileAll(undefined, options)) outcomes[outcome.node] = outcome
  return outcomes
}

describe('searches match as in PuppetDB', () => {
  const items = EXPORTS.map(([title, code]) => `@@item { '${title}': v => ${code} }`).join('\n')
  const collect = async (search) => {
    const site = `${DEFINE} class role::web { ${items} }
      node exporter { include role::web } node collector { Item <<| ${search} |>> }`
    return (await fleetOf(site, ['exporter', 'collector'])).compile({ node: 'collector' })
  }

  test.each(SEARCHES)('<<| %s |>>', async (search, titles) => {
    expect(titlesOf(await collect(search), 'Item')).toEqual(titles)
  })

  test.each(VALUES)('the value %s', async (title, shown) => {
    expect(noticesOf(await collect(`title == '${title}'`))).toEqual([shown])
  })

  test('a title that is no string is an error', async () => {
    expect(await failureOf(collect('title == 1'))).toMatchObject({ code: 'BAD_RESOURCE', place: { line: 11 } })
  })
})

// Puppet 8.11 collected these from PuppetDB 7.12.
test.each([
  [
    "file { 'conf': path => '/etc/a', require => [Notify[z], Notify[a]], content => Sensitive('x') }",
    { path: '/etc/a', alias: ['/etc/a'], require: ['Notify[a]', 'Notify[z]'] },
  ],
  ["file { '/srv/': alias => 'al' }", { path: '/srv', alias: ['/srv', 'al'] }],
  ["exec { 'e': command => '/bin/true', tag => [zed, 'Abc'] }", { command: '/bin/true', tag: ['Abc', 'zed'] }],
  ["package { 'p': name => 'n' }", { name: 'n' }],
  [
    "notify { 'n': message => [/a.b/, default, Integer[1, 2], Binary('YQ=='), Deferred('f', [1]), File['/x']] }",
    {
      message: [
        '/a.b/',
        'default',
        'Integer[1, 2]',
        'YQ==',
        "Deferred({'name' => 'f', 'arguments' => [1]})",
        'File[/x]',
      ],
    },
  ],
  [
    "notify { 'n': message => { [1] => 2, '__ptype' => 'x' } }",
    { message: { '[1]': 2, 'reserved key: __ptype': 'x' } },
  ],
])('@@%s arrives as from PuppetDB', async (declaration, parameters) => {
  const type = declaration.replace(/ .*/, '').replace(/^./, (letter) => letter.toUpperCase())
  const site = `node a { @@${declaration} } node b { notify { [a, z]: } ${type} <<| |>> }`
  const catalog = await (await fleetOf(site, ['a', 'b'])).compile({ node: 'b' })
  const collected = catalog.resources.at(-1)
  expect({ ...collected.parameters }).toEqual(parameters)
  expect(collected).toMatchObject({ exported: false, file: undefined })
  expect(collected.tags).toContain('b')
})

describe('a fleet', () => {
  const site = `
    define relay() { @@notify { "relayed \${title}": } }
    node /^web/ { @@relay { "\${trusted[certname]} b": } @@relay { "\${trusted[certname]} a": } }
    node hub { Relay <<| |>> }
    node edge { Notify <<| |>> }
    node plain { }`
  const nodes = ['edge', 'hub', 'plain', 'web1', 'web2']
  const relayed = ['relayed web1 b', 'relayed web1 a', 'relayed web2 b', 'relayed web2 a']

  test('settles when collected defines export more, by node and then as declared', async () => {
    const { edge } = await compileAll(await fleetOf(site, nodes))
    expect(titlesOf(edge.catalog, 'Notify')).toEqual(relayed)
  })

  test('gives a shard and a single node the same', async () => {
    const shard = await compileAll(await fleetOf(site, nodes), { shard: { index: 1, count: 5 } })
    expect(Object.keys(shard)).toEqual(['edge'])
    expect(titlesOf(shard.edge.catalog, 'Notify')).toEqual(relayed)
    expect(titlesOf(await (await fleetOf(site, nodes)).compile({ node: 'edge' }), 'Notify')).toEqual(relayed)
  })

  test('compiles again only the nodes that collect', async () => {
    const environment = await fleetOf(site, nodes)
    const compile = vi.spyOn(environment.workspace.site.compiler.evaluator, 'compile')
    await compileAll(environment)
    const names = compile.mock.calls.map(([request]) => request.name)
    expect(names.filter((name) => name !== 'edge' && name !== 'hub')).toEqual(['plain', 'web1', 'web2'])
  })

  test('compiles no other node for one that does not collect', async () => {
    const environment = await fleetOf(site, nodes)
    const compile = vi.spyOn(environment.workspace.site.compiler.evaluator, 'compile')
    await environment.compile({ node: 'web1' })
    expect(compile).toHaveBeenCalledOnce()
  })

  test('collects nothing unless asked', async () => {
    const catalog = await (await fleetOf(site, nodes, { collectExported: false })).compile({ node: 'hub' })
    expect(titlesOf(catalog, 'Relay')).toEqual([])
    expect(catalog.logs[0].message).toMatch('without storeconfigs')
  })

  test('lets a piece of code collect', async () => {
    const catalog = await (await fleetOf(site, nodes)).compile({ code: 'Notify <<| |>>' })
    expect(titlesOf(catalog, 'Notify')).toEqual(relayed)
  })
})

test('nodes that all export and collect get their own once, even with a running clock', async () => {
  const site = '@@notify { $trusted[certname]: message => String(Timestamp()) } Notify <<| |>>'
  const { a, b } = await compileAll(await fleetOf(site, ['a', 'b', 'c']))
  expect([titlesOf(a.catalog, 'Notify'), titlesOf(b.catalog, 'Notify')]).toEqual([
    ['a', 'b', 'c'],
    ['b', 'a', 'c'],
  ])
})

test("the exporters see the caller's clock", async () => {
  const site = "node a { @@notify { Timestamp().strftime('%Y'): } } node b { Notify <<| |>> }"
  const environment = await fleetOf(site, ['a', 'b'])
  for (const year of ['2001', '2002']) {
    expect(titlesOf(await environment.compile({ node: 'b', now: new Date(year) }), 'Notify')).toEqual([year])
  }
})

test('a node that compiles only once it has collected exports too', async () => {
  const site = `node a { @@file { '/a': } }
    node b { File <<| |>> notify { n: require => File['/a'] } @@exec { '/b': } }
    node c { Exec <<| |>> }`
  const { b, c } = await compileAll(await fleetOf(site, ['a', 'b', 'c']))
  expect([b.error, titlesOf(c.catalog, 'Exec'), c.catalog.logs]).toEqual([undefined, ['/b'], []])
})

test('a node that fails stops no other, and those that collect are told', async () => {
  const site = "node a { @@notify { a: } } node broken { fail('no') } node c { Notify <<| |>> }"
  const { broken, c } = await compileAll(await fleetOf(site, ['a', 'broken', 'c']))
  expect([broken.error.code, titlesOf(c.catalog, 'Notify')]).toEqual(['FAIL', ['a']])
  expect(c.catalog.logs).toMatchObject([
    { level: 'warning', message: expect.stringMatching(/fail to compile: broken$/) },
  ])
})

test('two nodes that export one title are a duplicate for whoever collects it', async () => {
  const { a, b } = await compileAll(await fleetOf('@@notify { same: } Notify <<| |>>', ['a', 'b']))
  expect([a.error.code, b.error.code]).toEqual(['DUPLICATE_RESOURCE', 'DUPLICATE_RESOURCE'])
})

test('exports that never settle are an error for the nodes that collect', async () => {
  const site = `define echo($to) { @@echo { "\${title}+": to => { a => b, b => a }[$to] } }
    node a { @@echo { x: to => b } Echo <<| to == a |>> } node b { Echo <<| to == b |>> } node c { }`
  const { a, c } = await compileAll(await fleetOf(site, ['a', 'b', 'c']))
  expect([a.error.code, a.error.hint, c.error]).toEqual(['LIMIT', expect.stringMatching(/Echo\[x\++\]/), undefined])
})
