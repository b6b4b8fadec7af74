import { type DiffReport, diffCatalogs, diffEnvironment, type IgnoreRule, writeReport } from '@pupcat/api'
import { type CommandSpec, UsageError } from '../command.ts'
import { addFormatFlags, type FormatFlags, parseIgnoreFlag, parseSeed, parseTime } from '../diff/flags.ts'
import { failOnOption, type GateFlags } from '../diff/gate-flags.ts'
import { exitStatusOf } from '../diff/status.ts'
import { addDownloadFlags, type DownloadFlags, sideDownloads } from '../flags/download.ts'
import { addEnvironmentFlags, type EnvironmentFlags, parseCompat } from '../flags/environment.ts'
import { addFleetFlags, type FleetFlags } from '../flags/fleet.ts'
import { nodesOnPreset } from '../flags/node.ts'
import { repeated } from '../flags/parsers.ts'
import type { Invocation } from '../invocation.ts'
import type { OpenFleet } from '../open-fleet.ts'
import { diffText } from '../output/diff-text.ts'
import { reusedWords } from '../output/reuse-tally.ts'
import { count } from '../output/text.ts'
import { runOnFleet } from '../watch.ts'

interface Flags extends DownloadFlags, EnvironmentFlags, FleetFlags, FormatFlags, GateFlags {
  readonly from?: string
  readonly to?: string
  readonly fromCompat?: 7 | 8
  readonly legacyFacts: boolean
  readonly install?: boolean
  readonly fromModulepath?: string
  readonly toModulepath?: string
  readonly node?: string[]
  readonly os?: string
  readonly now?: Date
  readonly seed?: number
  readonly compileBoth?: boolean
  readonly ignore?: IgnoreRule[]
  readonly tags?: boolean
  readonly base?: string
  readonly effectsOnly?: boolean
}

export const diff: CommandSpec<Flags> = {
  name: 'diff',
  summary: 'Show what a change does to every catalog',
  examples: [
    ['What the working tree changes, against main', 'pupcat diff --from main'],
    ['A gate that fails only for what the change breaks', 'pupcat diff --from main --check --fail-on new'],
    ["With the modules of each side's Puppetfile", 'pupcat diff --from main --install'],
    ['Two commits, as a pull request comment', 'pupcat diff --from main --to HEAD --format markdown'],
    ["Two catalogs or two folders of them, Puppet's own too", 'pupcat diff old.json new.json'],
    ['What an upgrade to Puppet 8 changes', 'pupcat diff --from-compat 7 --compat 8'],
  ],
  define(command) {
    command
      .argument('[old]', 'a catalog, or a folder of NODE.json')
      .argument('[new]', 'likewise')
      .optionsGroup('Sides:')
      .option('--from <ref>', 'the old side: a branch, tag or commit')
      .option('--to <ref>', 'the new side (default: the working tree)')
      .option('--from-compat <release>', "the old side's Puppet release (default: as --compat)", parseCompat)
      .option('--no-legacy-facts', "leave legacy facts out on the new side, as Puppet 8's agents do")
      .option('--from-modulepath <dirs>', "the old side's module path")
      .option('--to-modulepath <dirs>', "the new side's module path")
      .option('-n, --node <name>', "compare only this node, or a pattern such as 'www*' (repeatable)", repeated(String))
      .option('--os <preset>', 'give the nodes made-up facts, such as debian-12')
      .option('--now <time>', 'the clock of both sides (default: when the diff starts)', parseTime)
      .option('--seed <n>', 'the random seed of both sides (default: 0)', parseSeed)
      .option('--compile-both', 'compile both sides even of a node that read nothing that changed')
      .optionsGroup('Gate:')
      .option('--check', 'also fail a node on what an agent would refuse: cycles, invalid values and more')
      .addOption(failOnOption('any'))
    addDownloadFlags(
      command
        .optionsGroup('Modules:')
        .option('--install', "give each side its own Puppetfile's modules, from the cache"),
    )
    addFormatFlags(command.optionsGroup('Output:'), 'of the report on stdout (default: terminal)')
      .option(
        '--ignore <rule>',
        'hide TYPE[TITLE].PARAMETER, where * is any text; it may end in =~/REGEX/, :layout or :order (repeatable)',
        repeated(parseIgnoreFlag),
      )
      .option('--effects-only', 'count a node as unchanged if only its classes and defines change')
      .option(
        '--base <dir>',
        "a copy of a machine's own files, to show file_line, ini_setting and augeas as changed lines",
      )
      .option('--tags', "compare resources' tags too")
    addFleetFlags(command)
    addEnvironmentFlags(command)
  },
  async run(flags, paths, invocation) {
    if (paths.length > 0) return present(await comparePaths(flags, paths), flags, invocation)
    if (!namesSides(flags)) throw new UsageError('give --from REF, --from-compat RELEASE, or two catalogs')
    return runOnFleet(flags, invocation, { paths: [flags.base] }, async (fleet) =>
      present(await compareSides(flags, invocation, fleet), flags, invocation),
    )
  },
}

