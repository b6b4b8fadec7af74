import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { formatDiff } from '@pupcat/api'
import { commitAll, edit, factsOf, failureOf, git, repositoryOf, scratchFolder, writeFiles } from '@pupcat/harness'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { changesOf, diffOf, statusesOf } from './support.ts'

const site = (code, more = {}) => ({ ...factsOf('www1'), 'manifests/site.pp': code, ...more })
const says = (message) => `notify { 'n': message => ${message} }`
const valuesOf = (report) =>
  changesOf(report).flatMap(({ details }) => details.map(({ before, after }) => [before, after]))
const MODULE = { 'modules/m/manifests/init.pp': 'class m {}' }

describe('the sides', () => {
  test('a change has the line of its resource and of its parameter', async () => {
    const code = (mode) => `File { mode => '${mode}' }\n\nfile { '/a': }`
    const [change] = changesOf(await diffOf(repositoryOf(site(code('0644')), site(code('0600')))))
    expect(change.place).toEqual({ file: 'manifests/site.pp', line: 3 })
    expect(change.details[0].place).toEqual({ file: 'manifests/site.pp', line: 1 })
  })

  test('two commits leave the working tree out', async () => {
    const folder = repositoryOf(site(says(1)), site(says(2)))
    commitAll(folder)
    git(folder, 'tag', '--annotate', '--message=v2', 'v2')
    edit(folder, site('broken {'))
    expect(valuesOf(await diffOf(folder, { from: { ref: 'HEAD~1' }, to: { ref: 'v2' } }))).toEqual([['1', '2']])
  })

  test.each([
    ['old', 'fail("no")', '', ['fromProblem']],
    ['new', '', 'fail("no")', ['problem']],
    ['old and new', 'fail("no")', 'fail("no")', ['problem', 'fromProblem']],
  ])('a failure on the %s side is a failure', async (_, before, after, fields) => {
    const [node] = (await diffOf(repositoryOf(site(before), site(after)))).nodes
    expect(node.status).toBe('failed')
    expect(['problem', 'fromProblem'].filter((field) => node[field])).toEqual(fields)
    expect(node[fields[0]].place).toMatchObject({ file: 'manifests/site.pp', line: 1 })
  })

  test('a broken environment.conf fails its side', async () => {
    const folder = repositoryOf(site('', { 'environment.conf': '???' }), { 'environment.conf': '' })
    expect((await diffOf(folder)).nodes[0].fromProblem.code).toBe('BAD_CONFIG')
    expect((await diffOf(folder, { from: {}, to: { ref: 'main' } })).nodes[0].problem.code).toBe('BAD_CONFIG')
  })

  test('an upgrade needs no git', async () => {
    const code = `${says('$serverversion')}\nif $trusted['certname'] == 'old1' { notice($unset) }`
    const report = await diffOf(scratchFolder(site(code, factsOf('old1'))), { from: { compat: 7 } })
    expect(statusesOf(report)).toEqual({ old1: 'failed', www1: 'changed' })
    expect(formatDiff(report)).toContain('message: "7.23.0" → "8.11.0"')
  })

  test("the clock, random numbers and the checkout's place are the same", async () => {
    const code = says(`[
      String(Timestamp()), inline_template('<%= rand(10**9) %> <%= Time.now.to_f %> <%= __FILE__ %>'),
      module_directory('m'), find_file('m/f'), $settings::modulepath, template('m/t.erb'),
    ]`)
    const files = { ...MODULE, 'modules/m/files/f': '', 'modules/m/templates/t.erb': '<%= __FILE__ %>' }
    const report = await diffOf(repositoryOf(site(code, files)), { compileBoth: true })
    expect(report.nodes).toEqual([{ node: 'www1', status: 'unchanged' }])
  })

  test('an environment in a subfolder reads no more of a commit than of the working tree', async () => {
    const code = says(`find_file("\${module_directory('m')}/../../../../private")`)
    const inside = Object.entries({ 'manifests/site.pp': code, ...MODULE })
    const files = Object.fromEntries(inside.map(([name, text]) => [`environments/production/${name}`, text]))
    const folder = repositoryOf({ ...files, ...factsOf('www1'), private: '' })
    expect((await diffOf(folder, { compileBoth: true })).summary).toEqual({ unchanged: 1 })
  })
})

