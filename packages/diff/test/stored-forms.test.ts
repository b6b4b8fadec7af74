import { join } from 'node:path'
import { diffCatalogs, formatDiff, openEnvironment, parseCatalog } from '@pupcat/api'
import { scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { changesOf } from './support.ts'

const CODE = `
  file { 'motd': path => '/etc/motd', content => Sensitive('hunter2!'), tag => [b, a], before => Notify[n] }
  notify { 'n':
    alias   => 'own',
    message => {
      longer => [/a.b/, default, Binary('YQ=='), Deferred('f', ['a', 1]), Integer[1, 2]],
      pw     => Sensitive('opensesame'),
      n      => { 2 => 20000000.0 },
    },
  }
  @@host { 'me': ip => '192.0.2.1' }`

const compiled = async (code = CODE) => (await openEnvironment({ directory: scratchFolder() })).compile({ code })

/** What PuppetDB makes of CODE. */
function storedResources(objectId) {
  const message = {
    n: { 2: 20000000 },
    pw: `#<Sensitive [value redacted]:${objectId}>`,
    longer: ['/a.b/', 'default', 'YQ==', "Deferred({'name' => 'f', 'arguments' => ['a', 1]})", 'Integer[1, 2]'],
  }
  return [
    ['Host', 'me', { ip: '192.0.2.1' }, true],
    ['Notify', 'n', { alias: ['own'], message }],
    ['File', 'motd', { tag: ['a', 'b'], path: '/etc/motd', alias: ['/etc/motd'], before: 'Notify[n]' }],
    ['Stage', 'main', { name: 'main', alias: ['main'] }],
    ['Class', 'Settings', {}],
    ['Class', 'main', { name: 'main', alias: ['main'] }],
  ].map(([type, title, parameters, exported = false]) => ({ type, title, parameters, exported, file: null }))
}

const EDGES = [
  ['Stage', 'main', 'contains', 'Class', 'Settings'],
  ['Stage', 'main', 'contains', 'Class', 'main'],
  ['Class', 'main', 'contains', 'File', 'motd'],
  ['Class', 'main', 'contains', 'Notify', 'n'],
  ['Class', 'main', 'contains', 'Host', 'me'],
  ['File', 'motd', 'before', 'Notify', 'n'],
]
const wire = {
  certname: 'www1',
  resources: storedResources(1),
  edges: EDGES.map(([type, title, relationship, ...target]) => ({
    source: { type, title },
    target: { type: target[0], title: target[1] },
    relationship,
  })),
}
const query = {
  certname: 'www1',
  resources: { href: '/pdb/query/v4/catalogs/www1/resources', data: storedResources(2) },
  edges: {
    href: '/pdb/query/v4/catalogs/www1/edges',
    data: EDGES.map(([source_type, source_title, relationship, target_type, target_title]) => ({
      ...{ source_type, source_title, relationship, target_type, target_title },
    })),
  },
}
const stored = (document) => parseCatalog(JSON.stringify(document))

describe("PuppetDB's catalog", () => {
  test.each([
    ['in the query form', query],
    ['as the one answer to a query', [query]],
    ['in the wire form', wire],
    ['as a command', { command: 'replace catalog', version: 9, payload: wire }],
    ['without edges', { ...wire, edges: [] }],
  ])('%s equals the one that it was made from', async (_, document) => {
    const [ours, theirs] = [await compiled(), stored(document)]
    for (const report of [await diffCatalogs(theirs, ours), await diffCatalogs(ours, theirs)]) {
      expect(changesOf(report)).toEqual([])
      expect(report.summary).toEqual({ unchanged: 1 })
      expect(report.context.notes).toEqual([expect.stringContaining('PuppetDB keeps neither')])
    }
  })

  test('is the same in both forms', async () => {
    expect((await diffCatalogs(stored(wire), stored(query))).summary).toEqual({ unchanged: 1 })
  })

  test.each([
    ["'/etc/motd'", "'/etc/issue'", ['path']],
    ['[b, a]', '[c, a]', ['tag']],
    ["'own'", "'hunter2!'", ['alias']],
    ["['a', 1]", "['a', 2]", ['message']],
    ['20000000.0', '20000001.0', ['message']],
    [', before => Notify[n]', '', ['before']],
  ])('differs where %s becomes %j, and no secret shows', async (old, now, names) => {
    const report = await diffCatalogs(stored(query), await compiled(CODE.replace(old, now)))
    expect(changesOf(report).flatMap(({ details }) => details.map(({ name }) => name))).toEqual(names)
    expect(formatDiff(report, { format: 'json' })).not.toMatch(/hunter2|opensesame/)
  })

  test('has only its containment as edges', () => {
    for (const form of [wire, query]) {
      expect(stored(form).edges).toHaveLength(5)
      expect(stored(form).edges).toContainEqual({ source: 'Class[main]', target: 'File[motd]' })
    }
  })

  test('is refused among several', () => {
    expect(() => stored([query, query])).toThrow('is not a Puppet catalog')
  })
})

test.each([
  ['plain', 'Notice: Compiled catalog for www1 in environment production in 0.02 seconds\n', '', false],
  ['coloured', '\u001b[mNotice: Compiled catalog for www1\u001b[0m\n', '', true],
  ['long', 'Info: a\nNotice: Scope(Class[main]): b\n{c}\nNotice: Compiled catalog\n', '\nDebug: done\n', true],
])('a %s log around the output of puppet catalog compile is no change', async (_, head, tail, pretty) => {
  const catalog = await compiled()
  const folder = scratchFolder({ 'out.json': head + catalog.serialize({ pretty }) + tail })
  expect((await diffCatalogs(join(folder, 'out.json'), catalog)).summary).toEqual({ unchanged: 1 })
})
