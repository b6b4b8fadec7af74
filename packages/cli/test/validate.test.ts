import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pupcat, ROOT, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { parse } from 'yaml'

const ODD_NAME = 'manifests/a,b: 100%#.pp'
const FAULTY = { 'environment.conf': '', [ODD_NAME]: 'include "x\\n::error::[a](b) {0}"\n  notise(1)\n' }
const validate = (args, files = FAULTY) =>
  pupcat(['validate', ...args], { cwd: scratchFolder(files), env: { GITHUB_WORKSPACE: '' } })

test('the example control repo has no problems', async () => {
  const { status, stdout, stderr } = await pupcat(['validate'])
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' })
  expect(stderr).toMatch(/^[1-9]\d+ files checked: 0 errors, 0 warnings\n$/)
})

test('text shows every problem with its line', async () => {
  const { status, stdout } = await validate([])
  expect(status).toBe(1)
  expect(stdout).toContain('error[UNKNOWN_CLASS]')
  expect(stdout).toContain(
    `  at ${ODD_NAME}:2:3\n    2 |   notise(1)\n      |   ^^^^^^\n  hint: Did you mean 'notice'?`,
  )
})

test('JSON has a version and counts', async () => {
  expect(JSON.parse((await validate(['--format', 'json'])).stdout)).toMatchObject({
    ...{ version: 1, files: 1, errors: 2, warnings: 0 },
    problems: [{ code: 'UNKNOWN_CLASS' }, { severity: 'error', place: { line: 2, column: 3 } }],
  })
})

test("users' text starts no GitHub command, and ends no property", async () => {
  const lines = (await validate(['--format', 'github'])).stdout.trimEnd().split('\n')
  expect(lines).toHaveLength(2)
  expect(lines[0]).toContain(
    "::error file=manifests/a%2Cb%3A 100%25#.pp,line=1,col=9,title=UNKNOWN_CLASS::Unknown class: 'x%0A::error::",
  )
})

test("users' text makes no link or placeholder in SARIF", async () => {
  const [{ tool, results }] = JSON.parse((await validate(['--format', 'sarif'])).stdout).runs
  expect(tool.driver.rules[results[1].ruleIndex]).toEqual({
    id: 'UNKNOWN_FUNCTION',
    shortDescription: { text: 'No function has this name.' },
    fullDescription: { text: expect.stringContaining('No function has this name.') },
    help: { text: expect.stringContaining('pupcat validate') },
  })
  expect(results[0].message.text).toContain('\\[a\\](b) {{0}}')
  expect(results[1].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'manifests/a%2Cb%3A%20100%25%23.pp', uriBaseId: '%SRCROOT%' },
    region: { startLine: 2, startColumn: 3, endColumn: 9 },
  })
})

test('warnings fail only when asked to', async () => {
  const files = { Puppetfile: "mod 'a/ntp'", 'manifests/site.pp': 'include ntp' }
  expect((await validate([], files)).status).toBe(0)
  expect((await validate(['--fail-on', 'warning'], files)).status).toBe(1)
})

test('each path is checked in the environment or module that holds it', async () => {
  const files = {
    'environments/one/manifests/site.pp': 'include m',
    'environments/one/modules/m/manifests/init.pp': 'class m {}',
    'environments/two/manifests/site.pp': 'include m',
    'forge/acme-n/metadata.json':
      '{"name": "acme-n", "version": "1.0.0", "author": "", "license": "", "source": "", "dependencies": []}',
    'forge/acme-n/manifests/init.pp': 'class n { include n::part }',
    'forge/acme-n/manifests/part.pp': 'class n::part {}',
  }
  const { stdout } = await validate(['--format', 'github', 'environments', 'forge/acme-n/manifests/init.pp'], files)
  expect(stdout).toMatch(/^::error file=environments\/two\/manifests\/site.pp,.*\n$/)
})

test('the pre-commit hook runs on the files that it picks', async () => {
  const [hook] = parse(readFileSync(join(ROOT, '.pre-commit-hooks.yaml'), 'utf8'))
  const files = { ...FAULTY, 'README.md': '', 'package.json': '{}', 'data/common.yaml': 'a: 1' }
  const picked = Object.keys(files).filter((name) => new RegExp(hook.files).test(name))
  const { status, stderr } = await pupcat([...hook.entry.split(' ').slice(1), ...picked], { cwd: scratchFolder(files) })
  expect({ status, stderr }).toEqual({ status: 1, stderr: '2 files checked: 2 errors, 0 warnings\n' })
})
