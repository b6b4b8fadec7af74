import { spawnSync } from 'node:child_process'
import { PuppetError } from '@pupcat/diagnostics'
import { quietGit } from '@pupcat/install'

export function git(cwd: string, args: string[], input = ''): { output: Buffer; failure: string | undefined } {
  const { flags, env } = quietGit()
  const options = { cwd, env, input, maxBuffer: Number.POSITIVE_INFINITY }
  const { error, status, stdout, stderr } = spawnSync('git', [...flags, ...args], options)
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
