import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkSnapshots, diffEnvironment, openEnvironment } from '@pupcat/api'
import { commitAll, repositoryOf, scratchFolder, unstamped, writeFiles } from '@pupcat/harness'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { NODES, VERSIONS } from './edited-site.ts'

const factsOf = (node: string, more: object) =>
  JSON.stringify({ role: node.slice(0, -1), uptime: 1, memory: { total: 8, free: 1 }, ...more })
const site = (code: string) => `${code}\ninclude $facts[role]`
const common = (more: string) => `web::port: 80\ndb::users: [a]\n${more}`

/** Edits that only records can get wrong: to one key, to one fact, and to what other nodes export. */
const FINER: typeof VERSIONS = {
  ...Object.fromEntries(
    ['db1', 'web1'].map((node) => [
      `facts/${node}.json`,
      [
        {},
        { uptime: 2, memory: { total: 8, free: 2 } },
        { memory: { total: 9, free: 1 } },
        { memory: 'none' },
        { rack: 'r2' },
        { title: 'refused' },
        { role: 'web' },
        { trusted: { certname: 'web2' } },
      ].map((more) => factsOf(node, more)),
    ]),
  ),
  'data/common.yaml': [
    common(''),
    common('unasked: 1'),
    common('web::label: missed before'),
    common('web::label: "%{lookup(\'unasked\')} %{facts.memory.free}"\nunasked: 2'),
    common('lookup_options: { db::users: { merge: unique } }'),
    common('lookup_options: { "^db::": { merge: unique }, unasked: { merge: deep } }'),
    common('lookup_options: { unasked: { merge: "%{unset}" } }'),
    '# moved\n\nweb::port: 0',
    'web::port: [',
    '',
  ],
  'modules/web/data/common.yaml': [null, 'web::label: module', 'web::label: module\nforeign: 1'],
  'manifests/more.pp': [
    '@@notify { "from ${trusted[certname]}": message => $facts.dig(memory, total), tag => $facts[role] }\nif $trusted[certname] == db2 { Notify <<| tag == web |>> }',
    null,
    'notice($uptime)',
    'notice(inline_template(\'<%= @facts["memory"].to_a %><%= @rack %>\'))',
    'notice(md5($settings::manifest))',
    'notice($facts)',
    'notice($facts[memory].length)',
  ],
  'manifests/site.pp': [...VERSIONS['manifests/site.pp'], site('notice(defined($rack))')],
}
const ALL = { ...VERSIONS, ...FINER }
const editsOf = (versions: typeof VERSIONS) =>
  fc.constantFrom(...Object.entries(versions).flatMap(([path, texts]) => texts.map((text) => ({ path, text }))))

function apply(folder: string, { path, text }) {
  if (text === null) rmSync(join(folder, path), { force: true })
  else writeFiles(folder, { [path]: text })
}

/** All that the three commands give, with their logs. */
async function resultsOf(directory: string, opened: object, reuse: boolean, out: string) {
  const logs = []
  const environment = await openEnvironment({ directory, logger: (record) => logs.push(record), ...opened })
  const [catalogs, snapshots] = [[], []]
  for await (const { node, catalog, error } of environment.compileAll(NODES, { out, reuse })) {
    catalogs.push([node, error ? error.format() : unstamped(catalog)])
  }
  for await (const { problem, ...outcome } of checkSnapshots(environment, NODES, { reuse })) {
    snapshots.push({ ...outcome, problem: problem?.format() })
  }
  const diff = await diffEnvironment(environment, { from: { ref: 'main' }, nodes: NODES, reuse })
  return { catalogs, snapshots, diff, logs }
}

test('after any sequence of edits, a run that skips nodes equals a run from nothing', {
  timeout: 240_000,
}, async () => {
  const first = Object.entries(ALL).flatMap(([path, [text]]) => (text === null ? [] : [[path, text]]))
  const [cacheDirectory, out, fullOut] = [scratchFolder(), scratchFolder(), scratchFolder()]
  const original = repositoryOf(Object.fromEntries(first))
  for await (const _ of checkSnapshots(await openEnvironment({ directory: original, cacheDirectory }), NODES, {
    update: true,
  }));
  commitAll(original)
  const counts = { reused: 0, asked: 0 }

  const holds = async (steps, collectExported) => {
    // Each sequence is in a checkout of its own, and finds the records of those before it.
    const folder = scratchFolder()
    cpSync(original, folder, { recursive: true })
    for (const { edit, spoils } of steps) {
      apply(folder, edit)
      if (spoils) writeFileSync(join(out, `${spoils}.json`), readFileSync(join(folder, 'hiera.yaml')))
      const opened = { cacheDirectory, collectExported, onReuse: () => counts.reused++ }
      expect(await resultsOf(folder, opened, true, out)).toEqual(await resultsOf(folder, opened, false, fullOut))
      counts.asked += 3 * NODES.length
    }
  }

  const step = fc.record({
    edit: fc.oneof(editsOf(VERSIONS), { arbitrary: editsOf(FINER), weight: 2 }),
    spoils: fc.option(fc.constantFrom(...NODES), { freq: 2 }),
  })
  const numRuns = Number(process.env.PUPCAT_TEST_RUNS ?? 4)
  const steps = fc.array(step, { minLength: 3, maxLength: 4 })
  await fc.assert(fc.asyncProperty(steps, fc.boolean(), holds), { seed: 19, numRuns, endOnFailure: true })
  expect(counts.reused / counts.asked).toBeGreaterThan(0.25)
})
