import { chmodSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { expect, test } from 'vitest'
import { TrackedMap } from '../src/index.ts'
import { layoutAt, plant } from './support.ts'

function edit(directory, edits) {
  for (const [name, text] of Object.entries(edits)) {
    mkdirSync(dirname(`${directory}/${name}`), { recursive: true })
    if (text === null) rmSync(`${directory}/${name}`)
    else writeFileSync(`${directory}/${name}`, text)
  }
}

function layoutOf(files) {
  const root = plant({ 'env/Puppetfile': '' })
  edit(`${root}/env`, files)
  return { directory: `${root}/env`, layout: layoutAt(root) }
}

test('a refresh ends the values that rest on a changed input, and no others', () => {
  const { directory, layout } = layoutOf({ a: '1', b: '2' })
  const values = new TrackedMap(layout.tracker)
  const computed = []
  const read = (name) => values.get(name, () => computed.push(name) && layout.files.text(`${directory}/${name}`))
  const both = () => values.get('both', () => computed.push('both') && read('a') + read('b'))
  const other = () => values.get('other', () => computed.push('other') && `${read('b')} ${read('c')}`)
  expect([both(), other()]).toEqual(['12', '2 undefined'])

  computed.length = 0
  edit(directory, { a: '3', unread: '' })
  expect(both()).toBe('12')
  expect(layout.refresh()).toEqual([`content ${directory}/a`])
  expect([both(), other()]).toEqual(['32', '2 undefined'])
  expect(computed).toEqual(['both', 'a'])
  expect(layout.refresh()).toEqual([])

  // Nobody asks for the value between these two edits.
  edit(directory, { c: '4' })
  layout.refresh()
  edit(directory, { a: null })
  layout.refresh()
  expect([both(), other()]).toEqual(['undefined2', '2 4'])
})

test('every kind of question is asked again', () => {
  const { directory, layout } = layoutOf({ 'folder/one': '1', 'folder/two': '2', 'modules/old/lib/x.rb': '' })
  const { files } = layout
  symlinkSync('folder/one', `${directory}/link`)
  layout.refresh()
  const values = new TrackedMap(layout.tracker)
  const questions = {
    listing: () => files.list(`${directory}/folder`).toSorted().join(),
    link: () => files.linkTarget(`${directory}/link`),
    linked: () => files.text(`${directory}/link`),
    permissions: () => files.permissions(`${directory}/folder/one`),
    module: () => layout.module('fresh')?.name,
    modules: () => layout.moduleNames().toSorted().join(),
    library: () => layout.findRubyLibrary('y')?.slice(directory.length),
  }
  const ask = () => Object.entries(questions).map(([name, question]) => values.get(name, question))
  ask()
  edit(directory, { 'folder/three': '', 'modules/fresh/lib/y.rb': '' })
  rmSync(`${directory}/link`)
  symlinkSync('folder/two', `${directory}/link`)
  chmodSync(`${directory}/folder/one`, 0o700)
  layout.refresh()
  expect(ask()).toEqual(['one,three,two', 'folder/two', '2', 0o700, 'fresh', 'fresh,old', '/modules/fresh/lib/y.rb'])
})

test('a write is seen however soon it follows a read, and so is an atomic save', () => {
  const { directory, layout } = layoutOf({})
  const path = `${directory}/file`
  for (let round = 10; round < 60; round++) {
    writeFileSync(round % 5 ? path : `${path}~`, String(round))
    if (round % 5 === 0) renameSync(`${path}~`, path)
    layout.refresh()
    expect(layout.files.keptText(path)).toBe(String(round))
  }
})

test('after an edit to environment.conf, the layout asks to be replaced', () => {
  const { directory, layout } = layoutOf({})
  edit(directory, { 'environment.conf': 'modulepath = site' })
  expect(layout.refresh()).toBeUndefined()
})
