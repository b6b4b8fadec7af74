import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, lstatSync, readdirSync, readFileSync, symlinkSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { mergeReports } from '@pupcat/api'
import { commitAll, edit, factsOf, failureOf, git, repositoryOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Checkout } from '../src/git/checkout.ts'
import { Repository } from '../src/git/repository.ts'
import { changesOf, diffOf, statusesOf } from './support.ts'

const FILE = 'modules/m/files/f'
const site = (code, more = {}) => ({ ...factsOf('www1'), 'manifests/site.pp': code, ...more })
const serving = (attributes = '') => `file { '/a': source => 'puppet:///modules/m/f', ${attributes} }`
const detailsOf = (report) => changesOf(report).flatMap(({ details }) => details)
const changedLines = (report) => detailsOf(report).flatMap(({ lines }) => lines.filter((line) => /^[+-]/.test(line)))
const touch = (folder) => utimesSync(join(folder, FILE), 1, 1)

describe('a Hiera configuration that the old commit lacks', () => {
  const code = "notify { n: message => lookup('k', undef, undef, 'none') }"
  const config = (datadir) => `version: 5\nhierarchy: [{ name: c, datadir: ${datadir}, path: c.yaml }]`

  test('serves both sides, each with its own data', async () => {
    const folder = repositoryOf(site(code, { 'global/c.yaml': 'k: 1' }), { 'ci.yaml': config('global') })
    const opened = { hieraConfig: join(folder, 'ci.yaml') }
    const report = await diffOf(folder, {}, opened)
    expect(report.summary).toEqual({ unchanged: 1 })
    expect(report.context.notes).toEqual([expect.stringContaining("lacks ci.yaml, so the working tree's")])
    edit(folder, { 'global/c.yaml': 'k: 2' })
    expect(detailsOf(await diffOf(folder, {}, opened))).toMatchObject([{ before: '1', after: '2' }])

    commitAll(folder)
    expect((await diffOf(folder, {}, opened)).context.notes).toEqual([])
  })

  test('brings the rest of an untracked folder', async () => {
    const folder = repositoryOf(site(code), { 'ci/hiera.yaml': config('data'), 'ci/data/c.yaml': 'k: 1' })
    expect((await diffOf(folder, {}, { hieraConfig: join(folder, 'ci/hiera.yaml') })).summary).toEqual({ unchanged: 1 })
  })

  test('is like a manifest that it lacks', async () => {
    const folder = repositoryOf(site(''), { 'ci.pp': code })
    const report = await diffOf(folder, {}, { manifest: join(folder, 'ci.pp') })
    expect([report.summary, report.context.notes]).toEqual([{ unchanged: 1 }, [expect.stringContaining('lacks ci.pp')]])
  })
})

