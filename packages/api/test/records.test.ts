import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inflateRawSync } from 'node:zlib'
import { checkSnapshots, diffEnvironment, openEnvironment } from '@pupcat/api'
import { repositoryOf, scratchFolder, writeFiles } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'

const facts = (more = {}) => JSON.stringify({ uptime: 1, memory: { total: 8, free: 1 }, ...more })
const FILES = {
  'facts/db.json': facts(),
  'facts/web.json': facts(),
  'manifests/site.pp': 'include $trusted[certname]',
  'hiera.yaml': 'version: 5',
  'data/common.yaml': 'web::port: 80\ndb::size: 1',
  'modules/db/manifests/init.pp': 'class db($size, $unset = 0) { notice($facts[memory][total]) }',
  'modules/web/manifests/init.pp': "class web($port) { file { '/a': source => 'puppet:///modules/web/a' } }",
  'modules/web/files/a': 'a',
}
const BOTH = ['db', 'web']

/** A site with a cache of its own. Each run gives the nodes that it reused. */
function siteOf(files = {}, opened = {}, directory = scratchFolder({ ...FILES, ...files })) {
  const [cacheDirectory, out] = [scratchFolder(), scratchFolder()]
  const site = {
    directory,
    cacheDirectory,
    out,
    logs: [],
    last: undefined,
    edit: (edits) => writeFiles(site.directory, edits),
    async run(work, more = {}) {
      const reused = []
      site.logs = []
      const listeners = { onReuse: (node) => reused.push(node), logger: ({ message }) => site.logs.push(message) }
      const given = work(
        await openEnvironment({ directory: site.directory, cacheDirectory, ...opened, ...more, ...listeners }),
      )
      site.last = []
      if (given instanceof Promise) site.last = await given
      else for await (const outcome of given) site.last.push(outcome)
      return reused.sort()
    },
    compile: (options = {}, nodes = undefined) => site.run((it) => it.compileAll(nodes, { out, ...options })),
    check: (more = {}) => site.run((it) => it.compileAll(undefined, { reuse: true }), more),
    snapshot: (options = {}) => site.run((it) => checkSnapshots(it, undefined, options)),
    diff: (options = {}) => site.run((it) => diffEnvironment(it, { from: { ref: 'main' }, ...options })),
    moveTo(folder) {
      cpSync(site.directory, folder, { recursive: true })
      site.directory = folder
    },
  }
  return site
}

const withDb = (body: string) => ({ 'modules/db/manifests/init.pp': `class db { ${body} }` })

test.each([
  ['nothing', {}, BOTH],
  ["one role's manifest", withDb(''), ['web']],
  ['a key that one node looks up', { 'data/common.yaml': 'web::port: 81\ndb::size: 1' }, ['db']],
  ['a key that one node missed', { 'data/common.yaml': 'web::port: 80\ndb::size: 1\ndb::unset: 1' }, ['web']],
  ['comments, order and other keys', { 'data/common.yaml': '# hi\nother: 1\ndb::size: 1\nweb::port: 80' }, BOTH],
  ['a data file that no longer parses', { 'data/common.yaml': 'web::port: 80\ndb::size: 1\nother: [' }, []],
  ['uptime and free memory', { 'facts/db.json': facts({ uptime: 2, memory: { total: 8, free: 2 } }) }, BOTH],
  ['a fact that was read', { 'facts/db.json': facts({ memory: { total: 9, free: 1 } }) }, ['web']],
  ['a fact that fails any node', { 'facts/db.json': facts({ title: 'x' }) }, ['web']],
  ["a node's trusted data", { 'facts/db.json': facts({ trusted: { pp_role: 'x' } }) }, ['web']],
  ['a second facts file', { 'facts/db.yaml': '{}' }, ['web']],
  ['pupcat.yaml', { 'pupcat.yaml': 'version: 1\nfacts: { a: 1 }' }, []],
])('after an edit to %s', async (_, edits, reused) => {
  const site = siteOf()
  expect(await site.compile()).toEqual([])
  site.edit(edits)
  expect(await site.compile()).toEqual(reused)
})

test('a template that takes one of its @facts, and fills an array of its own, does not depend on the rest', async () => {
  const site = siteOf({
    ...withDb("notice(template('db/a.erb'))"),
    'modules/db/templates/a.erb': "<% found = []; found << 'x'.match(/x/) %><%= @facts.fetch('rack', found[0][0]) %>",
  })
  await site.compile()
  site.edit({ 'facts/db.json': facts({ uptime: 2 }) })
  expect(await site.compile()).toEqual(BOTH)
  site.edit({ 'facts/db.json': facts({ rack: 'r1' }) })
  expect(await site.compile()).toEqual(['web'])
})

