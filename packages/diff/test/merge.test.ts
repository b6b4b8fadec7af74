import { join } from 'node:path'
import { DIFF_FORMATS, diffCatalogs, formatDiff, mergeReports, readReport, writeReport } from '@pupcat/api'
import { failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { fileResource, fleetDiff } from './support.ts'

/** The whole run, and a function that runs one of its shards. */
async function run() {
  const options = { ignore: [{ parameter: 'mode' }] }
  const resources = (node, isNew) => (node === 'c' ? '{' : [fileResource('/a', { mode: isNew, owner: isNew && node })])
  const whole = await fleetDiff([...'abcde'], resources, options)
  const { from, to } = whole.context
  const shard = (index, count, more = {}) =>
    diffCatalogs(from.label, to.label, { ...options, shard: { index, count }, ...more })
  return { whole, shard }
}

describe('merging', () => {
  test.each([1, 3, 7])('%i shards, through files and in reverse, give the report of one run', async (count) => {
    const { whole, shard } = await run()
    const folder = scratchFolder()
    const reports = []
    for (let index = count; index >= 1; index--) {
      await writeReport(join(folder, 'new/shard.json'), await shard(index, count))
      reports.push(await readReport(join(folder, 'new/shard.json')))
    }
    for (const format of DIFF_FORMATS)
      expect(formatDiff(mergeReports(reports), { format })).toBe(formatDiff(whole, { format }))
  })

  test.each([
    ['no report', () => [], /no reports/],
    ['a missing shard', (shard) => [shard(1, 3), shard(3, 3)], /^Shard 2\/3 is missing$/],
    [
      'a missing shard that has no nodes',
      (shard) => [1, 2, 3, 4, 5].map((n) => shard(n, 7)),
      /^Shards 6\/7, 7\/7 are missing$/,
    ],
    ['a repeated shard', (shard) => [shard(1, 2), shard(2, 2), shard(2, 2)], /shard 2\/2 is given twice/],
    ['another split', (shard) => [shard(1, 2), shard(2, 3)], /one is shard 1\/2, and one shard 2\/3/],
    ['other rules', (shard) => [shard(1, 2), shard(2, 2, { ignore: [] })], /differ in 'ignore'/],
    ['another fleet', (shard) => [shard(1, 2), shard(2, 2).then((r) => ({ ...r, fleet: 'x' }))], /had different nodes/],
    [
      'another command',
      (shard) => [shard(1, 2), shard(2, 2).then((r) => ({ ...r, command: 'compile' }))],
      /one of compile/,
    ],
    ['a lost node', (shard) => [shard(1, 1).then((r) => ({ ...r, nodes: r.nodes.slice(1) }))], /exactly once/],
    ['a lost change', (shard) => [shard(1, 1).then((r) => ({ ...r, changes: {} }))], /lacks a change/],
  ])('refuses %s', async (_, shards, message) => {
    const reports = await Promise.all(shards((await run()).shard))
    expect(() => mergeReports(reports)).toThrow(message)
  })

  test.each([
    ['', /is empty/],
    ['{"format": "pupcat-re', /cut short/],
    ['{"resources": []}', /not a pupcat report/],
    ['{"format": "pupcat-report", "version": 2}', /version 2/],
    ['{"format": "pupcat-report", "version": 1, "command": "diff"}', /'shard' must be/],
  ])('cannot read %j', async (text, message) => {
    expect((await failureOf(readReport(join(scratchFolder({ 'r.json': text }), 'r.json')))).message).toMatch(message)
  })
})
