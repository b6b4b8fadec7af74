import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { edit, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test, vi } from 'vitest'
import { siteOf } from './site.ts'

vi.setConfig({ testTimeout: 60_000 })

const FILES = {
  'data/common.yaml': 'web::port: 80\nsettings: { a: 1 }',
  'data/nodes/web1.yaml': 'web::port: 81',
  'data/roles/db/a.yaml': 'unasked: 1',
  'site/db/manifests/init.pp': `class db {
    notice(lookup('settings.a'), shared())
    file { '/tree': source => 'puppet:///modules/db/tree', recurse => true }
    class { 'web::parts': size => 1 }
  }`,
  'site/db/files/tree/leaf': '',
  'site/web/manifests/init.pp': `class web($port, $unset = 1) {
    file { '/a': source => ["puppet:///modules/web/\${trusted[certname]}", 'puppet:///modules/web/a', 'puppet:///modules/web/b'] }
    if defined('web::parts') and !defined('extra') { web::site { s: } }
  }`,
  'site/web/manifests/parts.pp': 'class web::parts($size = 0) {}',
  'site/web/manifests/site.pp': 'define web::site {}',
  'site/web/files/a': '',
  'site/web/files/b': '',
  'site/web/files/web2': '',
  'modules/tools/lib/puppet/functions/shared.rb': 'Puppet::Functions.create_function(:shared) { def shared = 1 }',
  'README.md': '',
}

const shown = ({ nodes }) => nodes.map(({ node, reasons }) => `${node} ${reasons.map(({ how }) => how)}`).join(', ')

async function impactIn({ directory, environment }, query, options = {}) {
  return environment.impact({ ...query, paths: query.paths?.map((path) => join(directory, path)) }, options)
}

describe.each(['compiled', 'recorded'])('when the nodes are %s', (source) => {
  test('each path, key and class has its nodes', async () => {
    const site = await siteOf(FILES)
    const options = { reuse: source === 'recorded' }
    if (options.reuse) for await (const _ of site.environment.compileAll(undefined, { out: scratchFolder() }));
    const expected = {
      paths: {
        'site/db/manifests/init.pp': 'db1 reads',
        'site/web/manifests/parts.pp': 'db1 reads, web1 reads, web2 reads',
        'site/db': 'db1 reads',
        'README.md': '',
        'environment.conf': 'db1 reads, web1 reads, web2 reads',
        'pupcat.yaml': 'db1 site, web1 site, web2 site',
        'facts/web2.json': 'web2 site',
        'facts/web2.yaml': 'web2 site',
        facts: 'db1 site, web1 site, web2 site',
        'data/nodes/web1.yaml': 'web1 reads',
        'data/nodes/web2.yaml': 'web2 looks-for',
        'data/nodes/nobody.yaml': '',
        'data/roles/db/new.yaml': 'db1 looks-for',
        'data/roles/web/new.yaml': 'web1 looks-for, web2 looks-for',
        'manifests/deep/new.pp': 'db1 looks-for, web1 looks-for, web2 looks-for',
        'modules/extra/manifests/init.pp': 'web1 looks-for, web2 looks-for',
        'modules/db/manifests/init.pp': '',
        'site/db/manifests/new.pp': '',
        'site/web/lib/puppet/functions/shared.rb': 'db1 looks-for',
        'site/web/files/a': 'web1 serves',
        'site/web/files/b': '',
        'site/web/files/web1': 'web1 looks-for',
        'site/web/files': 'web1 serves, web2 serves',
        'site/db/files/tree/leaf': 'db1 serves',
        'site/db/files/tree/new': 'db1 serves',
      },
      keys: {
        'web::port': 'web1 looks-up, web2 looks-up',
        'web::unset': 'web1 looks-up, web2 looks-up',
        'settings.b': 'db1 looks-up',
        'web::parts::size': '',
        unasked: '',
      },
      classes: { '::Web::Parts': 'db1 declares', 'web::site': 'web1 declares, web2 declares' },
    }
    const given = (kind, subject) => (kind === 'paths' ? join(site.directory, subject) : subject)
    const query = Object.entries(expected).map(([kind, all]) => [kind, Object.keys(all).map((one) => given(kind, one))])
    const report = await site.environment.impact(Object.fromEntries(query), options)
    const about = (subject) =>
      report.nodes
        .map(({ node, reasons }) => ({ node, reasons: reasons.filter((reason) => reason.subject === subject) }))
        .filter(({ reasons }) => reasons.length > 0)
    for (const [kind, all] of Object.entries(expected)) {
      const found = Object.keys(all).map((subject) => [subject, shown({ nodes: about(given(kind, subject)) })])
      expect(Object.fromEntries(found)).toEqual(all)
    }
    expect(report).toMatchObject({ version: 1, total: 3, failed: [] })
    expect(site.reused).toHaveLength(options.reuse ? 3 : 0)
  })

  test('a deleted file has the nodes that now fail for it, and other failures are told apart', async () => {
    const site = await siteOf(FILES)
    edit(site.directory, { 'site/web/manifests/site.pp': null, 'facts/db1.json': '{' })
    const ask = () => impactIn(site, { paths: ['site/web/manifests/site.pp'], classes: ['web'] })
    if (source === 'recorded') await ask()
    const report = await ask()
    expect(shown(report)).toBe('web1 looks-for,declares, web2 looks-for,declares')
    expect(report.failed.map(({ node }) => node)).toEqual(['db1', 'web1', 'web2'])
    expect(site.reused).toHaveLength(source === 'recorded' ? 2 : 0)
    expect(shown(await impactIn(site, { paths: ['facts/db1.json'] }))).toBe('db1 site')
  })
})