describe('files behind puppet:/// addresses', () => {
  const served = async (attributes, files, edits) => {
    const inModule = (entries) =>
      Object.fromEntries(Object.entries(entries).map(([name, text]) => [`modules/m/files/${name}`, text]))
    const report = await diffOf(repositoryOf(site(`file { '/a': ${attributes} }`, inModule(files)), inModule(edits)))
    return changesOf(report).flatMap(({ details }) =>
      details.map(({ kind, name, lines, hidden, after }) =>
        [kind, name.replace('puppet:///modules/m/', ''), hidden ?? after ?? lines.at(-1)].join(' '),
      ),
    )
  }
  const from = (...names) => `source => [${names.map((name) => `'puppet:///modules/m/${name}'`)}]`

  test.each([
    ['a file', from('f'), { f: 'a\n' }, { f: 'b\n' }, ['changed f +b']],
    ['a deleted file', from('f'), { f: 'a\n' }, { f: null }, ['removed f -a']],
    ['a binary file', from('f'), { f: '\0a' }, { f: '\0b' }, ['changed f 2 bytes']],
    ['a source that now comes first', from('new', 'f'), { f: 'a\n' }, { new: 'b\n' }, ['changed new +b']],
    ['a source that is not reached', from('f', 'g'), { f: 'a\n', g: 'a\n' }, { g: 'b\n' }, []],
    ['show_diff off', `${from('f')}, show_diff => false`, { f: 'a\n' }, { f: 'b\n' }, ['changed f show_diff']],
    ['a folder that is not recursed', from('d'), { 'd/a': 'a\n' }, { 'd/a': 'b\n' }, []],
    [
      'a folder',
      `${from('d')}, recurse => remote`,
      { 'd/same': '', 'd/x/edited': 'a\n', 'd/gone': 'a\n' },
      { 'd/x/edited': 'b\n', 'd/gone': null, 'd/.new': 'c\n' },
      ['added d/.new +c', 'removed d/gone -a', 'changed d/x/edited +b'],
    ],
    [
      'all of several folders',
      `${from('d', 'e')}, recurse => true, sourceselect => all`,
      { 'd/a': 'a\n', 'e/a': 'a\n', 'e/b': 'a\n' },
      { 'e/a': 'hidden\n', 'e/b': 'b\n' },
      ['changed e/b +b'],
    ],
  ])('%s', async (_, attributes, files, edits, expected) => {
    expect(await served(attributes, files, edits)).toEqual(expected)
  })
})

test('a served file is compared to its last byte, even above the limit on what code may read', async () => {
  const tarball = (last) => ({ 'modules/m/files/big': 'x'.repeat(3_000_000) + last })
  const folder = repositoryOf(site("file { '/a': source => 'puppet:///modules/m/big' }", tarball('a')))
  const opened = { limits: { fileBytes: 1000 } }
  expect((await diffOf(folder, {}, opened)).summary).toEqual({ unchanged: 1 })
  edit(folder, tarball('b'))
  expect(valuesOf(await diffOf(folder, {}, opened))).toEqual([['3000001 bytes', '3000001 bytes']])
})

describe('the repository', () => {
  test('is left as it was, runs none of its programs, and no checkout stays behind', async () => {
    const outside = scratchFolder({ program: '#!/bin/sh\ntouch "$0.ran"\ncat\n', 'tmp/.keep': '' })
    const program = join(outside, 'program')
    chmodSync(program, 0o755)
    const folder = repositoryOf(site(says(1), { '.gitattributes': '* filter=spy diff=spy' }), site(says(2)))
    for (const key of ['filter.spy.smudge', 'filter.spy.clean', 'diff.spy.textconv', 'core.fsmonitor', 'core.pager']) {
      git(folder, 'config', key, program)
    }
    writeFiles(folder, { '.git/hooks/.keep': '' })
    for (const hook of ['post-checkout', 'post-index-change', 'reference-transaction']) {
      symlinkSync(program, join(folder, '.git/hooks', hook))
    }
    const state = () =>
      readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, name)).mtimeMs])
    const before = state()
    vi.stubEnv('TMPDIR', join(outside, 'tmp'))
    onTestFinished(() => vi.unstubAllEnvs())

    expect(valuesOf(await diffOf(folder))).toEqual([['1', '2']])
    expect(state()).toEqual(before)
    expect(readdirSync(outside, { recursive: true }).sort()).toEqual(['program', 'tmp', 'tmp/.keep'])
  })

  test.each(['nope', '', '--all', '--output=made', '$(touch made)', 'main; touch made', 'main:manifests', '^main'])(
    'has no commit %j',
    async (ref) => {
      const folder = repositoryOf(site(''))
      expect((await failureOf(diffOf(folder, { from: { ref } }))).message).toContain(`has no commit '${ref}'`)
      expect(existsSync(join(folder, 'made'))).toBe(false)
    },
  )

  test('must exist for a ref', async () => {
    expect((await failureOf(diffOf(scratchFolder(site(''))))).message).toMatch(/Could not find a git repository/)
  })

  test('keeps files that git would leave out of an archive, and odd names', async () => {
    const files = { '.gitattributes': '* export-ignore', 'manifests/naïve "x"\t.pp': says(1) }
    expect((await diffOf(repositoryOf(site('', files)))).summary).toEqual({ unchanged: 1 })
  })

  test('line ends that git converts are no change', async () => {
    const files = { '.gitattributes': '*.bat text eol=crlf', 'modules/m/files/a.bat': 'a\r\nb\r\n' }
    const folder = repositoryOf(site(says("file('m/a.bat')"), files))
    expect(git(folder, 'cat-file', '-s', 'main:modules/m/files/a.bat')).toBe('4')
    expect((await diffOf(folder)).summary).toEqual({ unchanged: 1 })
    edit(folder, { 'modules/m/files/a.bat': 'a\r\nc\r\n' })
    utimesSync(join(folder, 'modules/m/files/a.bat'), 1, 1)
    expect((await diffOf(folder)).summary).toEqual({ changed: 1 })
  })
})

