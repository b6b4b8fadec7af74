import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder, writeFiles } from '@pupcat/harness'
import { expect, test, vi } from 'vitest'
import { pupcat } from '../src/plugin/index.ts'
import { configWith, projectOf, runVitest, startVitest } from './project.ts'

const testFile = (body, options = {}) => `
  import { appendFileSync } from 'node:fs'
  import { openEnvironment } from 'pupcat'
  import { expect, test } from 'vitest'
  const environment = await openEnvironment(${JSON.stringify(options)})
  ${body}`

const INIT = `class m ($kind) {
  case $kind {
    'a': { notify { 'a': } }
    'b': { notify { 'b': } }
    default: {
      notify { 'other': }
    }
  }
  if $kind == 'a' { notice($kind) }
}
`

test("coverage is merged across workers, and snapshots follow vitest's update flow", async () => {
  const kindTest = (kind) =>
    testFile(`test('${kind}', async () => {
      expect(await environment.compile({ class: 'm', parameters: { kind: '${kind}' } })).toMatchSnapshot()
    })`)
  const folder = projectOf({
    'vitest.config.js': configWith({ coverage: { minimum: { resources: 50 } } }),
    'metadata.json':
      '{"name": "me-m", "version": "1.0.0", "author": "me", "license": "MIT", "source": "", "dependencies": []}',
    'manifests/init.pp': INIT,
    'manifests/unused.pp': "define m::unused { notify { 'x': } }\n",
    'examples/init.pp': "notify { 'example': }",
    'spec/fixtures/modules/other/manifests/init.pp': 'class other {}',
    'spec/a.test.js': kindTest('a'),
    'spec/b.test.js': kindTest('b'),
  })
  const first = await runVitest(folder)
  expect(first.output).toContain('Snapshots  2 written')
  expect(first.status).toBe(0)
  expect(first.output.slice(first.output.indexOf('Puppet coverage')).trim()).toMatchInlineSnapshot(`
    "Puppet coverage
    Manifest             Classes  Resources  Branches  Not reached
    manifests/init.pp        1/1        2/3       4/5  5, 6
    manifests/unused.pp      0/1        0/1       0/0  all
    All                  1/2 50%    2/4 50%   4/5 80%"
  `)
  expect(readFileSync(join(folder, 'coverage/puppet/lcov.info'), 'utf8').replaceAll('\n', ' ')).toMatchInlineSnapshot(
    `"TN: SF:manifests/init.pp FN:1,m FNDA:2,m FNF:1 FNH:1 BRDA:2,0,0,1 BRDA:2,0,1,1 BRDA:2,0,2,0 BRDA:9,1,0,1 BRDA:9,1,1,1 BRF:5 BRH:4 DA:1,2 DA:2,2 DA:3,1 DA:4,1 DA:5,0 DA:6,0 DA:9,2 LF:7 LH:5 end_of_record TN: SF:manifests/unused.pp FN:1,m::unused FNDA:0,m::unused FNF:1 FNH:0 BRF:0 BRH:0 DA:1,0 LF:1 LH:0 end_of_record "`,
  )

  writeFiles(folder, { 'manifests/init.pp': INIT.replace("notify { 'a': }", "notify { 'a': message => new }") })
  const second = await runVitest(folder, 'a.test')
  expect(second.output).toContain('+   message => "new"')
  expect(second.status).toBe(1)

  const third = await runVitest(folder, 'a.test', '--update')
  expect(readFileSync(join(folder, 'spec/__snapshots__/a.test.js.snap'), 'utf8')).toContain('message => "new"')
  expect(third.output).toMatch(/Tests {2}1 passed[\s\S]*reach 25% of resources, and the minimum is 50%/)
  expect(third.status).toBe(1)
})

test('watch mode runs just the tests that read what changed', async () => {
  const outside = scratchFolder({ 'far/manifests/init.pp': 'class far { notify { far: message => 1 } }', log: '' })
  const log = join(outside, 'log')
  const options = { baseModulePath: outside }
  // It compiles while it loads, where no hook of vitest's would see a failure.
  const logging = (name) =>
    testFile(
      `const catalog = await environment.compile({ class: '${name}' })
      test('logs', () => appendFileSync(${JSON.stringify(log)}, \`${name} \${catalog.resource('Notify[${name}]').parameters.message}\\n\`))`,
      options,
    )
  const near = (word) =>
    `class near($data = none) { notify { near: message => "${word} \${epp('near/t.epp')} \${data}" } }`
  const folder = projectOf({
    'vitest.config.js': configWith({}),
    'hiera.yaml': 'version: 5\nhierarchy: [{ name: common, path: common.yaml }]',
    'data/other.yaml': '',
    'modules/near/manifests/init.pp': 'class near {',
    'modules/near/templates/t.epp': 't1',
    'spec/near.test.js': logging('near'),
    'spec/far.test.js': logging('far'),
  })
  const vitest = startVitest(folder, ['--watch'])
  const runs = () => readFileSync(log, 'utf8').split('\n').filter(Boolean)
  const expected = []
  const ran = async (line) => {
    expected.push(line)
    const isIdle = () => vitest.output().match(/(Waiting|Watching) for file changes/g)?.length === expected.length
    await vi.waitUntil(() => runs().length >= expected.length && isIdle(), { timeout: 60_000 }).catch(() => {})
    expect(runs(), vitest.output()).toEqual(expected)
  }

  await ran('far 1')
  writeFiles(folder, { 'modules/near/manifests/init.pp': near('m1') })
  await ran('near m1 t1 none')
  writeFiles(folder, { 'modules/near/templates/t.epp': 't2' })
  await ran('near m1 t2 none')
  writeFiles(outside, { 'far/manifests/init.pp': 'class far { notify { far: message => 2 } }' })
  await ran('far 2')
  writeFiles(folder, { 'data/common.yaml': 'near::data: d1' })
  await ran('near m1 t2 d1')
  rmSync(join(folder, 'data/common.yaml'))
  await ran('near m1 t2 none')
  expect(existsSync(join(folder, 'coverage'))).toBe(false)
})

test('a mistyped option is refused', () => {
  expect(() => pupcat({ coverage: { inclde: [] } })).toThrow("pupcat() has no option 'coverage.inclde'")
})
