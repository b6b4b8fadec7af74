import { formatProblem, type Problem } from '@pupcat/compiler'
import { everyProblem } from '../gate/failed-node.ts'
import { obtain } from '../obtain.ts'
import type { DiffNode } from '../reports/diff-report.ts'
import { anonymizer, largestFirst } from './group.ts'
import { count, visible } from './text.ts'

/** What the change has to do with a failure, worst first. */
const STANDINGS = ['broken', 'old', 'repaired'] as const

/** Nodes that failed for the same reasons. */
export interface Failure {
  readonly standing: (typeof STANDINGS)[number]
  /** Completes "3 nodes ...". */
  readonly verdict: string
  readonly message: string
  readonly lines: readonly string[]
  readonly nodes: string[]
}

/** What the change breaks comes first. */
export function groupFailures(nodes: readonly DiffNode[]): Failure[] {
  const failures = new Map<string, Failure>()
  for (const node of nodes.filter(({ status }) => status === 'failed')) {
    const anonymous = anonymizer(node)
    const causeOf = ({ code, place, message }: Problem): unknown => [code, place?.file, place?.line, anonymous(message)]
    const causes = [node.fromProblem, node.problem].map((problem) => everyProblem(problem).map(causeOf))
    obtain(failures, JSON.stringify(causes), () => failureOf(node)).nodes.push(node.node)
  }
  const rank = ({ standing }: Failure): number => STANDINGS.indexOf(standing)
  return [...failures.values()].sort((a, b) => rank(a) - rank(b) || largestFirst(a, b))
}

export function failureOf(node: DiffNode): Failure {
  const { problem, fromProblem, failure } = node
  return {
    standing: failure === 'old' || failure === 'repaired' ? failure : 'broken',
    verdict: verdictOf(node),
    message: visible((problem ?? fromProblem)?.message ?? ''),
    lines: problem && fromProblem ? linesOfBoth(node) : linesOf(everyProblem(problem ?? fromProblem)),
    nodes: [],
  }
}

function verdictOf({ problem, fromProblem, failure, newProblems = 0 }: DiffNode): string {
  const sides = problem && fromProblem ? 'both sides' : `the ${problem ? 'new' : 'old'} side`
  const remarks = {
    new: '',
    different: `, with ${count(newProblems, 'new error')}`,
    old: ', with no new error',
    repaired: ', which the change repairs',
    unknown: ', for a reason outside the code',
  }
  return `failed on ${sides}${failure ? remarks[failure] : ''}`
}

function linesOfBoth({ problem, fromProblem, newProblems, repairedProblems }: DiffNode): string[] {
  // A report from before errors were paired has only their messages to go by.
  const unpaired = problem?.message === fromProblem?.message ? 0 : Infinity
  const gone = everyProblem(fromProblem).slice(0, repairedProblems ?? unpaired)
  const kept = everyProblem(problem)
  const added = kept.splice(0, newProblems ?? unpaired)
  if (gone.length + added.length === 0) return linesOf(kept)
  const parts = { 'Old side:': gone, 'New side:': added, 'Both sides:': kept }
  return Object.entries(parts).flatMap(([label, problems]) =>
    problems.length > 0 ? [label, ...linesOf(problems)] : [],
  )
}

function linesOf(problems: readonly Problem[]): string[] {
  const text = problems.map((problem) => formatProblem(problem)).join('\n\n')
  return text.split('\n').map(visible)
}
