import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { factsOf, pupcat, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'

const SITE = `file { '/etc/app': ensure => directory, owner => root, mode => '0644' }
  file { '/etc/app/conf': content => "port 80\\n" }
  file { '/etc/app/key': content => Sensitive('hunter2') }
  file { '/etc/app/token': content => Deferred('vault') }`
const site = (code = SITE) => scratchFolder({ ...factsOf('n'), 'manifests/site.pp': code })
const files = (args: string[], cwd = site()) => pupcat(['files', '--node', 'n', ...args], { cwd })

test('--out writes the files, and lists them with owners and modes', async () => {
  const out = scratchFolder()
  const { status, stdout, stderr } = await files(['--out', out])
  expect(stdout).toMatch(/^0755 +root +- +\/etc\/app\/$/m)
  expect(stdout).toContain('only the agent knows File[/etc/app/token]: content is Deferred')
  expect(stderr).toContain('Wrote 2 files, 1 folder, 0 links')
  expect(['conf', 'key'].map((name) => readFileSync(join(out, 'etc/app', name), 'utf8'))).toEqual([
    'port 80\n',
    '[redacted]',
  ])
  expect([existsSync(join(out, 'etc/app/token')), status]).toEqual([false, 0])
})

test.each([
  [['/etc/app/conf'], 0, 'port 80\n', ''],
  [['/etc/app/key'], 0, '[redacted]', '--show-secrets'],
  [['/etc/app/key', '--show-secrets'], 0, 'hunter2', ''],
  [['/etc/app/token'], 1, '', 'content is Deferred'],
  [['/etc/app'], 1, '', 'is a folder'],
  [['/etc/app/cnof'], 1, '', "Did you mean '/etc/app/conf'"],
  [['/etc/app/conf', '--out', 'out'], 64, '', 'not both'],
])('%j exits with %i', async (args, status, stdout, message) => {
  expect(await files(args)).toMatchObject({ status, stdout, stderr: expect.stringContaining(message) })
})

test('a file that the agent would fail on fails the command', async () => {
  const { status, stderr } = await files([], site("file { '/a': source => 'puppet:///modules/m/none' }"))
  expect([status, stderr]).toEqual([1, expect.stringContaining('Could not retrieve source(s)')])
})

test('a file that cannot be written is not counted as written', async () => {
  const code = "file { '/a': content => a; '/a/b': content => b }"
  const { status, stderr } = await pupcat(['files', '-e', code, '--out', 'out'], { cwd: scratchFolder() })
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('Wrote 1 file, 0 folders, 0 links to out. 1 path failed.'),
  ])
})
