import { relative } from 'node:path'
import { edit, scratchFolder } from '@pupcat/harness'
import { expect, test, vi } from 'vitest'
import { siteOf } from './site.ts'

vi.setConfig({ testTimeout: 60_000 })

const ruby = (name) => `# A comment\nPuppet::Functions.create_function(:'web::${name}') { def ${name} = 1 }`

async function unusedIn({ directory, environment }, options = {}) {
  const { unused } = await environment.unused(options)
  return unused.map(({ file, line, kind, name, reason }) =>
    [`${relative(directory, file)}:${line}`, kind, name, reason].filter(Boolean).join(' '),
  )
}

/** The list, which must be the same from compiles and from the records of `compileAll`. */
async function listOf(files) {
  const site = await siteOf(files)
  const compiled = await unusedIn(site, { reuse: false })
  for await (const { error } of site.environment.compileAll(undefined, { out: scratchFolder() }))
    expect(error).toBeUndefined()
  expect(await unusedIn(site)).toEqual(compiled)
  expect(site.reused).toHaveLength(3)
  return compiled
}

test("code is listed unless it runs, and only the repository's own", async () => {
  const found = await listOf({
    Puppetfile: "mod 'someone-installed', '1.0.0'",
    'modules/installed/manifests/init.pp': 'class installed {}',
    'modules/installed/templates/a.erb': '',
    'manifests/site.pp': 'function called() { 1 }\nfunction uncalled() { 1 }\nnotice(called())\ninclude $facts[role]',
    'site/db/manifests/init.pp': 'class db inherits db::params {}\n\nclass db::beside {}',
    'site/db/manifests/params.pp': 'class db::params {}',
    'site/web/manifests/init.pp': `class web {
      notice(defined('web::loaded'), web::used(), web::ruby(), template('web/a.erb'), epp('web/b'), find_template('web/c.epp'))
      notify { n: message => Deferred('web::later', []) }
      @@web::exported { e: }
      if false { web::never { n: } }
    }`,
    'site/web/manifests/loaded.pp': '# Comment\nclass web::loaded {}',
    'site/web/manifests/exported.pp': 'define web::exported {}',
    'site/web/manifests/never.pp': 'define web::never {}',
    'site/web/functions/used.pp': 'function web::used() { 1 }',
    'site/web/functions/idle.pp': 'function web::idle() { 1 }',
    ...Object.fromEntries(
      ['ruby', 'later', 'spare'].map((name) => [`site/web/lib/puppet/functions/web/${name}.rb`, ruby(name)]),
    ),
    ...Object.fromEntries(['a.erb', 'b.epp', 'c.epp', 'old/d.conf'].map((name) => [`site/web/templates/${name}`, ''])),
    'site/web/examples/init.pp': 'class example {}',
    'site/web/plans/init.pp': 'plan web {}',
  })
  expect(found).toEqual([
    'manifests/site.pp:2 function uncalled',
    'site/db/manifests/init.pp:3 class db::beside',
    'site/web/functions/idle.pp:1 function web::idle',
    'site/web/lib/puppet/functions/web/spare.rb:2 function web::spare',
    'site/web/manifests/loaded.pp:2 class web::loaded',
    'site/web/manifests/never.pp:1 define web::never',
    'site/web/templates/old/d.conf:1 template web/old/d.conf',
  ])
})

test('a key that is always overridden is told from one that nobody asks for, and merges count every level', async () => {
  const found = await listOf({
    'site/web/manifests/init.pp': `class web($always, $sometimes, $merged, $by_options, $indirect, $aliased) {
      notice(lookup('dug.a'), lookup(web::merged, Array, unique), file('web/../data/whole.yaml'))
    }`,
    'site/web/files/any': '',
    'site/web/hiera.yaml': 'version: 5\nhierarchy: [{ name: all, paths: [common.yaml, whole.yaml] }]',
    'site/web/data/common.yaml': 'web::always: 0\nweb::merged: [0]',
    'site/web/data/whole.yaml': 'web::anything: 0',
    'data/common.yaml': `lookup_options: { web::by_options: { merge: deep } }
web::always: 1
web::sometimes: 1
web::merged: [1]
web::by_options: { a: 1 }
web::indirect: "%{lookup('inner')}"
inner: 1
dug: { a: 1 }
anchored: &anchor 1
web::aliased: *anchor
nobody: 1`,
    'data/roles/web/a.yaml': 'web::always: 2\nweb::merged: [2]\nweb::by_options: { b: 2 }',
    'data/nodes/web1.yaml': 'web::sometimes: 3',
    'data/nodes/gone.yaml': 'web::always: 3',
    'data/stray/old.json': '{}',
  })
  expect(found).toEqual([
    'data/common.yaml:2 key web::always overridden',
    'data/common.yaml:11 key nobody unasked',
    'data/nodes/gone.yaml:1 data-file data/nodes/gone.yaml',
    'data/stray/old.json:1 data-file data/stray/old.json',
    'site/web/data/common.yaml:1 key web::always overridden',
  ])
})

test('a key is unasked if only nodes that do not read its file look it up', async () => {
  const found = await listOf({
    'site/web/manifests/init.pp': 'class web($port = 1) {}',
    'site/db/manifests/init.pp': 'class db($port = 1) {}',
    'data/nodes/db1.yaml': 'db::port: 2\nweb::port: 2',
  })
  expect(found).toEqual(['data/nodes/db1.yaml:2 key web::port unasked'])
})

test('a node that fails counts as far as it got, and is reported', async () => {
  const logs = []
  const site = await siteOf(
    { 'site/db/manifests/late.pp': 'class db::late {}' },
    { logger: (one) => logs.push(one.message) },
  )
  edit(site.directory, {
    'site/db/manifests/init.pp': "class db { fail('no') include db::late }",
    'site/db/manifests/broken.pp': 'class db::broken {',
  })
  expect(await unusedIn(site)).toEqual(['site/db/manifests/late.pp:1 class db::late'])
  expect(logs).toEqual([
    `${site.directory}/site/db/manifests/broken.pp does not parse, so what it defines is not listed`,
  ])
  expect((await site.environment.unused()).failed).toMatchObject([{ node: 'db1', problem: { message: 'no' } }])
})

test('a function that a stub stands in for is not unused', async () => {
  const site = await siteOf({
    'pupcat.yaml': "version: 1\nstubs: { 'web::remote': { returns: 1 } }",
    'site/web/manifests/init.pp': 'class web { notice(web::remote()) }',
    'site/web/lib/puppet/functions/web/remote.rb': ruby('remote'),
    'site/web/lib/puppet/functions/web/idle.rb': ruby('idle'),
  })
  expect(await unusedIn(site)).toEqual(['site/web/lib/puppet/functions/web/idle.rb:2 function web::idle'])
})
