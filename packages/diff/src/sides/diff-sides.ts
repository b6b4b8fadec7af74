import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { CompileError, pathList } from '@pupcat/compiler'
import { fleetDigest, portablePath, runFleet } from '@pupcat/fleet'
import type { Settings } from '@pupcat/site'
import { Site, selectNodes, type Workspace } from '@pupcat/site'
import { isUpgrade, lenient } from '../gate/upgrade.ts'
import { Checkout } from '../git/checkout.ts'
import { Repository } from '../git/repository.ts'
import { DiffCollector, type DiffContext, type DiffReport, type DiffSideLabel } from '../reports/diff-report.ts'
import { absentSubmodules } from './absent-submodules.ts'
import { bothFleets } from './both-fleets.ts'
import type { DiffSetup } from './diff-setup.ts'
import { diffTask } from './diff-task.ts'
import { gitNotes } from './notes.ts'
import { checkDiffOptions, type DiffOptions, type DiffSide } from './options.ts'
import { checkModulePath, onCheckout, withSideOptions } from './sides.ts'

interface OpenSide {
  readonly settings: Settings
  readonly checkout: Checkout | undefined
  readonly label: DiffSideLabel
}

/** Compiles each node on two sides, which differ in their commit, Puppet release or module path, and compares them. */
export async function diffSides(workspace: Workspace, options: DiffOptions): Promise<DiffReport> {
  let scratch: string | undefined
  try {
    checkDiffOptions(options)
    const { now = new Date(), seed = 0, shard, jobs, signal } = options
    const { setup, context } = prepare(workspace, options, (name) => {
      scratch ??= mkdtempSync(join(realpathSync(tmpdir()), 'pupcat-diff-'))
      return join(scratch, name)
    })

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
    const collector = new DiffCollector()
    const run = {
      sites,
      jobs,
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
    if (scratch !== undefined) rmSync(scratch, { recursive: true, force: true })
  }
}

function prepare(
  workspace: Workspace,
  options: DiffOptions,
  scratchFolder: (name: string) => string,
): { setup: DiffSetup; context: DiffContext } {
  const { settings } = workspace.site
  const { from: old, to: now = {}, tags = false, check, failOn } = options
  const usesGit = old.ref !== undefined || now.ref !== undefined
  const { directory } = settings.layout
  const repository = usesGit ? Repository.around(existsSync(directory) ? directory : settings.root) : undefined
  const open = (side: DiffSide, name: string): OpenSide => {
    const commit = side.ref === undefined ? undefined : repository?.commit(side.ref)
    const checkout = repository && commit ? new Checkout(repository, commit, scratchFolder(name)) : undefined
    const own = withSideOptions(settings, side)
    const label = {
      label: side.ref ?? 'working tree',
      commit: commit ?? repository?.findCommit('HEAD'),
      compat: own.evaluator.compat,
      modulePath: pathList(side.modulePath)?.map((folder) => portablePath(folder, settings.root)),
      legacyFacts: side.legacyFacts,
    }
    checkModulePath(side, checkout)
    return { settings: checkout ? onCheckout(own, checkout) : own, checkout, label }
  }
  const [from, to] = [open(old, 'from'), open(now, 'to')]

  const modulesMoved = String(from.settings.layout.modulePath) !== String(to.settings.layout.modulePath)
  const legacyFacts = { from: old.legacyFacts, to: now.legacyFacts }
  const isSameRelease = from.label.compat === to.label.compat && (legacyFacts.from ?? true) === (legacyFacts.to ?? true)
  const mayCompileOnce = !options.compileBoth && !modulesMoved && isSameRelease
  const upgrade = isUpgrade(from.label, to.label) || undefined
  const ignore = [...(workspace.site.config?.data.ignore ?? []), ...(options.ignore ?? [])]
  const notes = gitNotes(settings, [from.checkout, to.checkout], modulesMoved)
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
    },
  }
}
