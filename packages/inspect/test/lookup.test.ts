import { Source } from '@pupcat/diagnostics'
import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { parseYaml } from '@pupcat/loader'
import { rubyInspect } from '@pupcat/types'
import { expect, test } from 'vitest'

const AWKWARD =
  '[1, 2.0, ~, "yes", "010", ":a", "a: b", "x\\ny\\n", "", "1,000", "2020-01-01", {80: [], "80": {}}, "a\\n"]'

const open = () =>
  environmentOf({
    'manifests/site.pp': "$role = 'web'",
    'hiera.yaml': 'version: 5\nhierarchy: [{name: All, paths: ["%{role}.yaml", "%{facts.os}.yaml", common.yaml]}]',
    'data/web.yaml': 'list: [web]',
    'data/linux.yaml': '\nlist: [linux]',
    'data/common.yaml': `lookup_options: {secret: {convert_to: Sensitive}}\nsecret: "hush%{}"\nlist: [common]\nawkward: ${AWKWARD}`,
  })
const facts = { os: 'linux' }

test('gives the first key that has a value, and the line of each part', async () => {
  const result = await (await open()).lookup(['absent', 'list'], { facts, merge: 'unique' })
  expect(result).toMatchObject({ key: 'list', value: ['linux', 'common'], origins: [{ line: 2 }, { line: 3 }] })
  expect(result.render()).toBe('---\n- linux\n- common\n')
  expect(JSON.parse(result.serialize())).toMatchObject({ version: 1, found: true, value: ['linux', 'common'] })
})

test("sees the manifests' variables only when it compiles", async () => {
  const environment = await open()
  expect((await environment.lookup('list', { facts })).value).toEqual(['linux'])
  expect((await environment.lookup('list', { facts, compile: true })).value).toEqual(['web'])
})

test('a missing key gives the default or a problem, and a wrong type fails', async () => {
  const environment = await open()
  expect(await environment.lookup('absent', { facts, default: 1 })).toMatchObject({
    value: 1,
    key: undefined,
    origins: [],
  })
  expect(await environment.lookup('absent', { facts })).toMatchObject({
    value: undefined,
    problem: { code: 'LOOKUP_NOT_FOUND' },
  })
  expect((await failureOf(environment.lookup('list', { facts, type: 'String' }))).code).toBe('TYPE_MISMATCH')
})

test('explains the search, with lines', async () => {
  const environment = await open()
  const result = await environment.lookup('list.0', { facts, explain: true, allPaths: true })
  const text = result.render().replaceAll(environment.directory, '')
  expect(text.slice(text.indexOf('Searching for "list.0"'))).toBe(`Searching for "list.0"
  Global Data Provider (hiera configuration version 5)
    No such key: "list.0"
  Environment Data Provider (hiera configuration version 5)
    Using configuration "/hiera.yaml"
    Hierarchy entry "All"
      Path "/data/.yaml"
        Original path: "%{role}.yaml"
        Path not found
      Path "/data/linux.yaml"
        Original path: "%{facts.os}.yaml"
        Line: 2
        Found key: "list" value: [
          "linux"
        ]
  Sub key: "0"
    Found key: "0" value: "linux"
`)
})

test('leaves the paths that do not exist out of the text, and counts them', async () => {
  const environment = await environmentOf({
    'hiera.yaml':
      'version: 5\nhierarchy: [{name: Nodes, paths: [a.yaml, b.yaml]}, {name: Rest, paths: [c.yaml, d.yaml]}]',
    'data/d.yaml': 'key: 1',
  })
  const result = await environment.lookup('key', { explain: true })
  expect(result.render()).toMatch(/data\/d.yaml.*Found key: "key" value: 1\nLeft out: 3 paths that do not exist/s)
  expect(result.render()).not.toMatch(/Nodes|[abc]\.yaml"\n.*Original|Path not found/)
  expect(result.render('json')).toContain('location_not_found')
})

test('a mapped file is shown at its real path', async () => {
  const real = scratchFolder({ 'common.yaml': 'key: 1', 'site.pp': "warning('careful')" })
  const files = { 'hiera.yaml': 'version: 5\nhierarchy: [{name: All, datadir: /srv/data, path: common.yaml}]' }
  const environment = await environmentOf(
    { ...files, 'environment.conf': 'manifest = /srv/data/site.pp' },
    { mapPath: [{ from: '/srv/data', to: real }] },
  )
  const result = await environment.lookup('key', { explain: true })
  expect(result.origins).toMatchObject([{ file: `${real}/common.yaml` }])
  expect(result.render()).toContain(`Path "${real}/common.yaml"`)
  expect(result.serialize()).not.toContain('/srv/data')
  expect((await environment.compile({ facts: {} })).logs[0]).toMatchObject({ file: `${real}/site.pp`, line: 1 })
})

test.each([false, true])('no output shows a Sensitive value (explain: %s)', async (explain) => {
  const result = await (await open()).lookup('secret', { facts, explain })
  for (const text of [result.render('s'), result.render('yaml'), result.render('json'), result.serialize()]) {
    expect(text).toContain('redacted')
    expect(text).not.toContain('hush')
  }
})

test('the YAML that it prints reads back as the same value', async () => {
  const read = (text: string) => rubyInspect(parseYaml(new Source(null, text)))
  expect(read((await (await open()).lookup('awkward', { facts })).render())).toBe(read(AWKWARD))
})
