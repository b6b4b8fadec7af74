import { readdirSync, readlinkSync } from 'node:fs'
import { join } from 'node:path'
import { failureOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { release } from './forge.ts'
import { moduleRepository, siteOf } from './support.ts'

const own = (needs = {}) => ({
  'metadata.json': JSON.stringify(release('me-own', '1.0.0', { needs }).metadata),
  'manifests/init.pp': 'class own { include m }',
})
const m = ['1.0.0', '2.0.0', '3.0.0'].map((version) => release('a-m', version))

describe('.fixtures.yml', () => {
  test('gives a module its fixtures, which a compile then finds', async () => {
    const { url } = moduleRepository({ 'inner/deep': 'x' })
    const fixtures = `defaults:
  repositories: {branch: dev}
fixtures:
  forge_modules:
    m: {repo: a/m, ref: 2.0.0}
  repositories:
    plain: ${url}
    tagged: {repo: ${url}, ref: v1, target: spec/fixtures/other}
    part: {repo: ${url}, subdir: inner}
    old: {repo: ${url}, puppet_version: '< 6.0.0'}
  symlinks:
    own: "#{source_dir}"
    helper: "#{File.join(source_dir, 'spec', 'helper')}"`
    const site = await siteOf({ ...own({ 'a/unused': '1.x' }), '.fixtures.yml': fixtures, 'spec/helper/x': '' }, m)
    expect(Object.values(await site.install())).toEqual(Array(6).fill('installed'))
    const files = ['modules/plain/at', 'other/tagged/at', 'modules/part/deep'].map((path) =>
      site.read(`spec/fixtures/${path}`),
    )
    expect(files).toEqual(['dev', 'v1', 'x'])
    const links = ['own', 'helper'].map((name) => readlinkSync(join(site.directory, 'spec/fixtures/modules', name)))
    expect(links).toEqual(['../../..', '../../helper'])
    const catalog = await (await site.open()).compile({ class: 'own' })
    expect(catalog.resource('Notify[m]').parameters.message).toBe('2.0.0')

    site.edit({ '.fixtures.yml': 'fixtures:\n  forge_modules:\n    helper: a/m' })
    expect(await site.install()).toMatchObject({ m: 'unchanged', own: 'removed', helper: 'removed', tagged: 'removed' })
    expect(readdirSync(join(site.directory, 'spec/helper'))).toEqual(['x'])
  })

  test.each([
    ['other: 1', "The file has no 'fixtures'", 1],
    ['fixtures:\n  repositories: [a]', "'repositories' must map names to their sources", 2],
    ['fixtures:\n  repositories:\n    m: {ref: v1}', "The fixture 'm' has no 'repo'", 3],
    ['fixtures:\n  symlinks:\n    ../m: x', "'../m' is not the name of a folder", 3],
    ['fixtures:\n  symlinks:\n    m: {repo: x, target: ..}', 'leads outside the repository', 3],
    ['fixtures:\n  repositories:\n    m: "ext::program"', 'would run a program', 3],
  ])('refuses %j', async (text, message, line) => {
    const site = await siteOf({ ...own(), '.fixtures.yml': text })
    expect(await failureOf(site.install())).toMatchObject({
      message: expect.stringContaining(message),
      place: { line },
    })
  })
})

describe('metadata.json', () => {
  const versions = async (needs, releases) => {
    const site = await siteOf(own(needs), releases)
    const names = Object.keys(await site.install())
    return {
      site,
      found: Object.fromEntries(names.map((name) => [name, site.versionOf(`spec/fixtures/modules/${name}`)])),
    }
  }

  test("gives the newest releases that fit all ranges, and their dependencies'", async () => {
    const releases = [
      ...m,
      release('a-m', '2.5.0', { deleted_at: '2024-01-01 00:00:00 +0000' }),
      release('a-n', '1.0.0', { needs: { 'a/m': '< 3.0.0', 'a/deep': '1.x', 'me/own': '>= 1.0.0' } }),
      release('a-deep', '1.1.0', { needs: { 'a/n': '>= 1.0.0' } }),
    ]
    const { site, found } = await versions({ 'a/m': '>= 1.0.0', 'a-n': '>= 1.0.0' }, releases)
    expect(found).toEqual({ m: '2.0.0', n: '1.0.0', deep: '1.1.0' })
    site.forge.requests.length = 0
    expect([Object.values(await site.install()), site.forge.requests]).toEqual([Array(3).fill('unchanged'), []])
  })

  test('takes an older release where the newest asks too much', async () => {
    const n = [
      release('a-n', '1.0.0', { needs: { 'a/m': '1.x' } }),
      release('a-n', '2.0.0', { needs: { 'a/m': '3.x' } }),
    ]
    expect((await versions({ 'a/m': '< 3.0.0', 'a/n': '>= 1.0.0' }, [...m, ...n])).found).toEqual({
      m: '1.0.0',
      n: '1.0.0',
    })
  })

  test('names a conflict', async () => {
    const releases = [...m, release('a-n', '1.0.0', { needs: { 'a/m': '3.x' } })]
    const { message } = await failureOf(versions({ 'a/m': '1.x', 'a/n': '1.x' }, releases))
    expect(message).toBe("No release of a-m fits: metadata.json wants '1.x', a-n 1.0.0 wants '3.x'")
  })
})
