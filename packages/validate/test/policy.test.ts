import { readFileSync, renameSync } from 'node:fs'
import { join, relative } from 'node:path'
import { openEnvironment } from '@pupcat/api'
import { edit, failureOf, pupcat, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { metadata } from './support.ts'

const OLD = { 'manifests/site.pp': 'include gone\n', 'data/common.yaml': 'a: 1\na: hunter22\n' }

async function run(directory, options = {}, paths = []) {
  const environment = await openEnvironment({ directory })
  const report = await environment.validate(
    paths.map((path) => join(directory, path)),
    options,
  )
  const shown = report.problems.map(
    ({ place, severity, rule }) => `${relative(directory, place.file)}:${place.line} ${severity} ${rule}`,
  )
  return { ...report, shown }
}

async function accepted(files = OLD) {
  const directory = scratchFolder(files)
  expect((await run(directory, { updateBaseline: true })).shown).toEqual([])
  return directory
}

describe('a baseline', () => {
  test.each([
    [
      'lines that move',
      { 'manifests/site.pp': '\n\n  include gone\n', 'data/common.yaml': 'b: 1\na: 1\na: 2\n' },
      [],
      0,
    ],
    ['an edit to the line', { 'manifests/site.pp': "include 'gone' # still\n" }, [], 0],
    ['a line that goes to another file', { 'manifests/site.pp': '', 'manifests/b.pp': 'include gone' }, [], 0],
    ['a repair', { 'manifests/site.pp': '' }, [], 1],
    ['a deleted file', { 'data/common.yaml': null }, [], 1],
    ['another mistake', { 'manifests/site.pp': 'include other' }, ['manifests/site.pp:1 error UNKNOWN_CLASS'], 1],
    [
      'a copy above the old one',
      { 'manifests/site.pp': 'contain gone\ninclude gone\n' },
      ['manifests/site.pp:1 error UNKNOWN_CLASS'],
      0,
    ],
    ['a copy in another file', { 'manifests/a.pp': 'include gone\n' }, ['manifests/a.pp:1 error UNKNOWN_CLASS'], 0],
  ])('after %s', async (_, edits, shown, fixed) => {
    const directory = await accepted()
    edit(directory, edits)
    expect(await run(directory)).toMatchObject({ shown, errors: shown.length, baseline: { fixed } })
  })

  test('holds in another folder, and has no value of the data', async () => {
    const directory = await accepted()
    const moved = join(scratchFolder(), 'else where')
    renameSync(directory, moved)
    expect(await run(moved)).toMatchObject({ shown: [], baseline: { accepted: 2, fixed: 0 } })
    expect((await run(moved, { baseline: null })).errors).toBe(2)
    expect(readFileSync(join(moved, 'pupcat-baseline.json'), 'utf8')).not.toContain('hunter22')
  })

  test('a run on some files neither misses nor drops the entries of the others', async () => {
    const directory = await accepted()
    expect((await run(directory, {}, ['manifests'])).baseline).toEqual({ accepted: 1, fixed: 0 })
    edit(directory, { 'manifests/site.pp': '' })
    await run(directory, { updateBaseline: true }, ['manifests'])
    expect((await run(directory)).baseline).toEqual({ accepted: 1, fixed: 0 })
  })

  test('covers what is said only at its first place, wherever that now is', async () => {
    const directory = await accepted({
      'environment.conf': '',
      'modules/lib/manifests/init.pp': 'class lib {}',
      'modules/m/metadata.json': metadata('m'),
      'modules/m/manifests/a.pp': 'class m::a { include lib }',
      'modules/m/manifests/b.pp': 'class m::b { contain lib }',
    })
    expect(await run(directory, {}, ['modules/m/manifests/b.pp'])).toMatchObject({
      shown: [],
      baseline: { accepted: 1 },
    })
  })

  test.each([
    [{ 'pupcat-baseline.json': '<<<<<<< HEAD' }, {}, /is not JSON/],
    [{ 'pupcat-baseline.json': '{"name": "other"}' }, { updateBaseline: true }, /is not a pupcat baseline/],
    [{ 'pupcat.yaml': 'version: 1\nvalidate: { baseline: ci/old.json }' }, {}, /old.json does not exist/],
    [{ 'pupcat.yaml': 'version: 1\nvalidate: { baseline: ../out.json }' }, { updateBaseline: true }, /leads outside/],
    [{ 'pupcat.yaml': 'version: 1\nvalidate: { rules: { SINTAX: off } }' }, {}, /no rule 'SINTAX'/],
  ])('%j is refused', async (files, options, message) => {
    expect((await failureOf(run(scratchFolder({ ...OLD, ...files }), options))).message).toMatch(message)
  })
})

test('a named rule wins over its code, and the caller over the file', async () => {
  const config = 'version: 1\nvalidate: { rules: { BAD_DATA: off, DUPLICATE_KEY: warning, UNKNOWN_CLASS: off } }'
  const directory = scratchFolder({ ...OLD, 'pupcat.yaml': config })
  expect((await run(directory)).shown).toEqual(['data/common.yaml:2 warning DUPLICATE_KEY'])
  const rules = { BAD_DATA: 'off', UNKNOWN_CLASS: 'warning' }
  expect((await run(directory, { rules })).shown).toEqual(['manifests/site.pp:1 warning UNKNOWN_CLASS'])
})

test.each(['data', 'data/', 'data/**', '**/*.yaml', './d*/{common,x}.yaml'])(
  '%s is ignored, even when named',
  async (glob) => {
    const directory = scratchFolder({ ...OLD, 'pupcat.yaml': `version: 1\nvalidate: { ignore: ['${glob}'] }` })
    expect((await run(directory)).shown).toEqual(['manifests/site.pp:1 error UNKNOWN_CLASS'])
    expect((await run(directory, {}, ['data/common.yaml'])).files).toBe(0)
  },
)

test('the command gates on new problems alone', async () => {
  const cwd = scratchFolder(OLD)
  expect((await pupcat(['validate', '--update-baseline'], { cwd })).status).toBe(0)
  edit(cwd, { 'data/more.yaml': 'b: 1\nb: 2' })
  const failed = await pupcat(['validate'], { cwd })
  expect(failed).toMatchObject({ status: 1, stdout: expect.stringContaining('rule: DUPLICATE_KEY') })
  expect(failed.stderr).toContain('1 error, 0 warnings; 2 old problems in the baseline')
  expect((await pupcat(['validate', '--rule', 'DUPLICATE_KEY=warning'], { cwd })).status).toBe(0)
})