test('a path is known through links and mappings', async () => {
  const site = await siteOf({
    'pupcat.yaml': 'version: 1\npaths: { map: { /etc/private: private } }',
    'site/db/manifests/init.pp': "class db { notice(file('/etc/private/a')) }",
    'site/web/manifests/init.pp': "class web { notice(file('web/link')) }",
    'site/web/files/other': '',
    'private/a': '',
    'elsewhere/real': '',
  })
  symlinkSync('../../../elsewhere/real', `${site.directory}/site/web/files/link`)
  expect(shown(await impactIn(site, { paths: ['private/a'] }))).toBe('db1 reads')
  expect(shown(await impactIn(site, { paths: ['elsewhere'] }))).toBe('web1 reads, web2 reads')
})

test("a classifier's answer has its node, and the default has the others", async () => {
  const site = await siteOf({
    'pupcat.yaml': 'version: 1\npaths: { classifier: enc }',
    'enc/db1.yaml': 'classes: []',
    'enc/default.yaml': 'classes: []',
  })
  expect(shown(await impactIn(site, { paths: ['enc/db1.yaml'] }))).toBe('db1 site')
  expect(shown(await impactIn(site, { paths: ['enc/default.yaml'] }))).toBe('web1 site, web2 site')
})

test('a node that collects depends on what the exporters do', async () => {
  const files = {
    'site/db/manifests/init.pp': 'class db { @@notify { db: } }',
    'site/web/manifests/init.pp': "class web { if $trusted[certname] == 'web1' { Notify <<| |>> } }",
  }
  const query = { paths: ['site/db/manifests/init.pp'] }
  const collecting = await siteOf(files, { collectExported: true })
  for (let round = 0; round < 2; round++)
    expect(shown(await impactIn(collecting, query))).toBe('db1 reads, web1 collects')
  expect(shown(await impactIn(await siteOf(files), query))).toBe('db1 reads')
})

test('a mistyped class is a warning, and an empty question an error', async () => {
  const logs = []
  const { environment } = await siteOf({}, { logger: ({ message }) => logs.push(message) })
  expect((await environment.impact({ classes: ['webs'] })).nodes).toEqual([])
  expect(logs).toEqual(["No module has a file for 'webs'. Did you mean 'web'?"])
  expect((await failureOf(environment.impact({}))).message).toBe('impact() needs a path, a key or a class')
})