describe('a folder that is as it was committed', () => {
  /** Once the index is younger than the files, it can vouch for them. */
  function settled(files, edits = {}, links = {}) {
    const folder = repositoryOf(files)
    for (const [path, target] of Object.entries<string>(links)) symlinkSync(target, join(folder, path))
    commitAll(folder)
    const later = Date.now() / 1000 + 60
    utimesSync(join(folder, '.git/index'), later, later)
    edit(folder, edits)
    return folder
  }
  const reading = (path) =>
    site(`notify { n: message => file("\${module_directory(m)}/${path}") }`, { [FILE]: '', 'modules/n/a': 'old' })
  const EDITED = [{ before: '"old"', after: '"new"' }]

  test('is linked to, and the rest is written', () => {
    const files = {
      'same/deep/a': '',
      'edited/a': '',
      'edited/deep/a': '',
      'added/a': '',
      'gone/a': '',
      'ignores/a': '',
    }
    const edits = { 'edited/a': 'new', 'added/b': '', 'gone/a': null, 'ignores/a.log': '' }
    const repository = Repository.around(settled({ ...files, '.gitignore': '*.log' }, edits))
    const { folder } = new Checkout(repository, repository.commit('main'), join(scratchFolder(), 'old'), true)
    const names = ['same', 'edited', 'edited/deep', 'added', 'gone', 'ignores']
    const linked = names.filter((name) => lstatSync(join(folder, name)).isSymbolicLink())
    expect(linked).toEqual(['same', 'edited/deep', 'ignores'])
    expect(
      Object.keys(files)
        .map((path) => readFileSync(join(folder, path), 'utf8'))
        .join(''),
    ).toBe('')
    expect(readdirSync(join(folder, 'added'))).toEqual(['a'])
  })

  test.each([
    ['..', '../n/a', {}],
    ['.. twice', 'files/../../../modules/n/a', {}],
    ['a link', 'l', { 'modules/m/l': '../n/a' }],
    ['a link that climbs back', 'l', { 'modules/m/l': 'files/../../n/a' }],
  ])("leads by %s to the commit's own files", async (_, path, links) => {
    expect(detailsOf(await diffOf(settled(reading(path), { 'modules/n/a': 'new' }, links)))).toMatchObject(EDITED)
  })

  test('is not one with an edit that kept the size and the time', async () => {
    const folder = settled(reading('../n/a'))
    execFileSync('sh', ['-c', 'cp -p a ../../b; printf new > a; touch -r ../../b a'], { cwd: `${folder}/modules/n` })
    expect(detailsOf(await diffOf(folder))).toMatchObject(EDITED)
  })

  test('is no link to a glob or a recursive source, and nor is an ignored one', async () => {
    const files = site(serving('recurse => true'), {
      '.gitignore': 'ignored',
      'manifests/deep/more.pp': 'notify { more: }',
      [`${FILE}/a`]: '',
      [`${FILE}/deep/a`]: '',
    })
    const edits = { [`${FILE}/ignored/a`]: '', [`${FILE}/new`]: 'new', 'manifests/empty.pp': '' }
    expect(detailsOf(await diffOf(settled(files, edits)))).toHaveLength(1)
  })

  test("may hold the site's configuration and its classifier's answers", async () => {
    const files = { ...site(''), 'pupcat.yaml': 'version: 1', 'enc/www1.yaml': 'parameters: {}' }
    const folder = settled(Object.fromEntries(Object.entries(files).map(([path, text]) => [`site/${path}`, text])))
    expect((await diffOf(`${folder}/site`, {}, { enc: `${folder}/site/enc` })).summary).toEqual({ unchanged: 1 })
  })
})

