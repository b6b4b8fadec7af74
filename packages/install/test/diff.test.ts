import { readdirSync } from 'node:fs'
import { diffEnvironment, formatDiff } from '@pupcat/api'
import { commitAll, factsOf, failureOf, git, pupcat, repositoryOf } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { release } from './forge.ts'
import { moduleRepository, siteOf } from './support.ts'

const files = (version) => ({
  'manifests/init.pp': "class m { notify { 'm': message => [m::version(), module_directory('m')] } }",
  'lib/puppet/functions/m/version.rb': `require_relative '../../../../../n/lib/helper'
    Puppet::Functions.create_function(:'m::version') { def version = "${version} #{HELPER}" }`,
})
const releases = [
  ...['1.0.0', '2.0.0'].map((version) => release('a-m', version, { files: files(version) })),
  release('a-n', '1.0.0', { files: { 'lib/helper.rb': "HELPER = 'helped'" } }),
]
const at = (version) => `mod 'a/m', '${version}'\nmod 'a/n', '1.0.0'`

async function repository(Puppetfile, more = {}) {
  const code = {
    'manifests/site.pp': "node 'uses' { include m }\nnode default { include n }",
    ...factsOf('uses', 'other'),
  }
  const site = await siteOf({ Puppetfile, '.gitignore': 'modules\nvendor', ...code, ...more }, releases, {
    make: repositoryOf,
  })
  const diff = async (options = {}, opening = {}) =>
    diffEnvironment(await site.open(opening), {
      from: { ref: 'main' },
      jobs: 1,
      install: { forge: site.forge.url },
      ...options,
    })
  return { ...site, diff }
}

const statusesOf = ({ nodes }) => Object.fromEntries(nodes.map(({ node, status }) => [node, status]))

test.each([
  ['modules', 'auto'],
  ['vendor', 'cruby'],
])("each side has its own Puppetfile's modules in %s, and nothing is written (%s)", async (folder, ruby) => {
  const site = await repository(`moduledir '${folder}'\n${at('1.0.0')}`)
  site.edit({ Puppetfile: `moduledir '${folder}'\n${at('2.0.0')}` })
  const before = readdirSync(site.directory)
  const report = await site.diff({}, { ruby })
  expect([statusesOf(report), report.context.notes]).toEqual([{ uses: 'changed', other: 'unchanged' }, []])
  expect(formatDiff(report)).toMatch(/- .*1.0.0 helped.*\+ .*2.0.0 helped/s)
  expect(readdirSync(site.directory)).toEqual(before)
})

test('an installed module that a side does not list is not there for it, and a local one is', async () => {
  const site = await repository(at('1.0.0'), {
    'manifests/site.pp': "include own\nnode 'uses' { include m }\nnode default {}",
  })
  await site.install()
  site.edit({ Puppetfile: "mod 'a/n', '1.0.0'", 'modules/own/manifests/init.pp': 'class own {}' })
  const report = await site.diff()
  expect(statusesOf(report)).toEqual({ uses: 'failed', other: 'unchanged' })
  expect(report.nodes.find(({ node }) => node === 'uses')).toMatchObject({ problem: { code: 'UNKNOWN_CLASS' } })
  expect(site.versionOf('modules/m')).toBe('1.0.0')
})

test("each side's :control_branch is its own", async () => {
  const { url } = moduleRepository()
  const site = await repository(`mod 'data', git: '${url}', branch: :control_branch, install_path: '.'`, {
    'manifests/site.pp':
      "notify { 'at': message => file(\"${settings::manifest}/../data/at\".regsubst('/manifests/..', '')) }",
  })
  git(site.directory, 'checkout', '--quiet', '-b', 'dev')
  expect(formatDiff(await site.diff({ to: { ref: 'dev' } }))).toMatch(/main.*dev.*message.*main.*dev/s)
})

test("a fault in the old side's Puppetfile is a note, and in the new side's an error", async () => {
  const site = await repository(at('9.0.0'))
  site.edit({ Puppetfile: at('2.0.0') })
  expect((await site.diff()).context.notes).toEqual([expect.stringMatching(/old side.* a-m has no release 9.0.0/)])
  commitAll(site.directory)
  site.edit({ Puppetfile: at('9.0.0') })
  expect(await failureOf(site.diff())).toMatchObject({ message: /no release 9.0.0/, place: { line: 1 } })
})

test('a module that git holds stays the committed one, and the report says so', async () => {
  const site = await repository(at('1.0.0'), { '.gitignore': '', 'modules/m/manifests/init.pp': 'class m {}' })
  site.edit({ Puppetfile: at('2.0.0') })
  expect((await site.diff()).context.notes).toEqual([expect.stringMatching(/^Git holds m, /)])
})

test('the command says what a plain diff leaves out, and --install shows it', async () => {
  const site = await repository(at('1.0.0'))
  await site.install()
  site.edit({ Puppetfile: at('2.0.0') })
  const options = { cwd: site.directory, env: { PUPCAT_CACHE_DIR: site.cacheDirectory } }
  const plain = await pupcat(['diff', '--from', 'main'], options)
  expect(plain.stdout).toMatch(/The Puppetfiles differ: m\..*--install/s)
  expect(plain.stdout).toContain('2 nodes: 2 unchanged; 1 changed module NOT compared')
  const own = await pupcat(['diff', '--from', 'main', '--install', '--forge', site.forge.url], options)
  expect([plain.status, own.status]).toEqual([0, 2])
})
