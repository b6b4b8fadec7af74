import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pullFacts } from '@pupcat/api'
import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { beforeAll, describe, expect, test } from 'vitest'
import { DEFINE, EXPORTS, SEARCHES, VALUES } from './searches.ts'
import { noticesOf, titlesOf } from './support.ts'

const { PUPPETDB_HTTP, PUPPETDB_HTTPS, PUPPETDB_SSL } = process.env
if (!PUPPETDB_HTTP) throw new Error('Run these tests with `pnpm test:puppetdb`, which starts a PuppetDB.')
const caFile = join(PUPPETDB_SSL, 'ca.pem')
const puppetdb = {
  url: PUPPETDB_HTTPS,
  caFile,
  certFile: join(PUPPETDB_SSL, 'client.pem'),
  keyFile: join(PUPPETDB_SSL, 'client.key'),
}

/** `json` takes the place of each `"RAW"`, in order, since JSON.stringify cannot write `1.0`. */
async function submit(command, version, payload, json = []) {
  const query = new URLSearchParams({ command, version, certname: payload.certname, secondsToWaitForCompletion: '60' })
  const body = JSON.stringify({ ...payload, producer_timestamp: new Date() }).replaceAll('"RAW"', () => json.shift())
  const headers = { 'content-type': 'application/json', accept: 'application/json' }
  const response = await fetch(`${PUPPETDB_HTTP}/pdb/cmd/v1?${query}`, { method: 'POST', headers, body })
  expect(await response.json()).toMatchObject({ processed: true, timed_out: false })
}

beforeAll(async () => {
  for (const certname of ['n1', 'n2', 'n3', 'exporter', 'retired', '../escape']) {
    const values = { exact: 'RAW', trusted: { certname, extensions: { pp_role: 'web' } } }
    const environment = certname === 'n3' ? 'staging' : 'production'
    await submit('replace facts', 5, { certname, environment, producer: 'test', values }, ['[1.0,9007199254740993]'])
  }
  await submit('deactivate node', 3, { certname: 'retired' })
  const resources = EXPORTS.map(([title, , json]) => ({
    type: 'Item',
    title,
    exported: true,
    tags: ['item', title, 'role::web', 'role', 'web'],
    parameters: { v: json && 'RAW' },
  }))
  const ids = { transaction_uuid: null, catalog_uuid: null, code_id: null, job_id: null, producer: 'test' }
  const catalog = { certname: 'exporter', environment: 'production', version: '1', edges: [], resources, ...ids }
  await submit(
    'replace catalog',
    9,
    catalog,
    EXPORTS.flatMap(([, , json]) => json ?? []),
  )
})

describe('pullFacts', () => {
  test('pages through the active nodes, and the files compile', async () => {
    const directory = scratchFolder()
    const { pulled, errors } = await pullFacts({ puppetdb, directory, pageSize: 2 })
    expect(pulled).toEqual(['exporter', 'n1', 'n2', 'n3'])
    expect(errors.map(({ message }) => message)).toEqual(['"../escape" is not a node name'])
    expect(JSON.parse(readFileSync(join(directory, 'facts/n1.json'), 'utf8')).name).toBe('n1')
    const environment = await environmentOf({}, { factsDirectory: join(directory, 'facts') })
    const value = await environment.evaluate('"${exact} ${trusted[extensions][pp_role]}"', { node: 'n1' })
    expect(value).toBe('[1.0, 9007199254740993] web')
  })

  test.each([
    [{ environment: 'staging' }, ['n3']],
    [{ nodes: ['n2', 'n1', '" or true'] }, ['n1', 'n2']],
  ])('chooses by %j', async (choice, nodes) => {
    const options = { puppetdb: { url: PUPPETDB_HTTP }, directory: scratchFolder(), ...choice }
    expect((await pullFacts(options)).pulled).toEqual(nodes)
  })

  test.each([
    [{ url: PUPPETDB_HTTPS }, 'its certificate is not trusted'],
    [{ url: PUPPETDB_HTTPS, caFile }, /client certificate|--puppetdb-cert/],
  ])('explains a refusal of %j', async (options, text) => {
    const error = await failureOf(pullFacts({ puppetdb: options, directory: scratchFolder() }))
    expect(error.format()).toMatch(text)
  })
})

describe('while compiling', () => {
  const compile = async (code, node = 'collector') =>
    (await environmentOf({}, { puppetdb })).compile({ node, code: `${DEFINE} ${code}` })

  test.each(SEARCHES)('<<| %s |>>', async (search, titles) => {
    expect(titlesOf(await compile(`Item <<| ${search} |>>`), 'Item').sort()).toEqual(titles.toSorted())
  })

  test.each(VALUES)('the value %s', async (title, shown) => {
    expect(noticesOf(await compile(`Item <<| title == '${title}' |>>`))).toEqual([shown])
  })

  test('a node does not collect what it exported before', async () => {
    expect(titlesOf(await compile('Item <<| |>>', 'exporter'), 'Item')).toEqual([])
  })

  test.each([
    `'nodes[certname] { facts_environment = "staging" }'`,
    "['from', 'nodes', ['extract', 'certname', ['=', 'facts_environment', 'staging']]]",
  ])('puppetdb_query(%s)', async (query) => {
    expect(noticesOf(await compile(`notice(puppetdb_query(${query}))`))).toEqual(['[{certname => n3}]'])
  })

  test("a bad query fails at its line, in PuppetDB's words", async () => {
    const error = await failureOf(compile("\npuppetdb_query('nodes { nope = 1 }')"))
    expect(error).toMatchObject({ code: 'EXTERNAL', place: { line: 2 }, message: expect.stringMatching(/400.*nope/) })
  })
})
