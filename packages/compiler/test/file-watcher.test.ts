import { renameSync, rmSync } from 'node:fs'
import { relative } from 'node:path'
import { edit, scratchFolder } from '@pupcat/harness'
import { expect, onTestFinished, test, vi } from 'vitest'
import { FileWatcher } from '../src/files/file-watcher.ts'

vi.setConfig({ testTimeout: 60_000 })

function watching(folder, scopes, { outputs = [], since = undefined } = {}) {
  const watcher = new FileWatcher(outputs.map((name) => `${folder}/${name}`))
  onTestFinished(() => watcher.close())
  const paths = Object.entries(scopes).map(([name, watched]) => ({ path: `${folder}/${name}`, ...watched }))
  watcher.watch(paths, since)
  /** All that changes until `last` does. Events come in order, so what is not among them was passed over. */
  const until = async (last) => {
    const seen = new Set()
    while (!seen.has(last)) for (const path of await watcher.changes()) seen.add(relative(folder, path))
    return [...seen].sort()
  }
  return { watcher, until }
}

const ENTRY = { scope: 'entry' }

test('it follows a file through atomic saves, and passes over its neighbours', async () => {
  const folder = scratchFolder({ 'a/file': '' })
  const { until } = watching(folder, { 'a/file': ENTRY })
  for (const text of ['one', 'two']) {
    edit(folder, { 'a/other': text, 'a/file.tmp': text })
    renameSync(`${folder}/a/file.tmp`, `${folder}/a/file`)
    expect(await until('a/file')).toEqual(['a/file'])
  }
})

test('it waits for a path whose folders come, go and come again', async () => {
  const folder = scratchFolder()
  const { until } = watching(folder, { 'a/b/file': ENTRY })
  for (let round = 0; round < 2; round++) {
    edit(folder, { 'a/b/file': '' })
    await until('a')
    edit(folder, { 'a/b/file': 'edited' })
    expect(await until('a/b/file')).toEqual(['a/b/file'])
    renameSync(`${folder}/a`, `${folder}/moved${round}`)
    expect(await until('a')).toContain('a')
  }
})

test("a folder stands for its names and a tree for all below it, but for editors' files and the caller's output", async () => {
  const folder = scratchFolder({ 'names/old': '', 'tree/deep/old.pp': '' })
  const scopes = { names: { scope: 'names' }, tree: { scope: 'tree', endings: ['.pp'] }, last: ENTRY }
  const { until } = watching(folder, scopes, { outputs: ['tree/out'] })
  edit(folder, { 'names/.new.swp': '', 'names/new': '', 'names/old~': '', 'tree/log.txt': '', 'tree/out/a.pp': '' })
  edit(folder, { 'tree/deep/old.pp': 'x', 'tree/fresh/a.pp': '', last: '' })
  expect(await until('last')).toEqual(['last', 'names/new', 'tree/deep/old.pp', 'tree/fresh'])
  edit(folder, { 'tree/fresh/a.pp': 'x' })
  expect(await until('tree/fresh/a.pp')).toContain('tree/fresh/a.pp')
})

test('an edit between a read and the watch counts', async () => {
  const folder = scratchFolder({ edited: '', deleted: '' })
  rmSync(`${folder}/deleted`)
  const scopes = { edited: ENTRY, deleted: { ...ENTRY, existed: true }, missing: ENTRY }
  expect(await watching(folder, scopes, { since: Date.now() - 60_000 }).until('edited')).toEqual(['deleted', 'edited'])
})

test('an abort ends the wait', async () => {
  const controller = new AbortController()
  const waiting = watching(scratchFolder(), { file: ENTRY }).watcher.changes(controller.signal)
  controller.abort()
  expect(await waiting).toEqual([])
})
