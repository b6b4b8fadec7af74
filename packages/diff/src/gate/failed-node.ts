import { type Problem, unpaired, withoutLineNumbers } from '@pupcat/compiler'
import { portableProblem } from '@pupcat/fleet'
import type { NodeDiff } from '../reports/diff-report.ts'
import type { FailureKind } from '../reports/findings.ts'

export interface Spelling {
  /** The folder that a report's paths start from. */
  readonly root?: string | undefined
  /** Rewrites the old side's module folders as the new side's. */
  readonly respell?: ((text: string) => string) | undefined
}

/** The entry of a node that failed on either side, with what the change did to it. */
export function failedNode(
  node: string,
  from: Problem | undefined,
  to: Problem | undefined,
  { root, respell }: Spelling = {},
): NodeDiff {
  const [before, after] = [everyProblem(from), everyProblem(to)]
  const keyOf = (problem: Problem): string =>
    respell && before.includes(problem) ? respell(likeness(problem)) : likeness(problem)
  const withLine = (problem: Problem): string => `${keyOf(problem)}\0${problem.place?.excerpt?.text.trim()}`
  const { gone, added: unmatched } = unpaired(before, after, [withLine, keyOf])
  const added = unmatched.filter((problem) => !gone.some((old) => isPartOf(problem, old, respell)))
  const reported = (all: readonly Problem[], leading: readonly Problem[]): Problem | undefined => {
    const [first, ...more] = new Set([...leading, ...all])
    const problem = first && (more.length > 0 ? { ...first, more } : first)
    return problem && root !== undefined ? portableProblem(problem, root) : problem
  }
  return {
    node,
    status: 'failed',
    problem: reported(after, added),
    fromProblem: reported(before, gone),
    failure: kindOf(before, after, added),
    newProblems: added.length,
    repairedProblems: gone.length,
  }
}

/** An error with those that were found along with it, each on its own. */
export function everyProblem(problem: Problem | undefined): Problem[] {
  if (!problem) return []
  const { more = [], ...first } = problem
  return [first, ...more]
}

function kindOf(before: readonly Problem[], after: readonly Problem[], added: readonly Problem[]): FailureKind {
  // An outage gives both sides the same error, and hides whatever the change does.
  if ([...before, ...after].some(({ code }) => code === 'EXTERNAL')) return 'unknown'
  if (before.length === 0) return 'new'
  if (after.length === 0) return 'repaired'
  return added.length > 0 ? 'different' : 'old'
}

/** What stays the same when lines move. Where a limit is reached is chance, so that error has no place here. */
function likeness({ code, message, place }: Problem): string {
  return [code, code === 'LIMIT' ? '' : place?.file, withoutLineNumbers(message)].join('\0')
}

/** Whether `problem` lists only some of the faults that `old` does, as when one of two missing parameters has been given. */
function isPartOf(problem: Problem, old: Problem, respell: (text: string) => string = String): boolean {
  const [faults, oldFaults] = [faultsIn(problem), faultsIn(old).map(respell)]
  return faults.length < oldFaults.length && faults.every((fault) => oldFaults.includes(fault))
}

/** Puppet words one fault as `OWNER: FAULT`, and several as `OWNER:` with an indented line for each. */
function faultsIn({ message, place }: Problem): string[] {
  const [first = '', ...rest] = withoutLineNumbers(message).split('\n  ')
  const faults = first.endsWith(':') && rest.length > 0 ? rest.map((line) => `${first} ${line}`) : [first, ...rest]
  return faults.map((fault) => `${place?.file}\0${fault}`)
}
