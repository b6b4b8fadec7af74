import { execFile } from 'node:child_process'
import { throwIfAborted } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { quietGit } from '../git-process.ts'
import { withoutCredentials } from '../wanted/wanted.ts'

const SETTINGS = [
  'protocol.ext.allow=never',
  'core.autocrlf=false',
  'gc.auto=0',
  'maintenance.auto=false',
  'http.lowSpeedLimit=1',
  'http.lowSpeedTime=60',
].flatMap((setting) => ['-c', setting])

export interface GitResult {
  readonly output: string
  /** What git said, if it failed. */
  readonly failure: string | undefined
}

export interface GitOptions {
  readonly cwd: string
  readonly signal: AbortSignal | undefined
  readonly seconds?: number
}

/** The user's own git, with their credentials, proxies and `insteadOf`. It runs no hook, and asks no question. */
export function runGit(args: readonly string[], { cwd, signal, seconds = 0 }: GitOptions): Promise<GitResult> {
  const { flags, env: inherited } = quietGit()
  // A local repository could name a program to fetch its own missing objects with.
  const env = { ...inherited, GIT_NO_LAZY_FETCH: '1', LC_ALL: 'C' }
  const options = { cwd, env, signal, timeout: seconds * 1000, maxBuffer: Number.POSITIVE_INFINITY }
  return new Promise<GitResult>((resolve, reject) => {
    execFile('git', [...flags, ...SETTINGS, ...args], options, (error, output, errors) => {
      if (error?.code === 'ENOENT') reject(new PuppetError('EXTERNAL', 'Modules from git need git on the PATH'))
      else if (error?.killed) resolve({ output, failure: `no answer for ${seconds} s` })
      else resolve({ output, failure: error ? causeIn(errors) : undefined })
    })
  }).finally(() => throwIfAborted(signal))
}

/** git ends with advice that is the same for every cause. */
function causeIn(errors: string): string {
  const lines = errors.split(/\r?\n\r?\n/, 1).flatMap((part) => part.trim().split(/\r?\n/))
  return withoutCredentials(lines.map((line) => line.replace(/^(?:fatal|error): /, '')).join(' '))
}
