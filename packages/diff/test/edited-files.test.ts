import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { DIFF_FORMATS, formatDiff } from '@pupcat/api'
import { factsOf, failureOf, repositoryOf, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { diffOf, effectsOf, fleetDiff } from './support.ts'

const SERVICE = { type: 'Service', title: 's', parameters: { ensure: 'running' } }
const edit = (type, title, parameters) => ({
  type,
  title,
  parameters: { path: '/f', notify: 'Service[s]', ...parameters },
})
const line = (title, text, more = {}) => edit('File_line', title, { line: text, ...more })
const diff = (text, before, after, options = {}) =>
  fleetDiff(['n'], (_, isNew) => [SERVICE, ...(isNew ? after : before)], {
    base: scratchFolder({ f: text }),
    ...options,
  })
const linesOf = (report) => effectsOf(report)[0].file.details[0].lines.filter((text) => !text.startsWith('@'))

test('edits to one file are one change, of its lines', async () => {
  const side = (port, level) => [
    line('port', `port=${port}`, { match: '^port' }),
    edit('Ini_setting', 'level', { section: 'log', setting: 'level', value: level }),
  ]
  const report = await diff('port=1\n[log]\nlevel=0\n', side(22, 'warn'), side(2222, 'info'))
  expect(effectsOf(report)).toMatchObject([
    { file: { type: 'File', title: '/f' }, refreshes: [{ verb: 'restarts', resource: 'Service[s]' }] },
  ])
  expect(linesOf(report)).toEqual(['-port=22', '+port=2222', ' [log]', '-level=warn', '+level=info'])
})

test('a line that the old catalog added stays', async () => {
  expect(linesOf(await diff('a\n', [line('l', 'old')], [line('l', 'new')]))).toEqual([' a', ' old', '+new'])
  expect(effectsOf(await diff('a\n', [line('l', 'old')], []))).toMatchObject([{ unmanaged: true }])
})

test.each([
  ['changes no line of /f', line('l', 'a'), []],
  ['the agent will fail on it: 2 lines match', line('l', 'c', { match: '.' }), []],
  ['not previewed: the base has no such file', line('l', 'c', { path: '/g' }), [{ verb: 'restarts' }]],
])('an edit with no lines to show says: %s', async (remark, resource, refreshes) => {
  expect(effectsOf(await diff('a\nb\n', [], [resource]))).toMatchObject([
    { remark: expect.stringContaining(remark), refreshes },
  ])
})

test('no format shows a secret, be it old, new or already in the base', async () => {
  const secret = (setting, value) => ({
    ...edit('Ini_setting', setting, { setting, value }),
    sensitive_parameters: ['value'],
  })
  const side = (pin) => [secret('pin', pin), secret('kept', 'qx3')]
  const report = await diff('kept = qx3\n', side('qx1'), side('qx2'))
  expect(linesOf(report)).toEqual(['-[redacted, old]', '+[redacted, new]'])
  for (const format of DIFF_FORMATS) expect(formatDiff(report, { format, full: true })).not.toContain('qx')
})

test('a rule on the file hides its edits', async () => {
  const report = await diff('', [], [line('l', 'a')], { ignore: [{ type: 'File', title: '/f' }] })
  expect(report.nodes).toMatchObject([{ status: 'unchanged' }])
})

test('the base must be a folder', async () => {
  const failure = await failureOf(diff('', [], [], { base: join(scratchFolder(), 'none') }))
  expect(failure.message).toContain('is not a folder')
})

const hasAugtool = spawnSync('augtool', ['--noautoload', '--version']).status === 0

test.skipIf(!hasAugtool)('an augeas edit between two commits has its lines, cause and restart', async () => {
  const repository = repositoryOf(
    {
      ...factsOf('n'),
      'data/common.yaml': 'port: 22',
      'hiera.yaml': 'version: 5',
      'manifests/site.pp': `augeas { port: incl => '/f', lens => 'Sshd.lns', changes => "set Port \${lookup(port)}" }
      ~> service { sshd: ensure => running }`,
    },
    { 'data/common.yaml': 'port: 2222' },
  )
  const report = await diffOf(repository, { base: scratchFolder({ f: 'Port 1\nUsePAM yes\n' }) })
  expect(linesOf(report)).toEqual(['-Port 22', '+Port 2222', ' UsePAM yes'])
  expect(effectsOf(report)).toMatchObject([{ refreshes: [{ resource: 'Service[sshd]' }], causes: [{ key: 'port' }] }])
})