describe('modules', () => {
  test.each([
    ['ignored', { '.gitignore': '/modules/' }, []],
    ['untracked', {}, []],
    [
      'untracked beside tracked',
      { 'modules/own/manifests/init.pp': '' },
      [expect.stringContaining('not hold modules/m,')],
    ],
  ])('%s ones come from the working tree', async (_, files, notes) => {
    const folder = repositoryOf(site(`include m ${says(1)}`, files), { ...MODULE, ...site(`include m ${says(2)}`) })
    const report = await diffOf(folder)
    expect(valuesOf(report)).toEqual([['1', '2']])
    expect(report.context.notes).toEqual(notes)
    expect(readFileSync(join(folder, 'modules/m/manifests/init.pp'), 'utf8')).toBe('class m {}')
  })

  test('one that git holds now is not lent to a commit before it', async () => {
    const folder = repositoryOf(site('include m'), MODULE)
    commitAll(folder)
    expect((await diffOf(folder, { from: { ref: 'HEAD~' } })).nodes[0].fromProblem.code).toBe('UNKNOWN_CLASS')
  })

  test('an untracked fork of an installed one is a change', async () => {
    const files = { '.gitignore': 'modules', 'environment.conf': 'modulepath = site:modules', 'site/own/README': '' }
    const folder = repositoryOf(site('include m', files), {
      ...MODULE,
      'site/m/manifests/init.pp': `class m { ${says(1)} }`,
    })
    expect((await diffOf(folder)).summary).toEqual({ changed: 1 })
  })

  test('a submodule is read at the commit that each side names', async () => {
    const module = repositoryOf({ 'manifests/init.pp': `class m { ${says(1)} }` })
    const folder = repositoryOf(site('include m'))
    git(folder, 'clone', '--quiet', module, 'modules/m')
    commitAll(folder)
    edit(folder, { 'modules/m/manifests/init.pp': `class m { ${says(2)} }` })
    commitAll(join(folder, 'modules/m'))
    expect(valuesOf(await diffOf(folder))).toEqual([['1', '2']])

    edit(folder, { 'modules/m/.git': null })
    expect((await diffOf(folder)).context.notes).toEqual([expect.stringContaining('submodule modules/m')])
  })

  test('differing Puppetfiles are reported, and each side takes a module path', async () => {
    const module = (version) => ({
      'm/manifests/init.pp': `class m { ${says(version)} file { module_directory('m'): } }`,
    })
    const [old, now] = [scratchFolder(module(1)), scratchFolder(module(2))]
    const folder = repositoryOf(site('include m', { Puppetfile: "mod 'a/m', '1'\nmod 'a/same', '1'\nmod 'gone'" }), {
      Puppetfile: '# pinned\nmod "a/same",\n  "1" # why\nmod \'a/m\', \'2\'',
    })
    const blind = await diffOf(folder, {}, { modulePath: now })
    expect(blind.context.notes).toEqual([expect.stringMatching(/^The Puppetfiles differ: gone, m\. .*NOT shown/)])

    const report = await diffOf(folder, { from: { ref: 'main', modulePath: old }, to: { modulePath: now } })
    expect(valuesOf(report)).toEqual([['1', '2']])
    expect(report.context.notes).toEqual([expect.stringContaining('its own module path')])
    expect((await failureOf(diffOf(folder, { from: { modulePath: `${old}x` } }))).message).toMatch(/does not exist/)
  })
})
