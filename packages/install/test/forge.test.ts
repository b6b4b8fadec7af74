import { createHash } from 'node:crypto'
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installModules } from '@pupcat/api'
import { scratchFolder } from '@pupcat/harness'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { mockForge, release, serve, tarball } from './forge.ts'
import { siteOf } from './support.ts'

const [m1, m2] = [release('a-m', '1.0.0'), release('a-m', '2.0.0')]
const pinned = { Puppetfile: "mod 'a/m', '1.0.0'" }

afterEach(() => void vi.unstubAllEnvs())

describe('versions', () => {
  test('a pin is installed once, and follows the Puppetfile', async () => {
    const site = await siteOf(pinned, [m1, m2])
    expect([await site.install(), await site.install()]).toEqual([{ m: 'installed' }, { m: 'unchanged' }])
    expect(site.forge.requests.map(({ url }) => url)).toEqual(['/v3/releases/a-m-1.0.0', '/v3/files/a-m-1.0.0.tar.gz'])
    site.edit({ Puppetfile: "mod 'a/m', '2.0.0'" })
    expect([await site.install(), site.versionOf('modules/m')]).toEqual([{ m: 'updated' }, '2.0.0'])
  })

  test(':latest moves on, and a module with no version stays', async () => {
    const releases = [m1, release('a-n', '1.0.0')]
    const site = await siteOf({ Puppetfile: "mod 'a/m', :latest\nmod 'a/n'" }, releases)
    await site.install()
    releases.push(m2, release('a-n', '2.0.0'))
    expect(await site.install()).toEqual({ m: 'updated', n: 'unchanged' })
  })

  test('a missing module or release stops no other', async () => {
    const site = await siteOf({ Puppetfile: "mod 'a/m', '3.0.0'\nmod 'a/x', '1.0.0'\nmod 'a/n'" }, [
      m1,
      m2,
      release('a-n', '1.0.0'),
    ])
    expect(await site.run()).toMatchObject([
      {
        problem: { message: /has no release 3.0.0/, hint: 'Its newest releases are 2.0.0, 1.0.0.', place: { line: 1 } },
      },
      { problem: { message: `There is no module a-x on ${site.forge.url}`, place: { line: 2 } } },
      { status: 'installed' },
    ])
  })

  test('downloads overlap, and each is counted', async () => {
    const waiting = []
    const releases = ['x', 'y', 'z'].map((name) => release(`a-${name}`, '1.0.0'))
    const intercept = ({ url }, response) => {
      if (!url.includes('/files/')) return false
      waiting.push(() => response.end(releases.find(({ slug }) => url.includes(slug)).archive))
      if (waiting.length === 3) for (const answer of waiting) answer()
      return true
    }
    const site = await siteOf({ Puppetfile: `%w[x y z].each { mod "a/#{_1}", '1.0.0' }` }, releases, { intercept })
    const progress = []
    await site.install({ onProgress: (done, total) => progress.push(`${done}/${total}`) })
    expect(progress).toEqual(['1/3', '2/3', '3/3'])
  })
})