describe('a file that git converts', () => {
  test.each([
    ['eol=crlf', 'f text eol=crlf', 'false', '\r\n'],
    ['eol=crlf, but saved with LF', 'f text eol=crlf', 'false', '\n'],
    ['text=auto', '* text=auto', 'false', '\r\n'],
    ['autocrlf', '', 'true', '\r\n'],
    ['autocrlf=input', '', 'input', '\r\n'],
  ])('by %s shows only real changes', async (_, attributes, autocrlf, end) => {
    const lines = (...texts) => ({ [FILE]: texts.map((text) => text + end).join('') })
    const folder = repositoryOf(site(serving(), { '.gitattributes': attributes }), lines('a', 'bbbb', 'c'))
    git(folder, 'config', 'core.autocrlf', autocrlf)
    commitAll(folder)
    touch(folder)
    expect((await diffOf(folder)).summary).toEqual({ unchanged: 1 })

    // With CRLF, it now has the size of the stored file.
    edit(folder, lines('a', 'x', 'c'))
    const expected = ['-bbbb', '+x'].map((line) => line + end.slice(0, -1))
    expect(changedLines(await diffOf(folder))).toEqual(expected)
    commitAll(folder)
    expect(changedLines(await diffOf(folder, { from: { ref: 'HEAD~' }, to: { ref: 'HEAD' } }))).toEqual(expected)
  })

  test('is the same under a new name', async () => {
    const code = (name) => `notify { n: message => file('m/${name}') }`
    const files = { '.gitattributes': '**/files/* eol=crlf', [FILE]: 'a\r\n' }
    const folder = repositoryOf(site(code('f'), files), site(code('g'), { [FILE]: null, 'modules/m/files/g': 'a\r\n' }))
    expect((await diffOf(folder)).summary).toEqual({ unchanged: 1 })
  })

  test('by its encoding may be touched', async () => {
    const folder = repositoryOf(
      site(serving(), { '.gitattributes': 'f working-tree-encoding=UTF-16LE', [FILE]: 'a\0' }),
    )
    touch(folder)
    expect((await diffOf(folder)).summary).toEqual({ unchanged: 1 })
  })

  test('by LFS may be touched', async () => {
    const digest = createHash('sha256').update('big').digest('hex')
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${digest}\nsize 3\n`
    const folder = repositoryOf(site(serving(), { '.gitattributes': 'f filter=lfs', [FILE]: pointer }), {
      [FILE]: 'big',
    })
    expect((await diffOf(folder)).summary).toEqual({ unchanged: 1 })
    edit(folder, { [FILE]: 'bog' })
    expect((await diffOf(folder)).summary).toEqual({ changed: 1 })
  })

  test('is not one whose new line ends git would commit', async () => {
    const folder = repositoryOf(site(serving(), { '.gitattributes': 'f -text', [FILE]: 'a\n' }), { [FILE]: 'a\r\n' })
    git(folder, 'config', 'core.autocrlf', 'true')
    expect(changedLines(await diffOf(folder))).toEqual(['-a', '+a\r'])
  })
})

describe('chmod +x of a source', () => {
  const change = [{ name: 'puppet:///modules/m/f', before: 'not executable', after: 'executable' }]
  test.each([
    ['source_permissions => use', 'true', change],
    ['source_permissions => use_when_creating', 'true', change],
    ["source_permissions => use, mode => '0644'", 'true', []],
    ['', 'true', []],
    ['source_permissions => use', 'false', []],
  ])('with %j and core.fileMode %s', async (attributes, fileMode, expected) => {
    const folder = repositoryOf(site(serving(attributes), { [FILE]: 'a\n' }))
    git(folder, 'config', 'core.fileMode', fileMode)
    chmodSync(join(folder, FILE), 0o775)
    const report = await diffOf(folder)
    expect(detailsOf(report)).toMatchObject(expected)
    expect(report.summary).toEqual(expected.length > 0 ? { changed: 1 } : { unchanged: 1 })
  })
})

describe('a submodule whose old commit is not there', () => {
  const withSubmodule = (code) => {
    const files = { 'manifests/init.pp': 'class m {}', 'files/f': '' }
    const folder = repositoryOf({ ...factsOf('db1', 'www1'), 'manifests/site.pp': `node www1 { ${code} } node db1 {}` })
    git(folder, 'clone', '--quiet', repositoryOf(files), 'modules/m')
    commitAll(folder)
    edit(folder, { 'modules/m/.git': null })
    return folder
  }
  const bumped = (code) => {
    const folder = withSubmodule(code)
    edit(folder, { 'modules/m/README': 'new' })
    git(join(folder, 'modules/m'), 'init', '--quiet')
    commitAll(join(folder, 'modules/m'))
    return folder
  }

  test.each([
    ['include m', false],
    ['include m', true],
    [serving(), false],
  ])('fails the nodes that have %s (compileBoth: %s)', async (code, compileBoth) => {
    const report = await diffOf(bumped(code), { compileBoth })
    expect(statusesOf(report)).toEqual({ db1: 'unchanged', www1: 'failed' })
    expect(report.nodes[1].fromProblem.message).toContain('The submodule modules/m has changed')
  })

  test('is named as the cause where the old code fails on the new files', async () => {
    const folder = bumped('include m::old')
    edit(folder, { 'manifests/site.pp': 'include m' })
    expect((await diffOf(folder)).nodes[1].fromProblem.message).toContain('The submodule modules/m has changed')
  })

  test('is not mentioned if no node reads it', async () => {
    const folder = bumped('include o')
    const metadata = JSON.stringify({ source: '', author: '', version: '1.0.0', license: '', dependencies: [] })
    edit(folder, {
      'modules/m/metadata.json': metadata,
      'modules/m/lib/puppet/functions/unused.rb': '',
      'modules/o/metadata.json': metadata,
      'modules/o/manifests/init.pp': "class o { thing { t: tag => [one(), lookup('k', undef, undef, 'a')] } }",
      'modules/o/lib/puppet/functions/one.rb': "Puppet::Functions.create_function(:one) { def one = 'b' }",
      'modules/o/lib/puppet/type/thing.rb': 'Puppet::Type.newtype(:thing) { newparam(:name) }',
    })
    git(folder, 'add', 'modules/o')
    git(folder, 'commit', '--quiet', '--message=o')
    const report = await diffOf(folder)
    expect([report.summary, report.context.notes]).toEqual([{ unchanged: 2 }, []])
  })

  test('is only noted if it has not moved, whichever shard reads it', async () => {
    const folder = withSubmodule('include m')
    const shards = await Promise.all([1, 2].map((index) => diffOf(folder, { shard: { index, count: 2 } })))
    expect(shards.map(({ context }) => context.notes.length)).toEqual([0, 1])
    expect(mergeReports(shards)).toEqual(await diffOf(folder))
  })
})

describe('a clone', () => {
  const cloneOf = (...flags) => {
    const version = (n) =>
      Object.fromEntries([1, 2, 3, 4, 5].map((m) => [`manifests/${m}.pp`, `notify { '${n}${m}': }`]))
    const origin = repositoryOf({ ...factsOf('www1'), ...version(1) })
    git(origin, 'branch', 'production')
    edit(origin, version(2))
    commitAll(origin)
    git(origin, 'config', 'uploadpack.allowFilter', 'true')
    git(origin, 'config', 'uploadpack.allowAnySHA1InWant', 'true')
    const folder = scratchFolder()
    git(folder, 'clone', '--quiet', ...flags, `file://${origin}`, '.')
    return { folder, origin }
  }
  const hintFor = async (folder, ref) => (await failureOf(diffOf(folder, { from: { ref } }))).hint

  test.each([
    ['blob:none', 1],
    ['tree:0', 2],
  ])('with the filter %s fetches %i times', async (filter, fetches) => {
    vi.stubEnv('GIT_NO_LAZY_FETCH', '0')
    onTestFinished(() => vi.unstubAllEnvs())
    const { folder } = cloneOf(`--filter=${filter}`)
    const packs = () => readdirSync(join(folder, '.git/objects/pack')).filter((name) => name.endsWith('.pack')).length
    const before = packs()
    expect(changesOf(await diffOf(folder, { from: { ref: 'HEAD~' } }))).toHaveLength(10)
    expect(packs() - before).toBe(fetches)
  })

  test('that is partial says when its remote is gone', async () => {
    const { folder, origin } = cloneOf('--filter=blob:none')
    edit(origin, { '.git': null })
    expect((await failureOf(diffOf(folder, { from: { ref: 'HEAD~' } }))).message).toContain('into the partial clone')
  })

  test('that is whole is not blamed for a wrong name', async () => {
    const { folder } = cloneOf()
    expect(await hintFor(folder, 'mian~1')).toBe("Did you mean 'main~1'?")
    expect(await hintFor(folder, 'production')).toBe("Did you mean 'origin/production'?")
    expect(await hintFor(folder, 'HEAD~9')).toBe("'HEAD' exists, but has no such ancestor.")
    expect(await hintFor(folder, 'nothing-like-it')).not.toMatch(/shallow|depth/)
  })

  test.each(['production', 'origin/production', 'HEAD^1', 'an id'])(
    'that is shallow gets a command that fetches %s',
    async (name) => {
      const { folder, origin } = cloneOf('--depth=1')
      const ref = name === 'an id' ? git(origin, 'rev-parse', 'production') : name
      const [, command] = /'git (fetch [^']*)'/.exec(await hintFor(folder, ref))
      git(folder, ...command.split(' '))
      expect((await diffOf(folder, { from: { ref } })).summary).toEqual({ changed: 1 })
    },
  )
})
