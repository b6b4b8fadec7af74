import { withCompileErrors } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { assembleReport, fleetDigest, type Report, type ReportNode } from '@pupcat/fleet'
import { isDiffReport, withChanges, withEffects, withFindings, withNotes } from './diff-report.ts'
import { checkReport } from './report-file.ts'

const NAMED_SHARDS = 10

/** Joins the reports of all shards of one run, in any order, into the report that a run without shards gives. */
export function mergeReports<Kind extends Report>(reports: readonly Kind[]): Kind
export function mergeReports(reports: readonly Report[]): Report {
  return withCompileErrors(() => {
    const [first] = Array.from(reports, (report, at) => checkReport(report, `Report ${at + 1}`))
    if (!first) throw new PuppetError('BAD_DATA', 'There are no reports to merge')
    for (const report of reports) checkSameRun(first, report)
    checkShards(reports, first.shard?.count ?? 1)
    const nodes = reports.flatMap((report) => report.nodes)
    const fleet = first.command === 'snapshot' ? nodes.filter((node) => !isObsoleteSnapshot(node)) : nodes
    if (fleetDigest(fleet.map(({ node }) => node)) !== first.fleet) {
      throw new PuppetError('BAD_DATA', 'The reports do not hold each node of the fleet exactly once')
    }
    if (!isDiffReport(first)) return assembleReport({ ...first, shard: null }, nodes)
    const diffs = reports.filter(isDiffReport)
    const notes = diffs.flatMap(({ context }) => context.notes)
    // The tables that only some shards have go last, whichever shard is first.
    const { effects: _effects, findings: _findings, ...head } = first
    const merged = assembleReport(
      { ...head, shard: null, context: withNotes(first.context, notes) },
      diffs.flatMap((report) => report.nodes),
    )
    const changes = diffs.flatMap((report) => Object.entries(report.changes))
    const findings = diffs.flatMap((report) => Object.entries(report.findings ?? {}))
    const effects = diffs.flatMap((report) => Object.entries(report.effects ?? {}))
    return withFindings(withEffects(withChanges(merged, changes), effects), findings)
  })
}

/** A snapshot that has lost its node is reported, but is no part of the fleet. */
function isObsoleteSnapshot(node: ReportNode): boolean {
  return ('was' in node && node.was === 'removed') || node.status === 'removed'
}

function checkSameRun(first: Report, other: Report): void {
  const refuse = (fault: string, hint?: string): PuppetError =>
    new PuppetError('BAD_DATA', `The reports are not of one run: ${fault}`, { hint })
  if (first.command !== other.command) throw refuse(`one is of ${first.command}, and one of ${other.command}`)
  if (first.shard?.count !== other.shard?.count) throw refuse(`one is ${shardName(first)}, and one ${shardName(other)}`)
  const pair = `${shardName(first)} and ${shardName(other)}`
  if (first.fleet !== other.fleet)
    throw refuse(`${pair} had different nodes`, 'Give every shard the same facts folder.')
  const [ours, theirs] = [Object(first.context), Object(other.context)]
  for (const key of Object.keys({ ...ours, ...theirs })) {
    // Some notes come from a shard's own nodes. The merged report has them all.
    if (key === 'notes' && isDiffReport(first)) continue
    const [one, another] = [JSON.stringify(ours[key]), JSON.stringify(theirs[key])]
    if (one !== another) throw refuse(`${pair} differ in '${key}'`, `One has ${one}, and the other ${another}.`)
  }
}

function checkShards(reports: readonly Report[], count: number): void {
  const seen = new Set<number>()
  for (const report of reports) {
    const index = report.shard?.index ?? 1
    if (seen.has(index)) throw new PuppetError('BAD_DATA', `The report of ${shardName(report)} is given twice`)
    seen.add(index)
  }
  const missing: string[] = []
  for (let index = 1; index <= count && missing.length < NAMED_SHARDS; index++) {
    if (!seen.has(index)) missing.push(`${index}/${count}`)
  }
  if (missing.length === 0) return
  const more = count - seen.size - missing.length
  const subject =
    missing.length === 1
      ? `Shard ${missing[0]} is`
      : `Shards ${missing.join(', ')}${more > 0 ? ` and ${more} more` : ''} are`
  throw new PuppetError('BAD_DATA', `${subject} missing`, { hint: 'Its nodes were not checked. Run it again.' })
}

function shardName({ shard }: Report): string {
  return shard ? `shard ${shard.index}/${shard.count}` : 'the whole fleet'
}
