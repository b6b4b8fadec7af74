import { formatDiff } from '@pupcat/api'
import { factsOf, repositoryOf } from '@pupcat/harness'
import { XMLParser, XMLValidator } from 'fast-xml-parser'
import { describe, expect, test } from 'vitest'
import { diffOf, fileResource, fleetDiff, HOSTILE } from './support.ts'

const names = (prefix, length) => Array.from({ length }, (_, at) => `${prefix}${at + 1}`)
const headings = (report) => formatDiff(report).match(/^(\d[\d,]* nodes? \w+|[-+~] \w.*?\])/gm)

describe('grouping', () => {
  test('each change comes once, under the nodes that have it', async () => {
    const report = await fleetDiff([...names('web', 3), ...names('db', 2)], (node, isNew) => [
      fileResource('/all', { mode: isNew }),
      fileResource(`/${node.replace(/\d/, '')}`, { mode: isNew }),
    ])
    expect(headings(report)).toEqual([
      '5 nodes changed',
      '~ File[/all]',
      '3 nodes changed',
      '~ File[/web]',
      '2 nodes changed',
      '~ File[/db]',
    ])
  })

  test("a node's own name, address and nearby lines do not split a group, and its other values do", async () => {
    const site = (word) => ({
      'manifests/site.pp': `$n = $trusted['certname']
        file { "/\${n}.conf": content => "\${fqdn_rand(999)}\\n${word} \${n} \${facts['networking']['ip']}\\n" }
        file { '/b': owner => "${word} \${$n == 'c.example.com'}" }`,
    })
    const report = await diffOf(
      repositoryOf({ ...factsOf('a', 'b.example.com', 'c.example.com'), ...site('old') }, site('new')),
    )
    expect(headings(report)).toEqual([
      '3 nodes changed',
      '~ File[/a.conf]',
      '2 nodes changed',
      '~ File[/b]',
      '1 node changed',
      '~ File[/b]',
    ])
    expect(Object.keys(report.changes)).toHaveLength(5)
  })

  test("a name that all nodes have in a change is no node's own", async () => {
    const report = await fleetDiff(['db1', 'db2', 'web1'], (_, isNew) => [
      fileResource('/a', { owner: isNew ? 'db2' : 'db1' }),
    ])
    expect(headings(report)).toEqual(['3 nodes changed', '~ File[/a]'])
    expect(formatDiff(report)).not.toContain('as on')
  })

  test('values that differ on every node fold into one entry, which says what it leaves out', async () => {
    const report = await fleetDiff(names('n', 200), (node, isNew) => [
      fileResource('/a', { owner: isNew ? node.slice(1) : 0 }),
    ])
    expect(formatDiff(report)).toContain('with other values on 198 more nodes, in 198 variants')
    expect(formatDiff(report).split('\n').length).toBeLessThan(15)
    expect(formatDiff(report, { full: true }).match(/owner: 0 →/g)).toHaveLength(200)
  })
})

const hostileReport = () =>
  fleetDiff(
    ['changed`<b>', 'failed', 'same'],
    (node, isNew) => {
      if (node === 'same' || !isNew) return []
      if (node === 'failed') return HOSTILE
      return [
        { ...fileResource(`${HOSTILE}\n`, { [HOSTILE]: HOSTILE, content: `${HOSTILE}\n::error::x\n` }), file: HOSTILE },
      ]
    },
    { ignore: [{ title: `!${HOSTILE}` }] },
  )

describe("a catalog's text stays text", () => {
  test.each(['terminal', 'markdown', 'junit', 'html'] as const)('%s has no control character', async (format) => {
    const text = formatDiff(await hostileReport(), { format })
    expect(text).toContain('\\u001b[2J\\u009b\\u202e\\u0000\\r')
    expect(text).not.toMatch(/[^\P{Cc}\n]|\u202e|^\s*::error/mu)
  })

  test('in markdown, it is all inside code', async () => {
    const text = formatDiff(await hostileReport(), { format: 'markdown' })
    const prose = text.replace(/^(`{3,})\w+\n.*?\n\1`*$/gms, '').replace(/(?<!`)(`+)(?!`).+?(?<!`)\1(?!`)/g, '')
    expect(prose).not.toMatch(/`|<img|script|changed<|::error/)
    expect(prose.match(/<\/?details/g)).toEqual(['<details', '</details'])
  })

  test('JUnit is well-formed, with a test case for each node', async () => {
    const xml = formatDiff(await hostileReport(), { format: 'junit' })
    expect(XMLValidator.validate(xml)).toBe(true)
    const { testsuite } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true }).parse(
      xml,
    ).testsuites
    expect(testsuite).toMatchObject({ tests: '3', failures: '1', errors: '1' })
    expect(testsuite.testcase).toEqual([
      expect.objectContaining({
        name: 'changed`<b>',
        failure: expect.objectContaining({ '#text': expect.stringContaining(']]> </script><img') }),
      }),
      expect.objectContaining({ name: 'failed', error: expect.objectContaining({ type: 'failed' }) }),
      { classname: 'pupcat.diff', name: 'same' },
    ])
  })
})

describe('markdown fits a comment', () => {
  test.each([
    ['a long file', ['a'], () => [fileResource('/a', { content: 'line\n'.repeat(30_000) })], /29,940 more lines/],
    ['a long line', ['a'], () => [fileResource('/a', { content: '😀'.repeat(100_000) })], /😀…/],
    [
      'many resources',
      ['a'],
      () => names('/file', 5000).map((title) => fileResource(title)),
      /and [\d,]+ more resources/,
    ],
    [
      'many groups',
      names('n', 150),
      (node) => names(`/${'é'.repeat(200)}${node}x`, 3).map((title) => fileResource(title)),
      /more groups/,
    ],
  ])('with %s, and says what it left out', async (_, nodes, added, admission) => {
    const report = await fleetDiff([...nodes, 'broken'], (node, isNew) =>
      node === 'broken' ? '{' : isNew ? added(node) : [],
    )
    const text = formatDiff(report, { format: 'markdown' })
    expect(Buffer.byteLength(text)).toBeLessThan(65_536)
    expect(text).toMatch(admission)
    expect(text).toContain('1 node failed on both sides')
    expect(Buffer.byteLength(formatDiff(report, { format: 'markdown', full: true }))).toBeGreaterThan(65_536)
  })
})

test('a long line shows the words that differ', async () => {
  const users = (...more) => [...names('user', 40), ...more, ...names('admin', 40)].join(',')
  const report = await fleetDiff(['a'], (_, isNew) => [
    fileResource('/a', { content: `${isNew ? users('<b>') : users()}\n` }),
  ])
  expect(formatDiff(report)).toContain(
    '+     | user1,user2,user3,us … ser38,user39,user40,<b>,admin1,admin2,admin3 … in38,admin39,admin40\n',
  )
  expect(formatDiff(report, { full: true })).toContain(users('<b>'))
  expect(formatDiff(report, { format: 'html' })).toContain('user40,<mark>&#60;b&#62;,</mark>admin1')
})