test('an entry of lookup_options reaches the nodes that look its key up', async () => {
  const data = (options) => ({ 'data/common.yaml': `web::port: 80\ndb::size: 1\nlookup_options: { ${options} }` })
  const site = siteOf(data('other: { merge: deep }'))
  await site.compile()
  site.edit(data('db::size: { convert_to: Array }'))
  expect(await site.compile()).toEqual(['web'])
})

test("logs and errors are given again, in a full run's order, and an edit that is undone finds the old record", async () => {
  const site = siteOf(withDb("notice('first') fail('broken')"))
  await site.check()
  const [{ error }] = site.last
  site.edit(withDb("notice('second')"))
  expect(await site.check()).toEqual(['web'])
  expect(site.last.map(({ node }) => node)).toEqual(BOTH)
  site.edit(withDb("notice('first') fail('broken')"))
  expect(await site.check()).toEqual(BOTH)
  expect([site.logs, site.last[0].error.format()]).toEqual([['first'], error.format()])
})

test('a missing or altered catalog is written again, and a copy of the right one is not', async () => {
  const site = siteOf()
  await site.compile()
  const [db, web] = BOTH.map((node) => join(site.out, `${node}.json`))
  const text = readFileSync(db, 'utf8')
  writeFileSync(db, text.replace('"db"', '"bd"'))
  rmSync(web)
  expect(await site.compile()).toEqual([])
  expect(site.last.map(({ catalog }) => catalog.name)).toEqual(BOTH)
  writeFileSync(db, readFileSync(db))
  expect(await site.compile()).toEqual(BOTH)
})

test('the old catalog of a node that is known to fail is removed', async () => {
  const site = siteOf(withDb('fail()'))
  await site.compile()
  writeFileSync(join(site.out, 'db.json'), '{}')
  expect(await site.compile()).toEqual(BOTH)
  expect(existsSync(join(site.out, 'db.json'))).toBe(false)
})

test('with no folder to write to, nodes are skipped only on request, and their catalogs can still be read', async () => {
  const site = siteOf()
  await site.compile()
  expect(await site.compile({ out: undefined })).toEqual([])
  expect(await site.check()).toEqual(BOTH)
  expect(site.last[1].catalog.resource('File[/a]').parameters.source).toBe('puppet:///modules/web/a')
})

test('`reuse: false` neither reads nor keeps records', async () => {
  const site = siteOf()
  await site.compile({ reuse: false })
  expect(await site.compile()).toEqual([])
  expect(await site.compile({ reuse: false })).toEqual([])
})

test("other settings and other options have other records, and a node's stub has none", async () => {
  const site = siteOf()
  await site.check()
  expect(await site.check({ compat: 7 })).toEqual([])
  const given = (options) => site.compile({}, [{ node: 'db', ...options }])
  for (const options of [
    {},
    { check: true },
    { hiera: { a: 1 } },
    { hiera: { a: '1' } },
    { facts: { memory: { total: 1n } } },
  ]) {
    expect([await given(options), await given(options)]).toEqual([[], ['db']])
  }
  for (const options of [{ stubs: { f: () => 1 } }, { profile: true }]) {
    expect([await given(options), await given(options)]).toEqual([[], []])
  }
})

