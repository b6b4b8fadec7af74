import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { v8Flags } from '../src/launch/v8-flags.ts'

test.each(['compile', 'spec'])('this V8 knows each flag that %s gives it', (command) => {
  const { status, stderr } = spawnSync(process.execPath, [...v8Flags(process.versions.v8, command), '-e', ''], {
    encoding: 'utf8',
  })
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
})

test('a release that has not been tried gets none', () => {
  expect(v8Flags('99.0.1')).toEqual([])
})
