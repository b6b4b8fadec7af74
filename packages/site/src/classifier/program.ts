import { spawnSync } from 'node:child_process'
import { type Limits, PuppetError, Source } from '@pupcat/diagnostics'
import { decodeUserText } from '@pupcat/loader'

export interface ClassifierProgram {
  readonly program: string
  readonly args: readonly string[]
  readonly seconds: number
}

const SHOWN_STDERR = 1000

/** Runs the classifier as Puppet does: with no shell, and with the node's name as its last argument. */
export function askProgram({ program, args, seconds }: ClassifierProgram, node: string, limits: Limits): Source {
  const failure = (cause: string, hint?: string): PuppetError =>
    new PuppetError('EXTERNAL', `Failed to find ${node} via exec: the classifier ${program} ${cause}`, { hint })
  if (node.startsWith('-')) throw failure('would take this name for an option')
  const { error, status, signal, stdout, stderr } = spawnSync(program, [...args, node], {
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: Math.ceil(seconds * 1000),
    killSignal: 'SIGKILL',
    maxBuffer: limits.fileBytes,
  })
  const code = (error as NodeJS.ErrnoException | undefined)?.code
  if (code === 'ETIMEDOUT') throw failure(`gave no answer in ${seconds} s`, 'Allow it longer with --enc-timeout.')
  if (code === 'ENOENT') throw failure('does not exist', 'If the file is there, the interpreter on its #! line is not.')
  if (code === 'EACCES') throw failure('may not be run', 'Make it executable.')
  if (code === 'ENOBUFS') throw failure(`printed more than ${limits.fileBytes} bytes`)
  if (error) throw failure(`could not be run: ${error.message}`)
  const said = stderr.toString().trim().slice(-SHOWN_STDERR) || undefined
  if (status !== 0) throw failure(signal ? `was ended by ${signal}` : `exited with status ${status}`, said)
  const text = decodeUserText(stdout)
  if (text.trim() === '') throw failure('printed nothing', said)
  // Named like a data file, so that an error's code frame hides its values.
  return new Source(`<classifier's answer for ${node}>.yaml`, text)
}
