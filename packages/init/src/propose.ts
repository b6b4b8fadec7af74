import { basename } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { type Problem, throwIfAborted } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { uninstalledModules } from '@pupcat/install'
import type { EnvironmentOptions } from '@pupcat/site'
import { existingFleet, surveyedFleet } from './candidates.ts'
import { Draft, type Setting } from './draft/draft.ts'
import { renderDraft } from './draft/render.ts'
import { Repairer } from './repair.ts'
import { solve } from './solve.ts'
import { hieraSettings } from './survey/hiera-settings.ts'
import { Hierarchy } from './survey/hierarchy.ts'
import { codeFolderSettings, modulePathSettings } from './survey/layout-settings.ts'
import { ownFiles } from './survey/repository-files.ts'
import { Systems } from './survey/systems.ts'
import { Trial } from './trial/trial.ts'

export interface ProposalOptions extends Pick<EnvironmentOptions, 'name' | 'compat' | 'cacheDirectory' | 'signal'> {
  /** The presets to try for each node, in order. The default is those that the repository mentions most. */
  readonly systems?: readonly string[] | undefined
  readonly onProgress?: ((done: number, total: number) => void) | undefined
}

export interface Proposal {
  /** The text of `pupcat.yaml`. */
  readonly config: string
  /** Where the nodes were found. */
  readonly sources: readonly string[]
  /** Each node, and why it still fails under that file if it does. */
  readonly nodes: readonly { readonly node: string; readonly problem?: Problem | undefined }[]
  /** How many of its values are guesses. */
  readonly guesses: number
  /** What a person should know, beside the failures. */
  readonly notes: readonly string[]
}

const SHOWN_MODULES = 5
const HEADING = [
  'Written by `pupcat init`. Each GUESS lets the code compile, but the repository does not show that it is right.',
  'Correct those that matter to you: a diff shows what a change does to nodes that are as this file says.',
]

/** Works out a `pupcat.yaml` for the repository `root`. It writes nothing, and reads no such file that is there. */
export async function propose(root: string, options: ProposalOptions): Promise<Proposal> {
  const open = (draft: Draft): Trial => new Trial(root, { cacheDirectory: options.cacheDirectory }, draft)
  const files = ownFiles(root)
  let draft = new Draft([...askedSettings(options), ...codeFolderSettings(root)])
  const { settings, layout } = open(draft).compiler
  if (!settings.holdsCode) {
    const hint = 'Run it in a control repo, or name one with -C.'
    throw new PuppetError('UNKNOWN_ENVIRONMENT', `There is no Puppet code in ${root}`, { hint })
  }
  draft = draft.with(...modulePathSettings(root, layout))
  const surveyed = draft
  const hiera = hieraSettings({ root, files, open: (more) => open(surveyed.with(...more)).compiler })
  draft = draft.with(...hiera.settings)

  const trial = open(draft)
  const hierarchy = new Hierarchy(trial.compiler)
  const existing = existingFleet(trial, draft)
  const fleet = existing ?? surveyedFleet(trial, hierarchy)
  const systems = existing || options.systems ? undefined : new Systems(root, files)
  const solution = await solve(draft.with(...(existing?.settings(new Map()) ?? [])), {
    candidates: fleet.candidates,
    systemsFor: (label) => options.systems ?? systems?.likelyFor(label) ?? [],
    repairerFor: (start) => new Repairer(open(start), hierarchy),
    async onNode(done) {
      options.onProgress?.(done, fleet.candidates.length)
      await setImmediate()
      throwIfAborted(options.signal)
    },
  })
  const final = check(solution.draft.with(...fleet.settings(solution.systems)), solution.repairer)
  const lack = missingModules(trial)
  // Such a file would be of no use, and would stand in the way of the next run.
  if (lack && final.nodes.every(({ problem }) => problem)) {
    throw new PuppetError('BAD_MODULE', `No node compiles. ${lack}`, { hint: "Run 'pupcat install' first." })
  }
  return {
    config: renderDraft(final.draft, HEADING),
    sources: fleet.sources,
    nodes: final.nodes,
    guesses: final.draft.settings.filter(({ isGuess }) => isGuess).length,
    notes: [
      ...(lack
        ? [`${lack}. Run 'pupcat install', and then 'pupcat init --dry-run' for the obstacles behind them.`]
        : []),
      ...hiera.absent.map(
        (datadir) =>
          `Hiera's datadir ${datadir} is not here, so its values are missing or guessed. With a copy, use --map-path.`,
      ),
    ],
  }
}

function missingModules({ compiler }: Trial): string | undefined {
  const { file = '', names = [] } = uninstalledModules(compiler.settings, compiler.layout) ?? {}
  const more = names.length > SHOWN_MODULES ? ` and ${names.length - SHOWN_MODULES} more` : ''
  const shown = names.slice(0, SHOWN_MODULES).join(', ') + more
  return names.length > 0 ? `${basename(file)} lists modules that are not installed: ${shown}` : undefined
}

function askedSettings({ name, compat }: ProposalOptions): Setting[] {
  return [
    ...(name === undefined ? [] : [{ keys: ['environment'], value: name }]),
    ...(compat === undefined ? [] : [{ keys: ['compat'], value: compat }]),
  ]
}

/** Compiles the fleet as any command would. A guess for one node may have given an earlier one a new obstacle. */
function check(first: Draft, repairer: Repairer): { draft: Draft; nodes: Proposal['nodes'] } {
  const compileAll = (draft: Draft): Proposal['nodes'] => {
    const site = repairer.trial.siteOf(draft)
    const nodes = site.nodeNames().map((node) => ({ node, problem: site.evaluate({ node }, () => true).problem }))
    site.flush()
    return nodes
  }
  const failures = (nodes: Proposal['nodes']): string[] =>
    nodes.filter(({ problem }) => problem).map(({ node }) => node)
  const nodes = compileAll(first)
  let draft = first
  for (const node of failures(nodes)) {
    const repaired = repairer.repair(draft, node)
    if (repaired.attempt.compiles) draft = repaired.draft
  }
  const again = draft === first ? nodes : compileAll(draft)
  return failures(again).length < failures(nodes).length ? { draft, nodes: again } : { draft: first, nodes }
}
