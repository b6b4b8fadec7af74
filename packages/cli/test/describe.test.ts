import { pupcat, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'

test('prints a class with its docs and defaults', async () => {
  const { status, stdout } = await pupcat(['describe', 'nginx', '--kind', 'class'])
  expect(status).toBe(0)
  expect(stdout).toMatchInlineSnapshot(`
    "class nginx  (modules/nginx/manifests/init.pp:4)

      Installs and runs nginx.

      String[1] $user
          The account that workers run as.
          Hiera: 'www-data'  (modules/nginx/data/Debian.yaml:2)
          Hiera: 'nginx'  (modules/nginx/data/RedHat.yaml:2)

      Integer[1] $workers = 1
          How many worker processes run.
    "
  `)
})

test('prints a module, its hash alone, and JSON', async () => {
  const [text, hash, json] = await Promise.all(
    [[], ['--interface-hash'], ['--format', 'json']].map((flags) => pupcat(['describe', 'profile', ...flags])),
  )
  expect(text.stdout).toContain(`Interface hash: ${hash.stdout}`)
  expect(text.stdout).toMatch(/\n {2}Functions\n +profile::share_of_memory/)
  expect(JSON.parse(json.stdout)).toMatchObject({ version: 1, matches: [{ interfaceHash: hash.stdout.trim() }] })
})

test('prints a schema', async () => {
  const { stdout } = await pupcat(['describe', '--json-schema', 'nginx'])
  expect(Object.keys(JSON.parse(stdout).properties)).toEqual(['nginx::user', 'nginx::workers', 'lookup_options'])
})

test('keeps control characters from the terminal, and fails when a file is broken', async () => {
  const cwd = scratchFolder({
    'manifests/site.pp': '',
    'modules/m/manifests/init.pp': '# Clears \x1b[2J.\nclass m {}',
    'modules/m/manifests/bad.pp': 'class m::bad (',
  })
  const { status, stdout, stderr } = await pupcat(['describe', 'm'], { cwd })
  expect(status).toBe(1)
  expect(stdout).toContain('Clears \ufffd[2J.')
  expect(stderr).toContain('bad.pp:1')
})

test.each([
  [['ngnix::site'], 1, "Did you mean 'nginx::site'?"],
  [[], 64, 'give one name'],
])('describe %j exits with %i', async (args, status, message) => {
  expect(await pupcat(['describe', ...args])).toMatchObject({ status, stderr: expect.stringContaining(message) })
})
