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
  const { files, requests } = await pull(inventory('a', 'b', 'c', 'd'), { pageSize: 3, connection: { token: 'T\n' } })
  expect(files).toEqual(['a.json', 'b.json', 'c.json', 'd.json'])
  expect(requests).toMatchObject(
    [0, 2].map((offset) => ({
      path: '/pdb/query/v4',
      token: 'T',
      body: { offset, order_by: [{ field: 'certname' }] },
    })),
  )
})

describe('nodes that come and go between pages', () => {
  const names = [...'bcdefghijk']
  const files = Object.fromEntries(names.map((name) => [`facts/${name}.json`, '{}']))

  test.each(
    [1, 2, 3, 5].flatMap((pageSize) => [
      [pageSize, 'cdefghijk'],
      [pageSize, 'ghijk'],
      [pageSize, 'k'],
      [pageSize, '123bcdefghijk'],
      [pageSize, 'adfhjkl'],
    ]),
  )('cost no active node its file: pages of %d, then %s', async (pageSize, later) => {
    for (const changeAt of [1, 2]) {
      let asked = 0
      const answer = (body) => inventory(...(asked++ < changeAt ? names : later))(body)
      const { pulled, removed } = await pull(answer, { files, pageSize, prune: true })
      expect(pulled).toEqual(expect.arrayContaining(names.filter((name) => later.includes(name))))
      expect(pulled).toEqual([...new Set(pulled)])
      expect(removed.filter((name) => later.includes(name))).toEqual([])
    }
  })
})

describe('a 503', () => {
  const busy = (response, seconds = '0') => void response.writeHead(503, { 'retry-after': seconds }).end('starting')

  test('is tried again, after no longer than the timeout', async () => {
    let asked = 0
    const answer = (body, response) => (asked++ ? inventory('a')(body) : busy(response, '86400'))
    expect((await pull(answer, { connection: { timeout: 2 } })).pulled).toEqual(['a'])
  })

  test('stands after four tries', async () => {
    const { url, requests } = await mockPuppetDb((_, response) => busy(response))
    const error = await failureOf(pullFacts({ puppetdb: { url }, directory: scratchFolder() }))
    expect([error.format(), requests.length]).toEqual([expect.stringMatching(/HTTP 503: starting.*later/s), 4])
  })

  test('can be cancelled during the pause', async () => {
    const controller = new AbortController()
    const answer = (_, response) =>
      busy(
        response.on('close', () => setTimeout(() => controller.abort(), 50)),
        '30',
      )
    expect((await failureOf(pull(answer, { signal: controller.signal }))).code).toBe('ABORTED')
  })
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
    ['no paging', () => inventory('a', 'b')({ offset: 0, limit: 2 }), /pages do not follow/],
    ['only a first page', (page) => (page.offset ? [] : inventory('a', 'b')(page)), /pages do not follow/],
    ['a cut', (_, response) => void response.write('[', () => response.destroy()), /ends too soon.*query-timeout/s],
    ['a list with no end', () => '[{"certname":"SECRET","facts":{}},', /ends too soon.*query-timeout/s],
    ['a query that was stopped', status(500, 'Query 1 exceeded timeout'), /HTTP 500.*query-timeout/s],
    ['no answer at all', (_, response) => void response.destroy(), /closed the connection/],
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

test('a pattern picks among all nodes, and one that picks none is an error', async () => {
  const { pulled, errors } = await pull(inventory('db1', 'mail', 'www1', 'www2'), { nodes: ['www*', '/^db/', 'x*'] })
  expect(pulled).toEqual(['db1', 'www1', 'www2'])
  expect(errors.map(({ message }) => message)).toEqual(['PuppetDB has no facts for x*'])
})
