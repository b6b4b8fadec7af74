import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { openEnvironment } from '@pupcat/api'
import { scratchFolder, unstamped, writeFiles } from '@pupcat/harness'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { NODES, VERSIONS } from './edited-site.ts'

const ORIGINAL = Object.entries(VERSIONS).map(([path, [first]]) => [path, first])
const EDITS = Object.entries(VERSIONS).flatMap(([path, versions]) => versions.slice(1).map((text) => [path, text]))

/** Writes only what differs, so that all else stays loaded. */
function layOut(folder, edits) {
  for (const [path, text] of new Map([...ORIGINAL, ...edits])) {
    const file = join(folder, path)
    if (text === null) rmSync(file, { force: true })
    else if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFiles(folder, { [path]: text })
  }
  for (const module of ['site/extra', 'site/tools']) {
    if (!edits.some(([path]) => path.startsWith(module))) rmSync(join(folder, module), { recursive: true, force: true })
  }
}

async function resultsOf(environment, nodes) {
  const results = []
  for (const node of nodes) {
    const compiled = environment.compile({ node })
    results.push(
      await compiled.then((catalog) => [unstamped(catalog), catalog.logs]).catch((e) => [e.format(), e.logs]),
    )
  }
  return results
}

test('after any sequence of edits, a refreshed environment equals a new one', { timeout: 240_000 }, async () => {
  const directory = scratchFolder()
  layOut(directory, [])
  const options = { directory, ruby: process.env.PUPCAT_TEST_RUBY }
  const environment = await openEnvironment(options)
  const kinds = new Set()
  const holds = async (edits, nodes) => {
    layOut(directory, edits)
    await environment.refresh()
    const results = await resultsOf(environment, nodes)
    expect(results).toEqual(await resultsOf(await openEnvironment(options), nodes))
    for (const [text] of results) kinds.add(text.startsWith('{') ? 'catalog' : 'error')
  }

  // Each edit comes to an environment that has just run the original, and is taken back by the next.
  const examples = EDITS.flatMap((one) => [[], [one]].map((edits) => [edits, ['db1', 'web2']]))
  const edits = fc.array(fc.constantFrom(...EDITS), { maxLength: 3 })
  const nodes = fc.shuffledSubarray(NODES, { minLength: 1 })
  const numRuns = examples.length + Number(process.env.PUPCAT_TEST_RUNS ?? 40)
  await fc.assert(fc.asyncProperty(edits, nodes, holds), { seed: 19, numRuns, examples, endOnFailure: true })
  expect([...kinds].sort()).toEqual(['catalog', 'error'])
})
