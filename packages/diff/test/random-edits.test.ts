import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { openEnvironment } from '@pupcat/api'
import { repositoryOf, unstamped, writeFiles } from '@pupcat/harness'
import { resolveSettings, Site } from '@pupcat/site'
import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { NODES, VERSIONS } from './edited-site.ts'
import { diffOf } from './support.ts'

type State = Record<string, string | null>

const ORIGINAL: State = Object.fromEntries(Object.entries(VERSIONS).map(([path, [first]]) => [path, first]))
const EDITS = Object.entries(VERSIONS).flatMap(([path, versions]) => versions.slice(1).map((text) => [path, text]))

function layOut(folder: string, state: State) {
  for (const [path, text] of Object.entries(state)) {
    if (text === null) rmSync(join(folder, path), { force: true })
    else writeFiles(folder, { [path]: text })
  }
  // Git keeps no empty folder, and one in the module path would be a module.
  for (const module of ['site/extra', 'site/tools']) {
    const isEmpty = Object.keys(state).every((path) => !path.startsWith(`${module}/`) || state[path] === null)
    if (isEmpty) rmSync(join(folder, module), { recursive: true, force: true })
  }
}

/** The catalog or error of each node, and its logs, from one environment. */
async function resultsOf(directory: string, nodes: string[]) {
  const results = {}
  for await (const { node, catalog, error } of (await openEnvironment({ directory })).compileAll(nodes, { jobs: 1 })) {
    results[node] = error ? [error.format(), error.logs] : [unstamped(catalog), catalog.logs]
  }
  return results
}

/** The inputs in the record of each node that compiles, from one environment. */
function inputsOf(directory: string, nodes: string[]) {
  const site = new Site(resolveSettings({ directory }))
  const inputs = (node) => site.evaluate({ node }, ({ record }) => record).value?.reads.allInputs()
  return Object.fromEntries(nodes.map((node) => [node, inputs(node)]))
}

afterEach(() => vi.unstubAllEnvs())

test('after any edits, no shortcut and no sharing between nodes changes a result', { timeout: 120_000 }, async () => {
  const folder = repositoryOf(Object.fromEntries(Object.entries(ORIGINAL).filter(([, text]) => text !== null)))
  const seen = new Set<string>()

  const holds = async (edits, nodes, isReversed) => {
    layOut(folder, { ...ORIGINAL, ...Object.fromEntries(edits) })
    const sides = { nodes, jobs: 1, ...(isReversed && { from: {}, to: { ref: 'main' } }) }
    const quick = await diffOf(folder, { ...sides, onNode: ({ status }, times) => seen.add(`${status} ${times}`) })
    expect(quick).toEqual(await diffOf(folder, { ...sides, compileBoth: true }))

    const [fleet, inputs] = [await resultsOf(folder, nodes), inputsOf(folder, nodes)]
    for (const node of nodes.slice(1)) {
      expect(await resultsOf(folder, [node])).toEqual({ [node]: fleet[node] })
      expect(inputsOf(folder, [node])).toEqual({ [node]: inputs[node] })
    }
    vi.stubEnv('PUPCAT_NO_SHARING', '1')
    expect(await resultsOf(folder, nodes)).toEqual(fleet)
    vi.unstubAllEnvs()
  }

  const edits = fc.array(fc.constantFrom(...EDITS), { minLength: 1, maxLength: 3 })
  const orders = fc.shuffledSubarray(NODES, { minLength: NODES.length })
  const numRuns = Number(process.env.PUPCAT_TEST_RUNS ?? 25)
  await fc.assert(fc.asyncProperty(edits, orders, fc.boolean(), holds), { seed: 17, numRuns, endOnFailure: true })
  expect([...seen].sort()).toEqual(['changed 2', 'failed 2', 'unchanged 1', 'unchanged 2'])
})

test('with sharing off, each node gets a new environment and no disk cache', () => {
  vi.stubEnv('PUPCAT_NO_SHARING', '1')
  const site = new Site(resolveSettings({ directory: repositoryOf({ 'manifests/site.pp': '' }) }))
  const [first, second] = [1, 2].map(() => site.evaluate({}, ({ compiler }) => compiler.layout).value)
  expect(first).not.toBe(second)
  expect(second.options.cacheDirectory).toBeNull()
})
