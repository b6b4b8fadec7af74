import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { git, repositoryOf, scratchFolder } from '@pupcat/harness'
import { afterEach, expect, test, vi } from 'vitest'
import { serve } from './forge.ts'
import { moduleRepository, siteOf } from './support.ts'

afterEach(() => void vi.unstubAllEnvs())

test('each way to name a commit', async () => {
  const { url, middle } = moduleRepository()
  const cases = [
    ["tag: 'v1'", 'v1'],
    [`commit: '${middle}'`, 'middle'],
    [`ref: '${middle.slice(0, 7)}'`, 'middle'],
    ["branch: 'dev'", 'dev'],
    ["ref: 'origin/dev'", 'dev'],
    ["branch: 'gone', default_branch: 'dev'", 'dev'],
    ['', 'main'],
  ]
  const site = await siteOf({ Puppetfile: cases.map(([ref], at) => `mod('m${at}', git: '${url}', ${ref})`).join('\n') })
  await site.install()
  expect(cases.map((_, at) => site.read(`modules/m${at}/at`))).toEqual(cases.map(([, file]) => file))
  expect(readdirSync(join(site.directory, 'modules/m0'))).toEqual(['.pupcat-installed', 'at'])
})

test('a branch is followed, and the cache stands in for a repository that has gone', async () => {
  const { url, commit } = moduleRepository()
  const site = await siteOf({ Puppetfile: `mod 'b', git: '${url}', branch: 'main'\nmod 't', git: '${url}', tag: 'v1'` })
  await site.install()
  commit('later')
  expect(await site.install()).toEqual({ b: 'updated', t: 'unchanged' })
  rmSync(url, { recursive: true })
  site.edit({ modules: null })
  expect([await site.install(), site.read('modules/b/at')]).toEqual([{ b: 'installed', t: 'installed' }, 'later'])
  expect(site.warnings).toEqual([expect.stringMatching(/^'main' of .* may be out of date/)])
})

test(':control_branch is the current branch, or else the default', async () => {
  const { url } = moduleRepository()
  const Puppetfile = `mod 'data', git: '${url}', branch: :control_branch, default_branch: 'main', install_path: '.'`
  const site = await siteOf({ Puppetfile }, [], { make: repositoryOf })
  const installed = async (options = {}) => (await site.install(options)) && site.read('data/at')
  git(site.directory, 'checkout', '--quiet', '-b', 'dev')
  expect([await installed(), await installed({ controlBranch: 'other' })]).toEqual(['dev', 'main'])
  git(site.directory, 'checkout', '--quiet', '--detach')
  vi.stubEnv('GITHUB_HEAD_REF', 'dev')
  expect(await installed()).toBe('dev')
})

test('a missing ref or repository is named', async () => {
  const { url } = moduleRepository()
  const site = await siteOf({ Puppetfile: `mod 'm', git: '${url}', tag: 'v9'\nmod 'n', git: '${url}/none'` })
  expect(await site.install()).toEqual({
    m: `${url} has no branch, tag or commit 'v9'`,
    n: expect.stringMatching(/^Could not fetch .*does not appear to be a git repository/),
  })
})

test("git's own credentials are sent, and a password is never shown", async () => {
  const { url, requests } = await serve(({ headers }, response) =>
    response.writeHead(headers.authorization ? 404 : 401, { 'www-authenticate': 'Basic realm="x"' }).end(),
  )
  const helper = '"!f() { echo username=u; echo password=kept; }; f"'
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(scratchFolder({ config: `[credential]\nhelper = ${helper}` }), 'config'))
  vi.stubEnv('no_proxy', '127.0.0.1')
  const site = await siteOf({
    Puppetfile: `mod 'm', git: '${url}/m'\nmod 'n', git: '${url.replace('//', '//u:written@')}/n'`,
  })
  expect(JSON.stringify(await site.run())).not.toContain('written')
  const sent = requests.map(({ headers }) => atob(headers.authorization?.slice('Basic '.length) ?? ''))
  expect(sent).toEqual(expect.arrayContaining(['u:kept', 'u:written']))
})

test("a module's attributes start none of the user's filters, and hide no file", async () => {
  const { url } = moduleRepository({ '.gitattributes': '* filter=own export-ignore' })
  const home = scratchFolder()
  vi.stubEnv(
    'GIT_CONFIG_GLOBAL',
    join(scratchFolder({ config: `[filter "own"]\nsmudge = touch ${home}/ran` }), 'config'),
  )
  const site = await siteOf({ Puppetfile: `mod 'm', git: '${url}', tag: 'v1'` })
  await site.install()
  expect([site.read('modules/m/at'), existsSync(join(home, 'ran'))]).toEqual(['v1', false])
})
