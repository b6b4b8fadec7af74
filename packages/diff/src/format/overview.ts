import type { IgnoreRule } from '@pupcat/site'
import type { DiffNode, DiffReport, DiffSideLabel } from '../reports/diff-report.ts'
import { type Failure, groupFailures } from './failures.ts'
import { type FindingList, findingListsOf } from './findings.ts'
import { type Group, groupEffects, groupIdle } from './group.ts'
import { hasNoEffect } from './items.ts'
import { type Tally, talliesOf } from './tally.ts'
import { count, visible } from './text.ts'

/** What every format tells, as plain text that is safe to show. Only node names and changes are still raw. */
export interface Overview {
  readonly title: string
  readonly summary: string
  readonly notes: readonly string[]
  readonly ignored: readonly { readonly rule: string; readonly effect: string }[]
  readonly failures: readonly Failure[]
  readonly findings: readonly FindingList[]
  /** Nodes that have a catalog on one side only. */
  readonly unpaired: readonly {
    readonly kind: 'added' | 'removed'
    readonly verdict: string
    readonly nodes: string[]
  }[]
  readonly tallies: readonly Tally[]
  readonly groups: readonly Group[]
  /** The changes that do nothing to a machine. `verdict` completes "3 nodes ...". */
  readonly idle: readonly (Group & { readonly verdict: string })[]
}

export function overviewOf(report: DiffReport): Overview {
  const { context, nodes, shard } = report
  const sides = [sideName(context.from, context.to), sideName(context.to, context.from)]
  const findings = findingListsOf(report)
  const unpaired = (['added', 'removed'] as const).map((kind) => ({
    kind,
    verdict: `with no ${kind === 'added' ? 'old' : 'new'} catalog`,
    nodes: nodes.filter(({ status }) => status === kind).map(({ node }) => node),
  }))
  return {
    title: visible(sides.join(' → ')) + (shard ? `, shard ${shard.index}/${shard.count}` : ''),
    summary: [summaryOf(report), ...findings.map(({ headline }) => headline)].join('; '),
    notes: context.notes.map(visible),
    ignored: context.ignore.map((rule, at) => ({ rule: visible(ruleText(rule)), effect: effectOf(nodes, at) })),
    failures: groupFailures(nodes),
    findings,
    unpaired: unpaired.filter((group) => group.nodes.length > 0),
    tallies: talliesOf(report),
    groups: groupEffects(report),
    idle: context.effectsOnly ? [] : idleGroups(report),
  }
}

function idleGroups(report: DiffReport): Overview['idle'] {
  const sets = [
    { verdict: 'with more changes, of no known effect', nodes: report.nodes.filter((node) => !hasNoEffect(node)) },
    { verdict: 'changed with no effect', nodes: report.nodes.filter(hasNoEffect) },
  ]
  return sets.flatMap(({ verdict, nodes }) => {
    const group = groupIdle(report, nodes)
    return group ? [{ ...group, verdict }] : []
  })
}

function sideName({ label, commit, compat, modulePath, legacyFacts }: DiffSideLabel, other: DiffSideLabel): string {
  const remarks = [
    commit && label !== 'working tree' && !commit.startsWith(label) && commit.slice(0, 7),
    compat !== other.compat && `Puppet ${compat}`,
    legacyFacts === false && 'no legacy facts',
    modulePath && `modules in ${modulePath.join(':')}`,
  ].filter(Boolean)
  const name = label === commit ? label.slice(0, 7) : label
  return remarks.length > 0 ? `${name} (${remarks.join(', ')})` : name
}

function summaryOf({ nodes, context }: DiffReport): string {
  const statuses = ['failed', 'changed', 'added', 'removed', 'unchanged'] as const
  const parts = statuses.flatMap((status) => {
    const own = nodes.filter((node) => node.status === status)
    const kinds = {
      [status === 'changed' ? 'with no effect' : 'with changes of no effect']: own.filter(hasNoEffect),
      'as before': own.filter(({ failure }) => failure === 'old'),
      repaired: own.filter(({ failure }) => failure === 'repaired'),
    }
    const remarks = Object.entries(kinds).flatMap(([words, { length }]) => (length > 0 ? `${length} ${words}` : []))
    return own.length > 0 ? `${own.length} ${status}${remarks.length > 0 ? ` (${remarks.join(', ')})` : ''}` : []
  })
  const modules = context.uncomparedModules
  const gap = modules ? `; ${count(modules.length, 'changed module')} NOT compared` : ''
  return parts.length > 0 ? `${count(nodes.length, 'node')}: ${parts.join(', ')}${gap}` : 'No nodes'
}

/** As `--ignore` takes it. */
function ruleText({ type = '*', title = '*', parameter, value, only }: IgnoreRule): string {
  const condition = value === undefined ? only && `:${only}` : `=~/${value}/`
  return `${type}[${title}]${parameter === undefined ? '' : `.${parameter}`}${condition ?? ''}`
}

function effectOf(nodes: readonly DiffNode[], rule: number): string {
  const counts = nodes.map(({ ignored }) => ignored?.[rule] ?? 0).filter((number) => number > 0)
  const total = counts.reduce((sum, number) => sum + number, 0)
  return total === 0 ? 'hid nothing' : `hid ${count(total, 'change')} on ${count(counts.length, 'node')}`
}
