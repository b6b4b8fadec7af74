import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openEnvironment } from '@pupcat/api'
import { CONTROL_REPO, scratchFolder, unstamped } from '@pupcat/harness'
import fc from 'fast-check'
import { expect, test } from 'vitest'

/** Changes, in place, values that come from Hiera, from a literal and from a default. */
const MUTATING_CODE = `
  class m($list = [0]) { notify { m: message => inline_template('<%= @list.push(@clientcert) %>') } }
  include m
  $packages = lookup('profile::base::packages')
  $users = lookup('profile::base::users')
  $literal = { 'a' => [1] }
  notify { n: message => inline_template('<%= [@packages << "x", @users["deploy"]["groups"].pop, @literal["a"] << 2] %>') }`

const NODES = [
  ...['www1', 'www2', 'db1', 'lb1'].map((node) => ({ node })),
  ...['m1', 'm2'].map((node) => ({ node, facts: { os: { family: 'Debian' } }, code: MUTATING_CODE })),
  { node: 'fails', facts: {} },
]

async function compileFleet(nodes, cacheDirectory) {
  const environment = await openEnvironment({ directory: CONTROL_REPO, cacheDirectory })
  const results = {}
  for await (const { node, catalog, error } of environment.compileAll(nodes)) {
    results[node] = error?.format() ?? unstamped(catalog)
  }
  return results
}

const DAMAGES = {
  empty: () => '',
  cut: (bytes) => bytes.subarray(0, bytes.length >> 1),
  flipped: (bytes) => bytes.fill(bytes.at(-2) ^ 1, bytes.length - 2, bytes.length - 1),
  swapped: (_, other) => other,
}

function damage(cache, kind) {
  const entries = readdirSync(cache, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const files = entries.map((entry) => join(entry.parentPath, entry.name))
  expect(files.length).toBeGreaterThan(0)
  const contents = files.map((file) => readFileSync(file))
  for (const [at, file] of files.entries()) writeFileSync(file, DAMAGES[kind](contents[at], contents.at(at - 1)))
}

test("a node's catalog is the same alone, in any order, and with a cold, warm or damaged cache", async () => {
  const alone = {}
  for (const node of NODES) Object.assign(alone, await compileFleet([node], null))
  expect(Object.keys(alone).filter((node) => alone[node].startsWith('error'))).toEqual(['fails'])

  const fleets = fc.shuffledSubarray(NODES, { minLength: 4 })
  const holds = async (fleet, kind) => {
    const expected = Object.fromEntries(fleet.map(({ node }) => [node, alone[node]]))
    const cache = scratchFolder()
    expect(await compileFleet(fleet, cache)).toEqual(expected)
    expect(await compileFleet(fleet.toReversed(), cache)).toEqual(expected)
    damage(cache, kind)
    expect(await compileFleet(fleet, cache)).toEqual(expected)
  }
  await fc.assert(fc.asyncProperty(fleets, fc.constantFrom(...Object.keys(DAMAGES)), holds), { seed: 7, numRuns: 12 })
})
