import { existsSync, mkdirSync, readdirSync, symlinkSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { failureOf, git, repositoryOf, scratchFolder, startPupcat } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { sweep } from '../src/cache/sweep.ts'
import { release } from './forge.ts'
import { moduleRepository, siteOf } from './support.ts'

const releases = [
  release('a-m', '1.0.0', { files: { 'spec/m_spec.rb': '' } }),
  release('a-m', '2.0.0'),
  release('a-n', '1.0.0'),
]
const both = "mod 'a/m', '1.0.0'\nmod 'a/n', '1.0.0'"

describe('what pupcat did not install', () => {
  test('is not removed, while its own modules that are no longer listed are', async () => {
    const site = await siteOf(
      { Puppetfile: `${both}\nmod 'own', local: true`, 'modules/own/x': '', 'modules/other/x': '' },
      releases,
    )
    await site.install()
    site.edit({ Puppetfile: "moduledir 'vendor'\nmod 'a/n', '1.0.0'" })
    expect(await site.run()).toMatchObject(['installed', 'removed', 'removed'].map((status) => ({ status })))
    site.edit({ Puppetfile: '' })
    expect(await site.install()).toEqual({ n: 'removed' })
    expect(readdirSync(join(site.directory, 'modules'))).toEqual(['other', 'own'])
  })

  test('is kept where it may be at the pin, and is a failure where it is not', async () => {
    const metadata = JSON.stringify({ name: 'a-m', version: '1.0.0' })
    const site = await siteOf(
      { Puppetfile: both, 'modules/m/metadata.json': metadata, 'modules/n/work': 'mine' },
      releases,
    )
    expect(await site.install()).toEqual({ m: 'kept', n: 'kept' })
    expect((await site.run()).map(({ description }) => description)).toEqual([
      'a-m 1.0.0',
      'a folder that pupcat did not install, and that may not be a-n 1.0.0',
    ])
    site.edit({ Puppetfile: "mod 'a/m', '2.0.0'" })
    expect((await site.install()).m).toMatch(/^pupcat did not install .*, which is a-m 1.0.0 and not a-m 2.0.0/)
    expect([site.read('modules/m/metadata.json'), site.forge.requests]).toEqual([metadata, []])
  })

  test('includes a clone, which is judged by its commit', async () => {
    const { url } = moduleRepository()
    const site = await siteOf({ Puppetfile: `mod 'm', git: '${url}', tag: 'v1'` })
    git(site.directory, 'clone', '--quiet', url, 'modules/m')
    expect((await site.install()).m).toContain('pupcat did not install')
    git(join(site.directory, 'modules/m'), 'checkout', '--quiet', 'v1')
    expect(await site.install()).toEqual({ m: 'kept' })
  })

  test('includes an edit to an installed module', async () => {
    const site = await siteOf({ Puppetfile: both }, releases)
    await site.install()
    site.edit({ Puppetfile: "mod 'a/m', '2.0.0'", 'modules/m/manifests/init.pp': 'edited', 'modules/n/new': 'added' })
    expect(await site.install()).toEqual({ m: expect.stringContaining('has been edited since it was installed') })
    expect([site.read('modules/m/manifests/init.pp'), site.read('modules/n/new')]).toEqual(['edited', 'added'])
    expect(site.warnings).toEqual([expect.stringContaining('stays because it has been edited')])
  })
})

describe('the module folder', () => {
  test.each(['OUTSIDE', '../beside', '.git/hooks', 'link'])('cannot be %s', async (folder) => {
    const outside = scratchFolder()
    const site = await siteOf({ Puppetfile: `moduledir '${folder.replace('OUTSIDE', outside)}'\n${both}` }, releases)
    symlinkSync(outside, join(site.directory, 'link'))
    expect(await failureOf(site.install())).toMatchObject({ code: 'NOT_ALLOWED', place: { line: 2 } })
    expect(await site.install({ moduleDirectory: outside })).toEqual({ m: 'installed', n: 'installed' })
  })

  test('cannot be reached through a link that another module brings', async () => {
    const outside = scratchFolder()
    const url = repositoryOf({})
    symlinkSync(outside, join(url, 'out'))
    git(url, 'add', 'out')
    git(url, 'commit', '--quiet', '--message', 'link')
    const Puppetfile = `mod 'first', git: '${url}'\nmod 'second', git: '${url}', install_path: 'alias/first/out'`
    const site = await siteOf({ Puppetfile, 'modules/.keep': '' })
    symlinkSync('modules', join(site.directory, 'alias'))
    expect(await site.install({ jobs: 1 })).toEqual({
      first: 'installed',
      second: expect.stringContaining('leads outside'),
    })
    expect(readdirSync(outside)).toEqual([])
  })

  test('is found by a compile, though environment.conf does not name it', async () => {
    const site = await siteOf({ Puppetfile: `moduledir 'vendor'\n${both}`, '.gitignore': 'vendor' }, releases, {
      make: repositoryOf,
    })
    await site.install()
    const catalog = await (await site.open()).compile({ class: 'm' })
    expect(catalog.resource('Notify[m]').parameters.message).toBe('1.0.0')
    expect([site.warnings, git(site.directory, 'status', '--short')]).toEqual([[], ''])
  })

  test('gets a warning where Puppet could not find it', async () => {
    const site = await siteOf({ Puppetfile: both, 'environment.conf': 'modulepath = site' }, releases)
    await site.install()
    expect(site.warnings).toEqual([expect.stringContaining('is not on the module path. Add modules to')])
  })

  test(':exclude_spec leaves the specs out', async () => {
    const site = await siteOf(
      { Puppetfile: "mod 'a/m', type: 'forge', version: '1.0.0', exclude_spec: true" },
      releases,
    )
    await site.install()
    expect(existsSync(join(site.directory, 'modules/m/spec'))).toBe(false)
    site.edit({ Puppetfile: "mod 'a/m', '1.0.0'" })
    expect([await site.install(), site.read('modules/m/spec/m_spec.rb')]).toEqual([{ m: 'updated' }, ''])
  })
})

test('an interrupted command leaves whole modules only, and the next clears up after one that was killed', async () => {
  let running = null
  const intercept = ({ url }, response) =>
    running &&
    url.includes('files/a-n') && [
      response.write(releases[2].archive.subarray(0, 20), () => running.child.kill('SIGINT')),
    ]
  const site = await siteOf({ Puppetfile: both }, releases, { intercept })
  const env = { PUPCAT_CACHE_DIR: site.cacheDirectory }
  running = startPupcat(['install', '--forge', site.forge.url, '--jobs', '1'], { cwd: site.directory, env })
  expect((await running.finished).status).toBe(130)
  expect(readdirSync(join(site.directory, 'modules'))).toEqual(['m'])

  site.edit({ [`modules/.pupcat-install-${running.child.pid}-abc123/new/half`]: '' })
  running = null
  const { status, stderr } = await startPupcat(['install', '--forge', site.forge.url], { cwd: site.directory, env })
    .finished
  expect(stderr).toMatch(
    /^installed modules\/n: a-n 1.0.0\n2 modules of Puppetfile in .* s: 1 installed, 1 unchanged\n$/,
  )
  expect([status, readdirSync(join(site.directory, 'modules'))]).toEqual([0, ['m', 'n']])
})

test('the cache drops what was used longest ago, but nothing of today', () => {
  const ages = { today: 0, also: 0.5, recent: 2, old: 3 }
  const cache = scratchFolder(
    Object.fromEntries(Object.keys(ages).map((name) => [`trees/${name}/entry.json`, '{"digest":"","bytes":10}'])),
  )
  for (const part of ['scratch', 'answers']) mkdirSync(join(cache, part))
  for (const [name, days] of Object.entries(ages))
    utimesSync(join(cache, 'trees', name), 0, Date.now() / 1000 - days * 86_400)
  const keptWithin = (bytes) => sweep(cache, scratchFolder(), bytes) ?? readdirSync(join(cache, 'trees'))
  expect([keptWithin(30), keptWithin(5)]).toEqual([
    ['also', 'recent', 'today'],
    ['also', 'today'],
  ])
})
