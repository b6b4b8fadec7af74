import { DIFF_FORMATS, formatDiff } from '@pupcat/api'
import { describe, expect, test } from 'vitest'
import { effectsOf, fileResource, fleetDiff } from './support.ts'

const SERVICE = { type: 'Service', title: 's', parameters: { ensure: 'running' } }
const concat = (more = {}) => ({
  type: 'Concat_file',
  title: 'c',
  parameters: { path: '/etc/c', notify: 'Service[s]', ...more },
})
const fragment = (title, content, more = {}) => ({
  type: 'Concat_fragment',
  title,
  parameters: { target: 'c', content, ...more },
})
const secret = (title, content) => ({ ...fragment(title, content), sensitive_parameters: ['content'] })
const diff = (before, after, options = {}) =>
  fleetDiff(['n'], (_, isNew) => [SERVICE, ...(isNew ? after : before)], options)
const linesOf = (report) => effectsOf(report)[0].file.details[0].lines.filter((line) => !line.startsWith('@'))

describe('a concat file', () => {
  test('is one change, of its assembled text', async () => {
    const side = (port) => [
      concat({ ensure_newline: true }),
      fragment('b', `Port ${port}`),
      fragment('a', '# head', { order: '0' }),
    ]
    const report = await diff(side(22), side(2222))
    expect(effectsOf(report)).toMatchObject([
      { file: { type: 'File', title: '/etc/c' }, refreshes: [{ verb: 'restarts' }], folded: report.nodes[0].changes },
    ])
    expect(linesOf(report)).toEqual([' # head', '-Port 22', '+Port 2222'])
    expect(formatDiff(report)).not.toContain('Concat_')
  })

  test('refreshes what the file resource of its path notifies', async () => {
    const file = fileResource('twin', { path: '/etc/c', notify: 'Service[s]' })
    const side = (text) => [file, concat({ notify: [] }), fragment('a', text)]
    expect(effectsOf(await diff(side('a'), side('b')))).toMatchObject([{ refreshes: [{ resource: 'Service[s]' }] }])
  })

  test('is removed when it loses its last fragment and must not be empty', async () => {
    const file = concat({ create_empty_file: false })
    expect(effectsOf(await diff([file, fragment('a', 'a')], [file]))).toMatchObject([
      { actions: [{ verb: 'removes', resource: 'File[/etc/c]' }] },
    ])
  })

  test('loses the lines of a fragment that leaves the catalog', async () => {
    const report = await diff([concat(), fragment('a', 'a\n'), fragment('b', 'b\n')], [concat(), fragment('a', 'a\n')])
    expect(linesOf(report)).toEqual([' a', '-b'])
    expect(formatDiff(report)).not.toContain('no longer managed')
  })

  test.each([
    ['a renamed fragment', [concat(), fragment('a', 'x\n')], [concat(), fragment('b', 'x\n', { order: '20' })]],
    [
      'a file that becomes a concat file',
      [fileResource('/etc/c', { content: 'x\n' })],
      [concat(), fragment('a', 'x\n')],
    ],
    ['a fragment of no file', [], [fragment('a', 'x\n')]],
  ])('has no effect from %s', async (_, before, after) => {
    expect((await diff(before, after)).nodes[0]).toMatchObject({ status: 'changed', effects: [] })
  })

  test('shows the change of a fragment that only the agent can read', async () => {
    const side = (path) => [concat(), fragment('a', { __ptype: 'Deferred', name: 'vault', arguments: [path] })]
    expect(formatDiff(await diff(side('a'), side('b')))).toContain(
      "!   restarts Service[s]\n    Concat_fragment[a] content: Deferred('vault', ['a']) → Deferred('vault', ['b'])",
    )
  })

  test('says so when the agent could not assemble it', async () => {
    const side = (port) => [
      concat({ format: 'json' }),
      fragment('a', '{"port": 1}'),
      fragment('b', `{"port": ${port}}`),
    ]
    expect(effectsOf(await diff(side(1), side(2)))).toMatchObject([
      { remark: expect.stringMatching(/will fail.*Duplicate key/), refreshes: [] },
    ])
  })

  test.each([
    ['a Sensitive fragment', (text) => [concat(), fragment('a', 'user\n'), secret('b', text)]],
    ['a Sensitive fragment of a JSON file', (text) => [concat({ format: 'json' }), secret('b', `{"p": "${text}"}`)]],
    ['show_diff', (text) => [concat({ show_diff: false }), fragment('b', text)]],
  ])('keeps the secret of %s', async (_, side) => {
    const report = await diff(side('pw-1'), side('pw-2'))
    expect(effectsOf(report)[0].refreshes).toHaveLength(1)
    for (const format of DIFF_FORMATS) expect(formatDiff(report, { format, full: true })).not.toContain('pw-')
    expect((await diff(side('other'), side('and more'))).effects).toEqual(report.effects)
  })

  test('a fragment that becomes Sensitive is hidden on both sides', async () => {
    const report = await diff([concat(), fragment('b', 'pw-1')], [concat(), secret('b', 'pw-2')])
    expect(linesOf(report)).toEqual(['-[redacted, old]', '+[redacted, new]'])
  })

  test('is ignored by the name that it is shown by', async () => {
    const ignore = [{ type: 'File', title: '/etc/c', parameter: 'content' }]
    const report = await diff([concat(), fragment('a', 'x')], [concat(), fragment('a', 'y')], { ignore })
    expect(report.nodes).toEqual([{ node: 'n', status: 'unchanged', ignored: [1] }])
  })
})
