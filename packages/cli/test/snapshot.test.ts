import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pupcat, scratchFolder, writeFiles } from '@pupcat/harness'
import { expect, test } from 'vitest'

const site = (word, more = '') => `file { '/a': content => "one\\n${word}\\n" } notify { n: } ${more}`

async function storedFleet() {
  const facts = Object.fromEntries(['a', 'b', 'c', 'd'].map((node) => [`facts/${node}.json`, '{"kernel": "Linux"}']))
  const cwd = scratchFolder({ 'manifests/site.pp': site('two'), 'snapshots/foreign.snap': '// Jest', ...facts })
  const snapshot = (...args) => pupcat(['snapshot', ...args], { cwd })
  expect(await snapshot('--update', '--jobs', '2')).toMatchObject({ status: 0, stdout: 'Written: a, b, c, d\n' })
  return { cwd, snapshot, read: (name) => readFileSync(join(cwd, name), 'utf8') }
}

test('changed, missing, obsolete and failing nodes are reported, and --update puts right what it can', async () => {
  const { cwd, snapshot, read } = await storedFleet()
  const stored = read('snapshots/c.snap')
  rmSync(join(cwd, 'facts/d.json'))
  writeFiles(cwd, { 'manifests/site.pp': site('2', 'if $clientcert == c { fail(no) }'), 'facts/e.json': '{"a": 1}' })

  const found = await snapshot('--report', 'whole.json')
  expect(found.status).toBe(1)
  expect(found.stdout).toMatchInlineSnapshot(`
    "Changed: a, b
     File["/a"]
       ...
       content => text
         | one
    -    | two
    +    | 2

    Obsolete: d
    Missing: e
    "
  `)
  expect(found.stderr).toContain('Snapshots: 0 unchanged, 2 changed, 1 missing, 1 obsolete')
  expect(read('snapshots/a.snap')).toBe(stored)

  // Shards run on other machines, in other folders.
  const elsewhere = scratchFolder()
  cpSync(cwd, elsewhere, { recursive: true })
  await snapshot('--shard', '1/2', '--report', '1.json')
  await pupcat(['snapshot', '--shard', '2/2', '--report', join(cwd, '2.json')], { cwd: elsewhere })
  expect((await pupcat(['merge', '2.json', '1.json', '--report', 'merged.json'], { cwd })).status).toBe(1)
  expect(read('merged.json')).toBe(read('whole.json'))
  expect(JSON.parse(read('whole.json')).summary).toEqual({ changed: 2, added: 1, removed: 1, failed: 1 })

  expect(await snapshot('-u')).toMatchObject({ status: 1, stdout: 'Updated: a, b\nDeleted: d\nWritten: e\n' })
  expect(readdirSync(join(cwd, 'snapshots'))).toEqual(['a.snap', 'b.snap', 'c.snap', 'e.snap', 'foreign.snap'])
  expect(read('snapshots/c.snap')).toBe(stored)
  expect(await snapshot('--node', 'a')).toMatchObject({ status: 0, stdout: '' })
})

test('a missing or an obsolete snapshot fails alone', async () => {
  const { cwd, snapshot, read } = await storedFleet()
  writeFiles(cwd, { 'snapshots/b.snap': `\ufeff${read('snapshots/b.snap').replaceAll('\n', '\r\n')}` })
  rmSync(join(cwd, 'facts/d.json'))
  expect(await snapshot()).toMatchObject({ status: 1, stdout: 'Obsolete: d\n' })
  for (const node of ['a', 'd']) rmSync(join(cwd, `snapshots/${node}.snap`))
  expect(await snapshot()).toMatchObject({ status: 1, stdout: 'Missing: a\n' })
})

test('a damaged snapshot is an error at its line, until it is written again', async () => {
  const { cwd, snapshot, read } = await storedFleet()
  writeFiles(cwd, { 'snapshots/a.snap': 'pupcat snapshot, version 1\n<<<<<<< HEAD\n' })
  expect(await snapshot()).toMatchObject({ status: 1, stderr: expect.stringContaining('snapshots/a.snap:2:1') })
  expect((await snapshot('--update', '--node', 'a', '--only', 'type=notify')).status).toBe(0)
  expect(read('snapshots/a.snap')).toBe('pupcat snapshot, version 1\n\nNotify["n"]\n  in "Class[main]"\n')
  expect((await snapshot('--only', 'title=n')).status).toBe(64)
})
