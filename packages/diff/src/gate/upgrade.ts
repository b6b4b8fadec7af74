import { type LogRecord, type Outcome, releaseOptions } from '@pupcat/compiler'
import type { NamedNode, Settings, Site } from '@pupcat/site'
import type { DiffSideLabel } from '../reports/diff-report.ts'
import type { DiffFinding } from '../reports/findings.ts'
import { everyProblem, failedNode } from './failed-node.ts'

/** Whether the new side has Puppet 8's server or its agents' facts, and the old side has not. */
export function isUpgrade(from: DiffSideLabel, to: DiffSideLabel): boolean {
  return (from.compat === 7 && to.compat === 8) || (from.legacyFacts !== false && to.legacyFacts === false)
}

/** `settings` under which what strictness forbids is only a warning, so that one compile meets all of it. */
export function lenient(settings: Settings): Settings {
  const { layout, evaluator } = releaseOptions(settings.evaluator.compat, { strict: 'warning', strictVariables: false })
  return {
    ...settings,
    layout: { ...settings.layout, ...layout },
    evaluator: { ...settings.evaluator, ...evaluator },
  }
}

/**
 * Every place in the code that must change before a node works on the new side, `site`. Its compile there, `after`, misses
 * some if it failed or had no legacy facts to read. The node is then compiled again on `lenientSite`, with those facts.
 */
export function upgradeWork(
  site: Site,
  lenientSite: Site,
  options: NamedNode,
  before: Outcome<unknown>,
  after: Outcome<unknown>,
): DiffFinding[] {
  const isComplete = !after.problem && options.legacyFacts === 'warn'
  const survey = isComplete
    ? after
    : lenientSite.evaluate({ ...options, legacyFacts: 'warn' }, () => true, { observe: { strictness: true } })
  const findings = survey.logs.flatMap(findingOf)
  if (!after.problem) return findings.filter(({ kind }) => kind === 'legacy-fact')
  // An error that the old side has too is no work for the upgrade, and shows as an old failure.
  const isOld = failedNode(options.node, before.problem, survey.problem).failure === 'old'
  const stops = everyProblem(isOld ? undefined : survey.problem).map(
    ({ message, place }): DiffFinding => ({
      kind: 'error',
      message,
      file: place?.file ?? undefined,
      line: place?.line,
    }),
  )
  return [...findings, ...(survey.value ? strictModules(site, lenientSite) : []), ...stops]
}

/** Strictness makes Puppet leave out a module whose `metadata.json` does not parse. */
function strictModules({ compiler: { layout } }: Site, lenientSite: Site): DiffFinding[] {
  return layout.moduleNames().flatMap((name): DiffFinding[] => {
    const problem = layout.moduleProblem(name)
    if (!problem || lenientSite.compiler.layout.moduleProblem(name)) return []
    return [
      { kind: 'strict', message: problem.message, file: problem.place?.file ?? undefined, line: problem.place?.line },
    ]
  })
}

function findingOf({ upgrade, message, file, line }: LogRecord): DiffFinding[] {
  return upgrade ? [{ ...upgrade, message, file, line }] : []
}
