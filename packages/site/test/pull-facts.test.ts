import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pullFacts } from '@pupcat/api'
import { failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { mockPuppetDb, TLS } from './support.ts'

const inventory =
  (...names) =>
  ({ limit, offset }) =>
    names.slice(offset, offset + limit).map((certname) => ({ certname, facts: { name: certname } }))

async function pull(answer, { files = {}, connection = {}, tls = false, ...options } = {}) {
  const { url, requests } = await mockPuppetDb(answer, { tls })
  const directory = scratchFolder(files)
  const result = await pullFacts({ puppetdb: { url, ...connection }, directory, ...options })
  return { ...result, requests, files: readdirSync(result.directory) }
}

test('it pages, in a fixed order, with the token', async () => {
  const { files, requests } = await pull(inventory('a', 'b', 'c', 'd'), { pageSize: 2, connection: { token: 'T\n' } })
  expect(files).toEqual(['a.json', 'b.json', 'c.json', 'd.json'])
  expect(requests).toMatchObject(
    [0, 2, 4].map((offset) => ({
      path: '/pdb/query/v4',
      token: 'T',
      body: { offset, order_by: [{ field: 'certname' }] },
    })),
  )
})

test('it keeps numbers and the order of keys, in the folder that pupcat.yaml names', async () => {
  const files = { 'pupcat.yaml': 'version: 1\npaths: { facts: new/nodes }' }
  const { directory } = await pull(() => '[{"certname":"a","facts":{"z":1.0,"80":9007199254740993}}]', { files })
  expect(directory).toMatch(/new\/nodes$/)
  expect(readFileSync(join(directory, 'a.json'), 'utf8').replace(/\s/g, '')).toBe(
    '{"name":"a","values":{"z":1.0,"80":9007199254740993}}',
  )
})

test('a node that cannot be saved stops no other, and nothing is pruned', async () => {
  const files = { 'facts/old.json': '{}', 'facts/y.yaml': '' }
  const refused = ['../up', '/abs', 'a\\b', '..', '.hidden', 'y']
  const result = await pull(inventory(...refused, 'ok'), { files, prune: true })
  expect(result.errors.map(({ node }) => node)).toEqual(refused)
  expect(result.files).toEqual(['ok.json', 'old.json', 'y.yaml'])
  expect(readdirSync(join(result.directory, '..'))).toEqual(['facts'])
})

test.each([
  [false, ['a.json', 'mine.yaml', 'old.json']],
  [true, ['a.json', 'mine.yaml']],
])('prune: %s', async (prune, expected) => {
  const files = { 'facts/old.json': '{}', 'facts/mine.yaml': '' }
  expect((await pull(inventory('a'), { files, prune })).files).toEqual(expected)
})

test('names stay text in the query, and a missing one is an error', async () => {
  const nodes = ['a', '"] or ["']
  const { requests, errors } = await pull(inventory('a'), { nodes, environment: 'x"' })
  expect(requests[0].body.query[2]).toEqual(['and', ['in', 'certname', ['array', nodes]], ['=', 'environment', 'x"']])
  expect(errors.map(({ message }) => message)).toEqual([`PuppetDB has no facts for ${nodes[1]}`])
})

describe('a failure is explained', () => {
  const status = (code, body, headers) => (_, response) => void response.writeHead(code, headers).end(body)

  test.each([
    ['a refused token', status(403, 'bad token SECRET'), /HTTP 403: bad token \[token\].*or the token/s],
    ['a redirect', status(302, '', { location: '/other' }), /HTTP 302.*not followed/s],
    ['a web page', () => '<html>SECRET</html>', /not a JSON list/],
    ['other rows', () => [{ certname: 'a' }], /a row has no facts/],
    ['no rows', () => [], /no facts of any such node/],
    ['no paging', () => [{ certname: 'a', facts: {} }], /same page twice/],
    ['a cut', (_, response) => void response.write('[', () => response.destroy()), /closed the connection/],
  ])('%s', async (_, answer, text) => {
    const error = await failureOf(pull(answer, { pageSize: 1, connection: { token: 'SECRET' } }))
    expect([error.code, error.format()]).toEqual(['EXTERNAL', expect.stringMatching(text)])
    expect(error.format()).not.toMatch('SECRET')
  })

  test('an answer that never ends', async () => {
    const error = await failureOf(pull((_, response) => void response.write('['), { connection: { timeout: 0.05 } }))
    expect(error.hint).toMatch('--puppetdb-timeout')
  })

  test('a server that has stopped', async () => {
    const { url, close } = await mockPuppetDb(inventory())
    await close()
    expect((await failureOf(pullFacts({ puppetdb: { url }, directory: scratchFolder() }))).message).toMatch('refused')
  })

  test('cancelling', async () => {
    const controller = new AbortController()
    expect((await failureOf(pull(() => void controller.abort(), { signal: controller.signal }))).code).toBe('ABORTED')
  })
})

describe('TLS', () => {
  test('with a client certificate', async () => {
    expect((await pull(inventory('a'), { tls: true, connection: TLS })).pulled).toEqual(['a'])
  })

  test.each([
    [{ ...TLS, caFile: undefined }, /not trusted.*--puppetdb-ca/s],
    [{ caFile: TLS.caFile }, /client certificate|--puppetdb-cert/],
    [{ ...TLS, keyFile: undefined }, /go together/],
    [{ ...TLS, certFile: TLS.caFile }, /is not the key of/],
    [{ ...TLS, caFile: TLS.keyFile }, /does not hold a certificate/],
    [{ ...TLS, token: 'a\r\nb: c' }, /one word/],
  ])('refuses %#', async (connection, text) => {
    expect((await failureOf(pull(inventory('a'), { tls: true, connection }))).format()).toMatch(text)
  })
})

test.each([
  [(url) => ({ url: url.replace('http://', '') }), 'must be a URL'],
  [(url) => ({ url: url.replace('//', '//me:SECRET@') }), 'cannot hold a user'],
  [(url) => ({ url, ...TLS }), 'needs an https://'],
])('a bad address is refused before any request: %#', async (connect, text) => {
  const { url, requests } = await mockPuppetDb(inventory('a'))
  const error = await failureOf(pullFacts({ puppetdb: connect(url), directory: scratchFolder() }))
  expect([error.message, requests]).toEqual([expect.stringContaining(text), []])
  expect(error.format()).not.toMatch('SECRET')
})