describe('chance', () => {
  test.each([
    ['the clock', 'notice(Timestamp())', { now: new Date(1) }, { now: new Date(2) }],
    [
      "a file's time",
      'inline_template(\'<% File.write(Puppet[:vardir] + "/a", 1); File.mtime(Puppet[:vardir] + "/a") %>\')',
      { now: new Date(1) },
      { now: new Date(2) },
    ],
    ['randomness', "notice(inline_template('<%= rand %>'))", { seed: 1 }, { seed: 2 }],
  ])('a node that uses %s is skipped only where that is fixed alike', async (_, code, one, other) => {
    const site = siteOf(withDb(code))
    const run = (options) =>
      site.compile(
        {},
        BOTH.map((node) => ({ node, ...options })),
      )
    await run({})
    expect([await run({}), await run(one), await run(one), await run(other)]).toEqual([['web'], ['web'], BOTH, ['web']])
  })

  test('a node that runs a program, or passes a limit, is never skipped', async () => {
    for (const code of ["generate('/bin/echo')", 'Integer[1, 100].map |$x| { $x }.join(long)']) {
      const site = siteOf(withDb(code), { allowExec: true, limits: { valueSize: 200 } })
      await site.compile()
      expect(await site.compile()).toEqual(['web'])
    }
  })

  test("a classifier's program is asked once a run, and its answer is an input", async () => {
    const folder = scratchFolder({
      enc: '#!/bin/sh\necho $1 >> $0.log; cat $0.$1',
      'enc.db': 'classes: []',
      'enc.web': 'classes: []',
    })
    chmodSync(join(folder, 'enc'), 0o755)
    const site = siteOf({}, { enc: join(folder, 'enc') })
    await site.compile()
    writeFiles(folder, { 'enc.db': 'parameters: { a: 1 }' })
    expect(await site.compile()).toEqual(['web'])
    expect(readFileSync(join(folder, 'enc.log'), 'utf8')).toBe('db\nweb\ndb\nweb\n')
  })
})

test('a collector is compiled again only if what it collects has changed', async () => {
  const web = (message, more = '') => ({
    'modules/web/manifests/init.pp': `class web { @@notify { a: message => ${message} } ${more} }`,
  })
  const site = siteOf({ ...withDb('Notify <<| |>>'), ...web(1) }, { collectExported: true })
  await site.compile()
  expect(await site.compile()).toEqual(BOTH)
  site.edit(web(1, '@@host { other: }'))
  expect(await site.compile()).toEqual(['db'])
  site.edit(web(2))
  expect(await site.compile()).toEqual([])
  site.edit(withDb('notice(1) Notify <<| |>>'))
  expect(await site.compile()).toEqual(['web'])
  expect(site.last.find(({ node }) => node === 'db').catalog.resource('Notify[a]').parameters.message).toBe(2)
})

test('nothing is kept of a run in which a file changed between two reads', async () => {
  const site = siteOf({ 'manifests/site.pp': "notice(file('web/a')) notify { a: }" })
  await site.run(async function* (environment) {
    await environment.compile({ node: 'db' })
    site.edit({ 'modules/web/files/a': 'edited' })
    yield* environment.compileAll(undefined, { reuse: true })
  })
  expect(site.logs).toEqual(['a', 'a', 'a'])
  expect([await site.check(), site.logs]).toEqual([[], ['edited', 'edited']])
})

test('a snapshot is skipped while its file holds what the node gives', async () => {
  const site = siteOf()
  await site.snapshot({ update: true })
  expect(await site.snapshot()).toEqual(BOTH)
  expect(await site.snapshot({ only: { types: ['Notify'] } })).toEqual([])
  rmSync(join(site.directory, 'snapshots/db.snap'))
  expect([await site.snapshot(), site.last.map(({ status }) => status)]).toEqual([['web'], ['added', 'unchanged']])
})

describe('diff', () => {
  const repository = (files = {}) => siteOf({}, {}, repositoryOf({ ...FILES, ...files }))
  const statuses = (site) => site.last.nodes.map(({ status }) => status)

  test("skips both sides by a compile's records, unless a served file differs", async () => {
    const site = repository()
    await site.compile()
    site.edit({ 'data/common.yaml': 'web::port: 80\ndb::size: 2' })
    expect([await site.diff(), statuses(site)]).toEqual([['web'], ['changed', 'unchanged']])
    expect(await site.diff({ compileBoth: true })).toEqual([])
    site.edit({ 'modules/web/files/a': 'b' })
    expect([await site.diff(), statuses(site)]).toEqual([[], ['changed', 'changed']])
  })

  test('remembers an edit that changed no catalog, and a node that it broke', async () => {
    const site = repository()
    site.edit({
      ...withDb('fail()'),
      'modules/web/manifests/init.pp': `${FILES['modules/web/manifests/init.pp']} # remark`,
    })
    await site.diff({ check: true })
    const report = site.last
    expect([await site.diff({ check: true }), site.last]).toEqual([BOTH, report])
    expect(statuses(site)).toEqual(['failed', 'unchanged'])
  })

  test("the old side's code reads the commit's facts files", async () => {
    const site = repository(withDb('notify { a: message => file("${settings::manifest}/../facts/web.json") }'))
    await site.diff()
    expect(statuses(site)).toEqual(['unchanged', 'unchanged'])
    site.edit({ 'facts/web.json': facts({ uptime: 2 }) })
    await site.diff()
    expect(statuses(site)).toEqual(['changed', 'unchanged'])
  })

  test('with --check, does not trust a record of a compile without it', async () => {
    const site = repository(withDb('notify { [a, b]: } Notify[a] -> Notify[b] -> Notify[a]'))
    await site.compile()
    expect([await site.diff({ check: true }), statuses(site)]).toEqual([[], ['failed', 'unchanged']])
  })
})