describe('the cache', () => {
  test('serves a fresh clone with the Forge gone, and says what may have moved', async () => {
    const site = await siteOf({ Puppetfile: "mod 'a/m', '1.0.0'\nmod 'a/n', :latest" }, [m1, release('a-n', '1.0.0')])
    await site.install()
    await site.forge.close()
    site.edit({ modules: null })
    expect(await site.install()).toEqual({ m: 'installed', n: 'installed' })
    expect(site.warnings).toEqual([expect.stringMatching(/^The list of a-n's releases may be out of date/)])
  })

  test('offline asks nobody', async () => {
    const site = await siteOf(pinned, [m1])
    expect([await site.install({ offline: true }), site.forge.requests]).toEqual([
      { m: 'a-m 1.0.0 is not in the cache' },
      [],
    ])
  })

  test('a damaged entry is fetched again', async () => {
    const site = await siteOf(pinned, [m1])
    await site.install()
    const trees = join(site.cacheDirectory, 'modules/trees')
    writeFileSync(join(trees, readdirSync(trees)[0], 'files/manifests/init.pp'), 'damaged')
    site.edit({ modules: null })
    await site.install()
    expect(site.read('modules/m/manifests/init.pp')).toContain('class m')
  })

  test('can be done without', async () => {
    const site = await siteOf(pinned, [m1])
    expect(await site.run({}, { cacheDirectory: null })).toMatchObject([{ status: 'installed' }])
  })
})

describe('a download', () => {
  test.each([
    ['a busy server', (response) => response.writeHead(503, { 'retry-after': '0' }).end()],
    ['a wrong checksum', (response) => response.end(m2.archive)],
    [
      'a cut connection',
      (response) => response.writeHead(200, { 'content-length': 99 }).write('x', () => response.destroy()),
    ],
  ])('is tried again after %s', async (_, spoil) => {
    let tries = 0
    const intercept = ({ url }, response) => url.includes('/files/') && ++tries === 1 && [spoil(response)]
    const site = await siteOf(pinned, [m1], { intercept })
    expect([await site.install(), site.versionOf('modules/m'), tries]).toEqual([{ m: 'installed' }, '1.0.0', 2])
  })

  test("that never has the Forge's checksum is not installed", async () => {
    const site = await siteOf(pinned, [release('a-m', '1.0.0', { file_sha256: null, file_md5: '0'.repeat(32) })])
    expect((await site.install()).m).toContain('does not have the checksum')
    expect(readdirSync(site.directory)).toEqual(['Puppetfile'])
  })

  test('goes through the proxy of the environment', async () => {
    const site = await siteOf(pinned, [])
    const proxy = await mockForge([m1])
    for (const name of ['no_proxy', 'NO_PROXY']) vi.stubEnv(name, '')
    vi.stubEnv('http_proxy', proxy.url)
    expect(await site.install()).toEqual({ m: 'installed' })
    expect(proxy.requests[0].url).toBe(`${site.forge.url}/v3/releases/a-m-1.0.0`)
  })

  test('comes from a Forge below a path', async () => {
    const site = await siteOf(pinned, [m1])
    await site.install({ forge: `${site.forge.url}/api/puppet` })
    expect(site.forge.requests.at(-1).url).toBe('/api/puppet/v3/files/a-m-1.0.0.tar.gz')
  })

  test('of a tarball is unpacked as it is', async () => {
    const archive = tarball({ 'manifests/init.pp': 'class m {}' })
    const { url } = await serve((_, response) => response.end(archive))
    const version = createHash('sha256').update(archive).digest('hex')
    const site = await siteOf({ Puppetfile: `mod 'm', type: 'tarball', source: '${url}/m.tgz', version: '${version}'` })
    expect([await site.install(), await site.install()]).toEqual([{ m: 'installed' }, { m: 'unchanged' }])
    expect(site.read('modules/m/manifests/init.pp')).toBe('class m {}')
  })
})

describe('the token', () => {
  const tokensOf = ({ requests }) => [...new Set(requests.map(({ headers }) => headers.authorization))]

  test.each(['an address', 'a redirect'])('goes to the chosen Forge, and not where %s leads', async (way) => {
    const other = await mockForge([m1])
    const elsewhere = `${other.url}/v3/files/a-m-1.0.0.tar.gz`
    const intercept = ({ url }, response) =>
      url.includes('/files/') && response.writeHead(302, { location: elsewhere }).end()
    const listed = way === 'an address' ? release('a-m', '1.0.0', { file_uri: elsewhere }) : m1
    const site = await siteOf(pinned, [listed], { intercept })
    vi.stubEnv('PUPCAT_FORGE_TOKEN', 'secret')
    expect(await site.install()).toEqual({ m: 'installed' })
    expect([tokensOf(site.forge), tokensOf(other)]).toEqual([['Bearer secret'], [undefined]])
  })

  test('does not go to a Forge that only the Puppetfile names', async () => {
    const site = await siteOf({}, [m1])
    site.edit({ Puppetfile: `forge '${site.forge.url}'\nmod 'a/m', '1.0.0'` })
    vi.stubEnv('PUPCAT_FORGE', '')
    const { modules } = await installModules(await site.open(), { token: 'secret' })
    expect([modules[0].status, tokensOf(site.forge)]).toEqual(['installed', [undefined]])
  })
})

describe('an archive', () => {
  test.each(['relative', 'absolute'])('with a %s path that leaves it is refused', async (kind) => {
    const path = kind === 'relative' ? 'a-m-1.0.0/../../escaped' : join(scratchFolder(), 'escaped')
    const site = await siteOf(pinned, [release('a-m', '1.0.0', { outside: { [path]: 'x' } })])
    expect((await site.install()).m).toContain('has a path outside its folder')
    expect([existsSync(path), readdirSync(site.directory)]).toEqual([false, ['Puppetfile']])
  })

  test('gives only plain files, with plain modes', async () => {
    const outside = scratchFolder({ secret: 'x' })
    const files = {
      link: { type: 'SymbolicLink', linkpath: outside },
      'link/through': 'x',
      hard: { type: 'Link', linkpath: join(outside, 'secret') },
      '.git/config': 'x',
      '.pupcat-installed': '{}',
      program: { text: 'x', mode: 0o4777 },
    }
    const site = await siteOf(pinned, [release('a-m', '1.0.0', { files })])
    expect([await site.install(), await site.install()]).toEqual([{ m: 'installed' }, { m: 'unchanged' }])
    const module = join(site.directory, 'modules/m')
    expect(readdirSync(module)).toEqual(['.pupcat-installed', 'link', 'manifests', 'metadata.json', 'program'])
    expect([readdirSync(outside), statSync(join(module, 'program')).mode & 0o7122]).toEqual([['secret'], 0o100])
    expect(site.warnings).toEqual([expect.stringMatching(/left out: .*link, .*hard$/)])
  })
})
