import { openBase } from '@pupcat/check'
import { CompileError } from '@pupcat/compiler'
import { fleetDigest, runFleet } from '@pupcat/fleet'
import type { SideModules } from '@pupcat/install'
import { Site, selectNodes, type Workspace } from '@pupcat/site'
import { isUpgrade, lenient } from '../gate/upgrade.ts'
import { Checkouts, KeptCheckouts } from '../git/checkouts.ts'
import { DiffCollector, type DiffContext, type DiffReport } from '../reports/diff-report.ts'
import { absentSubmodules } from './absent-submodules.ts'
import { bothFleets } from './both-fleets.ts'
import type { DiffSetup } from './diff-setup.ts'
import { diffTask } from './diff-task.ts'
import { gitNotes } from './notes.ts'
import { hasModulesMoved, openSides } from './open-side.ts'
import { checkDiffOptions, type DiffOptions } from './options.ts'
import { type SidesWithModules, sideModulesFor, withInstalledModules, withOwnModules } from './own-modules.ts'

/** Compiles each node on two sides, which differ in their commit, Puppet release or module path, and compares them. */
export async function diffSides(workspace: Workspace, options: DiffOptions): Promise<DiffReport> {
  const { keeper } = workspace
  const checkouts = keeper?.of(KeptCheckouts) ?? new Checkouts()
  let modules: SideModules | undefined
  try {
    checkDiffOptions(options)
    const { now = new Date(), seed = 0, shard, jobs, signal } = options
    const [old, current] = openSides(workspace, options, checkouts)
    modules = sideModulesFor(workspace, options)
    const sides = modules ? await withOwnModules(old, current, modules) : withInstalledModules(old, current)
    const { setup, context } = prepare(workspace, options, sides)

    // Sites of its own, because the environment's may remember files from before an edit.
    const sites = [
      new Site(setup.to),
      new Site(setup.from),
      ...(setup.lenient ? [new Site(setup.lenient)] : []),
    ] as const
    const source = bothFleets(sites[1], sites[0])
    const fleet = selectNodes(source, options.nodes)
    const items = selectNodes(source, fleet, shard).map((node) => ({
      ...node,
      now: node.now ?? now,
      seed: node.seed ?? seed,
      check: node.check ?? options.check,
    }))
    const collector = new DiffCollector(options.effectsOnly)
    const run = {
      sites,
      jobs,
      keeper,
      signals: [workspace.signal, signal],
      reuse: options.reuse !== false && !options.compileBoth,
    }
    for await (const { diff, compiles, news } of runFleet(diffTask, setup, items, run)) {
      workspace.announce(news)
      const node = collector.add(diff)
      options.onNode?.(node, compiles, items.length)
    }
    return collector.report({ shard: shard ?? null, fleet: fleetDigest(fleet.map(({ node }) => node)), context })
  } catch (error) {
    throw CompileError.from(error)
  } finally {
    modules?.close()
    if (!keeper) await checkouts.close()
  }
}

function prepare(
  workspace: Workspace,
  options: DiffOptions,
  sides: SidesWithModules,
): { setup: DiffSetup; context: DiffContext } {
  const { settings } = workspace.site
  const { from: old, to: now = {}, tags = false, check, failOn } = options
  const { from, to } = sides
  const modulesMoved = hasModulesMoved(from, to)
  const legacyFacts = { from: old.legacyFacts, to: now.legacyFacts }
  const isSameRelease = from.label.compat === to.label.compat && (legacyFacts.from ?? true) === (legacyFacts.to ?? true)
  const mayCompileOnce = !options.compileBoth && !modulesMoved && isSameRelease
  const upgrade = isUpgrade(from.label, to.label) || undefined
  const ignore = [...(workspace.site.config?.data.ignore ?? []), ...(options.ignore ?? [])]
  const notes = [...sides.notes, ...gitNotes(settings, [from.checkout, to.checkout], sides.isReplaced)]
  const absent = {
    from: absentSubmodules(from.checkout, to.checkout),
    to: absentSubmodules(to.checkout, from.checkout),
  }
  return {
    setup: {
      from: from.settings,
      to: to.settings,
      lenient: upgrade && lenient(to.settings),
      legacyFacts,
      mayCompileOnce,
      modulesMoved,
      absent,
      ignore,
      tags,
      base: options.base && openBase(options.base, workspace.site.compiler).folder.root,
    },
    context: {
      environment: settings.layout.name,
      from: from.label,
      to: to.label,
      ignore,
      tags,
      check,
      failOn,
      upgrade,
      notes,
      uncomparedModules: sides.uncompared,
    },
  }
}