test('the advice to install a module is not lost to the record of a failure without it', async () => {
  const site = siteOf(withDb('include absent'))
  await site.compile()
  site.edit({ Puppetfile: "mod 'someone/absent', '1.0.0'" })
  expect(await site.compile()).toEqual(['web'])
  expect(site.last[0].error.hint).toContain('pupcat install')
})

test('a cache that cannot be written fails no node', async () => {
  const site = siteOf({}, { cacheDirectory: join(scratchFolder({ file: '' }), 'file') })
  await site.compile()
  expect([await site.compile(), site.last.map(({ error }) => error)]).toEqual([[], [undefined, undefined]])
})

describe('in another checkout', () => {
  test("records hold, with this checkout's paths, but catalogs are written again", async () => {
    const site = siteOf(withDb('fail()'))
    await site.compile()
    site.moveTo(scratchFolder())
    expect(await site.compile()).toEqual(['db'])
    expect(site.last[0].error.place.file).toBe(join(site.directory, 'modules/db/manifests/init.pp'))
    expect(site.last[1].catalog.resource('File[/a]').file).toContain(site.directory)
  })

  test('a node that could have asked for its folder, and did not, is skipped', async () => {
    const site = siteOf(withDb("if $facts[uptime] > 1 { notice(module_directory(db)) } notice(find_file('db/none'))"))
    await site.check()
    site.moveTo(scratchFolder())
    expect(await site.check()).toEqual(BOTH)
  })

  test.each([
    ['a setting', () => withDb("notice(md5(getvar(join([settings, manifest], '::'))))")],
    ['a function', () => withDb('notice(md5(module_directory(db)))')],
    [
      'Ruby',
      () => ({ ...withDb("notice(md5(template('db/a.erb')))"), 'modules/db/templates/a.erb': '<%= __FILE__ %>' }),
    ],
    [
      'a function that Ruby calls',
      () => withDb(`notice(inline_template('<%= scope.call_function("module_directory", ["db"]).size %>'))`),
    ],
    ["Puppet's Ruby API", () => withDb(`notice(inline_template('<%= Puppet::Module.find("db").path.size %>'))`)],
    ['a path that is written out', (folder) => withDb(`notice(file('${folder}/hiera.yaml'))`)],
    [
      'a fact',
      (folder) => ({ ...withDb('notice(file($path))'), 'facts/db.json': facts({ path: `${folder}/hiera.yaml` }) }),
    ],
  ])('a node that learns its folder from %s is compiled again', async (_, files) => {
    const site = siteOf()
    site.edit(files(site.directory))
    await site.check()
    expect(await site.check()).toEqual(BOTH)
    site.moveTo(scratchFolder())
    expect(await site.check()).toEqual(['web'])
  })
})

test('the cache holds no value of a fact or of Hiera, and a damaged one only costs time', async () => {
  const site = siteOf({
    'facts/db.json': facts({ token: 'secret-of-a-fact' }),
    // An explicit key is for the general reader of YAML, whose results are cached.
    'data/common.yaml': 'web::port: 80\n? password\n: secret-of-hiera',
    ...withDb('notice($token) @@notify { a: message => lookup(password) } fail(lookup(password))'),
  })
  await site.compile()
  const folder = join(site.cacheDirectory, 'v1')
  const paths = readdirSync(folder).map((name) => join(folder, name))
  const textOf = (bytes) => {
    try {
      return inflateRawSync(bytes.subarray(80)).toString()
    } catch {
      return bytes.toString().replace(/[\w+/=]{100,}/g, (base64) => Buffer.from(base64, 'base64').toString())
    }
  }
  const all = paths.map((path) => textOf(readFileSync(path))).join()
  expect(all).toContain('"password"')
  expect(all).not.toContain('secret-of')
  for (const path of paths) {
    const intact = readFileSync(path)
    writeFileSync(path, intact.subarray(0, -1))
    await site.compile()
    expect([site.logs[0], site.last[0].error.message]).toEqual(['secret-of-a-fact', 'secret-of-hiera'])
  }
})
