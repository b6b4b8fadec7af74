import type { Problem } from '@pupcat/compiler'
import { formatProblem } from '@pupcat/compiler'
import type { IgnoreRule } from '@pupcat/site'
import type { DiffNode, DiffReport, DiffSideLabel } from '../reports/diff-report.ts'
import { anonymizer, type Group, groupEffects, groupIdle, largestFirst, obtain } from './group.ts'
import { hasNoEffect } from './items.ts'
import { type Tally, talliesOf } from './tally.ts'
import { count, visible } from './text.ts'

/** Nodes that cannot be compared for one reason. */
export interface Failure {
  /** Completes "3 nodes ...". */
  readonly verdict: string
  readonly message: string
  readonly lines: readonly string[]
  readonly nodes: string[]
}

/** What every format tells, as plain text that is safe to show. Only node names and changes are still raw. */
export interface Overview {
  readonly title: string
  readonly summary: string
  readonly notes: readonly string[]
  readonly ignored: readonly { readonly rule: string; readonly effect: string }[]
  readonly failures: readonly Failure[]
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
  const showsCompat = context.from.compat !== context.to.compat
  const sides = [context.from, context.to].map((side) => sideName(side, showsCompat))
  const unpaired = (['added', 'removed'] as const).map((kind) => ({
    kind,
    verdict: `with no ${kind === 'added' ? 'old' : 'new'} catalog`,
    nodes: nodes.filter(({ status }) => status === kind).map(({ node }) => node),
  }))
  return {
    title: visible(sides.join(' → ')) + (shard ? `, shard ${shard.index}/${shard.count}` : ''),
    summary: summaryOf(report),
    notes: context.notes.map(visible),
    ignored: context.ignore.map((rule, at) => ({ rule: visible(ruleText(rule)), effect: effectOf(nodes, at) })),
    failures: groupFailures(nodes),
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

function sideName({ label, commit, compat, modulePath }: DiffSideLabel, showsCompat: boolean): string {
  const remarks = [
    commit && label !== 'working tree' && !commit.startsWith(label) && commit.slice(0, 7),
    showsCompat && `Puppet ${compat}`,
    modulePath && `modules in ${modulePath.join(':')}`,
  ].filter(Boolean)
  const name = label === commit ? label.slice(0, 7) : label
  return remarks.length > 0 ? `${name} (${remarks.join(', ')})` : name
}

function summaryOf({ nodes, context }: DiffReport): string {
  const statuses = ['failed', 'changed', 'added', 'removed', 'unchanged'] as const
  const parts = statuses.flatMap((status) => {
    const own = nodes.filter((node) => node.status === status)
    const idle = own.filter(hasNoEffect).length
    const remark = idle > 0 ? ` (${idle} with ${status === 'changed' ? 'no effect' : 'changes of no effect'})` : ''
    return own.length > 0 ? `${own.length} ${status}${remark}` : []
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

function groupFailures(nodes: readonly DiffNode[]): Failure[] {
  const failures = new Map<string, Failure>()
  for (const node of nodes) {
    const { problem, fromProblem } = node
    if (node.status !== 'failed') continue
    const anonymous = anonymizer(node)
    const cause = (fault: Problem | undefined): string =>
      fault ? `${fault.code}:${fault.place?.file}:${fault.place?.line}:${anonymous(fault.message)}` : ''
    obtain(failures, `${cause(fromProblem)}\0${cause(problem)}`, () => failureOf(node)).nodes.push(node.node)
  }
  return [...failures.values()].sort(largestFirst)
}

export function failureOf({ problem, fromProblem }: DiffNode): Failure {
  const [old = [], now = []] = [fromProblem, problem].map(
    (fault) => fault && formatProblem(fault).split('\n').map(visible),
  )
  const message = visible((problem ?? fromProblem)?.message ?? '')
  if (!problem || !fromProblem) {
    return { verdict: `failed on the ${problem ? 'new' : 'old'} side`, message, lines: [...old, ...now], nodes: [] }
  }
  const isSame = problem.message === fromProblem.message
  const lines = isSame ? now : ['Old side:', ...old, 'New side:', ...now]
  return { verdict: 'failed on both sides', message, lines, nodes: [] }
}