/** Gives the exit status. */
async function present(report: DiffReport, flags: Flags, { reporter, stdout }: Invocation): Promise<number> {
  reporter.progress(undefined)
  if (flags.report !== undefined) await writeReport(flags.report, report)
  stdout.write(diffText(report, { format: flags.format, full: flags.full, color: stdout.color }))
  return exitStatusOf(report)
}

function namesSides({ from, to, fromCompat, fromModulepath, toModulepath, legacyFacts }: Flags): boolean {
  return !legacyFacts || [from, to, fromCompat, fromModulepath, toModulepath].some((flag) => flag !== undefined)
}

function comparePaths(flags: Flags, [before, after]: string[]): Promise<DiffReport> {
  if (before === undefined || after === undefined) {
    throw new UsageError('give two catalogs or two folders; to compare with a git ref, use --from REF')
  }
  if (flags.check || !flags.legacyFacts)
    throw new UsageError('--check and --no-legacy-facts need code to compile, and do not go with two paths')
  if (namesSides(flags) || flags.node) throw new UsageError('--from, --to and --node do not go with two paths')
  if (flags.os || flags.install || flags.watch)
    throw new UsageError('--os, --install and --watch need code to compile, and do not go with two paths')
  return diffCatalogs(before, after, {
    ignore: flags.ignore,
    tags: flags.tags,
    base: flags.base,
    effectsOnly: flags.effectsOnly,
    shard: flags.shard,
    failOn: flags.failOn,
  })
}

async function compareSides(flags: Flags, { reporter }: Invocation, fleet: OpenFleet): Promise<DiffReport> {
  const { environment, cruby, reuse } = fleet
  const { os, shard, jobs, ignore, tags, effectsOnly, now, seed, compileBoth, check, failOn } = flags
  const nodes = nodesOnPreset(flags.node, os)
  const started = performance.now()
  const tally = { total: 0, reused: 0, compiledOnce: 0 }
  const report = await diffEnvironment(environment, {
    from: { ref: flags.from, compat: flags.fromCompat, modulePath: flags.fromModulepath },
    to: { ref: flags.to, modulePath: flags.toModulepath, legacyFacts: flags.legacyFacts ? undefined : false },
    ...{ nodes, shard, jobs, ignore, tags, effectsOnly, now, seed, compileBoth, check, failOn, reuse: flags.reuse },
    base: flags.base,
    install: sideDownloads(flags, reporter),
    onNode({ status }, compiles, total) {
      const reused = reuse.take()
      tally.reused += reused
      if (reused === 0 && compiles === 1 && status !== 'added' && status !== 'removed') tally.compiledOnce++
      reporter.progress(`${++tally.total}/${total} nodes`)
    },
  })
  cruby.show(reporter)
  const seconds = Math.round((performance.now() - started) / 100) / 10
  const saved = tally.compiledOnce > 0 ? `; ${tally.compiledOnce} read nothing that changed, and compiled once` : ''
  reporter.info(`Compared ${count(tally.total, 'node')} in ${seconds} s${reusedWords(tally.reused)}${saved}`, {
    ...tally,
    seconds,
  })
  return report
}
