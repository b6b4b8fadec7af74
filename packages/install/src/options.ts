import { resolve } from 'node:path'
import { type CompilerSettings, type LogRecord, readUserFile } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import * as z from 'zod/mini'
import { Fetcher } from './sources/fetcher.ts'

/** How modules are downloaded. */
export interface DownloadOptions {
  /** The default is `PUPCAT_FORGE`, or else the Forge that the Puppetfile names, or else the public one. */
  readonly forge?: string | undefined
  /** The default is `PUPCAT_FORGE_TOKEN`. It is never sent to a Forge that only the repository names. */
  readonly token?: string | undefined
  /** A file that holds the token. */
  readonly tokenFile?: string | undefined
  /** Use the cache alone. */
  readonly offline?: boolean | undefined
  /** What `:control_branch` stands for in the working tree. The default is the branch that is checked out. */
  readonly controlBranch?: string | undefined
  /** Called as each module is done. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined
}

/** Who is told of an install, and can stop it. */
export interface Listeners {
  readonly signal: AbortSignal | undefined
  log(records: readonly LogRecord[]): void
}

export function downloadOptionsShape(): Record<keyof DownloadOptions, z.ZodMiniType> {
  const text = z.optional(z.string().check(z.minLength(1)))
  return {
    forge: text,
    token: text,
    tokenFile: text,
    offline: z.optional(z.boolean()),
    controlBranch: text,
    onProgress: z.optional(z.custom((value) => typeof value === 'function', 'must be a function')),
  }
}

export function openFetcher(settings: CompilerSettings, listeners: Listeners, options: DownloadOptions): Fetcher {
  return new Fetcher({
    cacheDirectory: settings.layout.cacheDirectory,
    forge: options.forge ?? (process.env.PUPCAT_FORGE || undefined),
    token: tokenOf(options),
    offline: options.offline ?? false,
    signal: listeners.signal,
    warn: (message) => listeners.log([{ level: 'warning', message }]),
  })
}

export function logWarnings(listeners: Listeners, warnings: readonly PuppetError[]): void {
  listeners.log(
    warnings.map(({ message, hint, place, code }) => ({
      level: 'warning',
      message: hint ? `${message}. ${hint}` : message,
      code,
      ...(place?.file && { file: place.file, line: place.line }),
    })),
  )
}

function tokenOf({ token, tokenFile }: DownloadOptions): string | undefined {
  const inFile = tokenFile && readUserFile(resolve(tokenFile), 'the token file', 'BAD_CONFIG').text
  const found = (inFile ?? token ?? process.env.PUPCAT_FORGE_TOKEN)?.trim()
  if (/[^\x20-\x7e]/.test(found ?? '')) throw new PuppetError('BAD_CONFIG', 'The Forge token must be one line of ASCII')
  return found || undefined
}
