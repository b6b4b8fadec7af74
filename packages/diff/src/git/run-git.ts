import { spawnSync } from 'node:child_process'
import { PuppetError } from '@pupcat/diagnostics'

/** A hook that runs us has these set, for its own folder. */
const REDIRECTIONS = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR)$/
const NO_PROGRAMS = ['-c', 'core.hooksPath=/dev/null', '-c', 'core.fsmonitor=false']

export function git(cwd: string, args: string[], input = ''): { output: Buffer; failure: string | undefined } {
  const inherited = Object.entries(process.env).filter(([name]) => !REDIRECTIONS.test(name))
  const env = { ...Object.fromEntries(inherited), GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' }
  const options = { cwd, env, input, maxBuffer: Number.POSITIVE_INFINITY }
  const { error, status, stdout, stderr } = spawnSync('git', [...NO_PROGRAMS, ...args], options)
  if (error && status === null) {
    throw new PuppetError('EXTERNAL', `Could not run git: ${error.message}`, {
      hint: 'Comparing refs needs git on the PATH.',
    })
  }
  return {
    output: stdout,
    failure:
      status === 0
        ? undefined
        : stderr
            .toString()
            .trim()
            .replace(/^fatal: /, ''),
  }
}
