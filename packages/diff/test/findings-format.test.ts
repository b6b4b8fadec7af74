import { formatDiff } from '@pupcat/api'
import { factsOf, repositoryOf, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { diffOf, HOSTILE } from './support.ts'

const FOR_PEOPLE = ['terminal', 'markdown', 'html', 'junit'] as const
const edited = (nodes: string[], before: string, after: string, options = {}) =>
  diffOf(repositoryOf({ ...factsOf(...nodes), 'manifests/site.pp': before }, { 'manifests/site.pp': after }), options)

test("an upgrade's work is listed by line, once for all nodes", async () => {
  const facts = JSON.stringify({ osfamily: 'Debian', fqdn: 'a.b' })
  const site = scratchFolder({
    'facts/a.json': facts,
    'facts/b.json': facts,
    'manifests/site.pp': "notify { n: message => [$osfamily, $fqdn] }\nif $clientcert == 'b' { notice($missing) }",
  })
  const report = await diffOf(site, { from: { compat: 7 } })
  expect(formatDiff(report)).toContain(`2 nodes with 2 places to change for Puppet 8: a, b
! manifests/site.pp:1
    warning: Replace the legacy fact 'osfamily' with $facts['os']['family'].
    warning: Replace the legacy fact 'fqdn' with $facts['networking']['fqdn'].
! manifests/site.pp:2
    (on b)
    error: Unknown variable: 'missing'.
`)
  for (const format of FOR_PEOPLE) expect(formatDiff(report, { format })).toMatch(/site\.pp:1.*legacy fact/s)
})

test("a new warning shows once, whatever each node's name is in it", async () => {
  const old = "warning('known') notify { n: }"
  const report = await edited(['a', 'b'], old, `${old}\nwarning("new on $clientcert")`)
  expect(formatDiff(report)).toContain(`2 nodes with 1 new warning: a, b
! manifests/site.pp:2
    warning: new on a

2 nodes: 2 unchanged; 1 new warning`)
})

test("a warning's text stays text", async () => {
  const report = await edited(['a'], '', 'warning(1)')
  const [id] = report.nodes[0].findings
  const hostile = { ...report, findings: { [id]: { kind: 'warning' as const, message: HOSTILE, file: HOSTILE } } }
  for (const format of FOR_PEOPLE) expect(formatDiff(hostile, { format })).not.toContain('\u001b')
  expect(formatDiff(hostile, { format: 'html' })).not.toContain('<img')
})

test('failures say what the change has to do with them', async () => {
  const failing = (...nodes: string[]) => `if $clientcert in ${JSON.stringify(nodes)} { fail("$clientcert fails") }`
  const report = await edited(['broken', 'fixed', 'old'], failing('fixed', 'old'), failing('broken', 'old'))
  expect(formatDiff(report).match(/^\d nodes?\b.*/gm)).toEqual([
    '1 node failed on the old side, which the change repairs: fixed',
    '1 node failed on both sides, with no new error: old',
    '1 node failed on the new side: broken',
    '3 nodes: 3 failed (1 as before, 1 repaired)',
  ])
  expect(formatDiff(report, { format: 'markdown' }).match(/(?<=^#### )\S+/gm)).toEqual(['❌', '⚠️', '✅'])
})

test('a node that failed before has its new error set apart', async () => {
  const old = 'service { a: ensure => runing }'
  const report = await edited(['a'], old, `${old}\nservice { b: ensure => stoped }`, { check: true })
  expect(formatDiff(report)).toMatch(/with 1 new error: a\nNew side:\n.*Service\[b\][\s\S]*Both sides:\n.*Service\[a\]/)
})
