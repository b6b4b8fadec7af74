import { spawnSync } from 'node:child_process'
import { dirname } from 'node:path'
import { flatten } from '@pupcat/catalog'
import { type Limits, limitError, PuppetError } from '@pupcat/diagnostics'
import { decodeBytes, rubyToString } from '@pupcat/types'
import { badArguments, type FunctionTable } from '../builtin.ts'
import { legacyFunction, stringArgument } from './legacy.ts'

/** All that a generator sees of an environment: none of the host's variables. */
const ENVIRONMENT = { PATH: '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin', LANG: 'C', LC_ALL: 'C' }

export const GENERATE_FUNCTIONS: FunctionTable = {
  generate: legacyFunction('generate', { atLeast: 1 }, ([first, ...rest], { compilation }) => {
    const program = stringArgument('generate', first)
    if (!program.startsWith('/')) throw badArguments('Generators must be fully qualified')
    if (!/^[-/\w.+]+$/.test(program))
      throw badArguments('Generators can only contain alphanumerics, file separators, and dashes')
    if (program.includes('..')) throw badArguments("Can not use generators with '..' in them.")
    if (!compilation.options.allowExec) {
      throw new PuppetError('NOT_ALLOWED', `generate() would run ${program}, and compiling runs no programs`, {
        hint: 'If you trust this code, allow it with --allow-exec.',
      })
    }
    const args = flatten(rest).map(rubyToString)
    const key = JSON.stringify([program, args])
    const output = compilation.runProgram(key, () => run(program, args, compilation.options.limits))
    return compilation.readAsUtf8(output, program)
  }),
}

function run(program: string, args: string[], limits: Limits): string {
  if (args.some((arg) => arg.includes('\0'))) throw badArguments('generate(): an argument contains a null byte')
  // The shell only joins the two output streams in their order. It never reads the arguments as code.
  const { error, status, signal, stdout } = spawnSync('/bin/sh', ['-c', 'exec "$0" "$@" 2>&1', program, ...args], {
    cwd: dirname(program),
    env: ENVIRONMENT,
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: Math.ceil(limits.seconds * 1000),
    killSignal: 'SIGKILL',
    maxBuffer: limits.valueSize,
  })
  const cause = error && 'code' in error ? error.code : undefined
  if (cause === 'ETIMEDOUT') throw limitError(limits, 'seconds', `The generator ${program} ran too long`)
  if (cause === 'ENOBUFS') throw limitError(limits, 'valueSize', `The generator ${program} wrote too much`)
  if (!error && status === 0) return decodeBytes(stdout)
  // The arguments stay out of the message: they are often unwrapped secrets.
  const detail = error
    ? `it could not be started (${cause})`
    : `Execution of '${program}' returned ${status ?? signal}: ${decodeBytes(stdout).trim()}`
  throw new PuppetError('EXTERNAL', `Failed to execute generator ${program}: ${detail}`)
}
