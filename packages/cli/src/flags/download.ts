import type { DownloadOptions } from '@pupcat/api'
import type { Command } from 'commander'
import { UsageError } from '../command.ts'
import type { Reporter } from '../output/reporter.ts'

export interface DownloadFlags {
  readonly forge?: string
  readonly forgeTokenFile?: string
  readonly controlBranch?: string
  readonly offline?: boolean
}

export function addDownloadFlags(command: Command): Command {
  return command
    .option('--forge <url>', "the Forge to ask (default: $PUPCAT_FORGE, the Puppetfile's, or the public one)")
    .option('--forge-token-file <file>', 'holds its token (default: the token in $PUPCAT_FORGE_TOKEN)')
    .option('--control-branch <name>', 'what :control_branch stands for (default: the current branch)')
    .option('--offline', 'take modules from the cache alone')
}

export function downloadOptions(flags: DownloadFlags, reporter: Reporter): DownloadOptions {
  const { forge, forgeTokenFile: tokenFile, controlBranch, offline } = flags
  const onProgress = (done: number, total: number): void => reporter.progress(`${done}/${total} modules`)
  return { forge, tokenFile, controlBranch, offline, onProgress }
}

/** For a command that downloads only with `--install`. */
export function sideDownloads(
  flags: DownloadFlags & { install?: boolean },
  reporter: Reporter,
): DownloadOptions | undefined {
  if (flags.install) return downloadOptions(flags, reporter)
  if ([flags.forge, flags.forgeTokenFile, flags.controlBranch, flags.offline].every((flag) => flag === undefined))
    return undefined
  throw new UsageError('--forge, --forge-token-file, --control-branch and --offline go with --install')
}
