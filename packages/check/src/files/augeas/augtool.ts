import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { digest } from '@pupcat/loader'
import { decodeBytes, encodeBytes } from '@pupcat/types'
import { AugeasError } from '../../augeas/scanner.ts'
import { rooted } from '../machine/paths.ts'

export interface AugtoolRun {
  /** Lines that `command` made. */
  readonly script: readonly string[]
  /** Whether to compile every lens, which takes most of a second. Otherwise a lens loads when it is named. */
  readonly autoload: boolean
  /** By file name. They win over Augeas's own. */
  readonly lenses: ReadonlyMap<string, string>
  /** All that its root holds, by path. The folder of one that is undefined is there, for Augeas to create it. */
  readonly files: ReadonlyMap<string, string | undefined>
}

export interface AugtoolResult {
  readonly output: string
  /** Its complaints, if any command failed. */
  readonly failure: string | undefined
  /** What the run's files hold afterwards. */
  readonly files: ReadonlyMap<string, string | undefined>
}

const MOST_REMEMBERED = 1000
const MOST_SECONDS = 60
const MOST_OUTPUT_BYTES = 2 ** 26
/** augtool reads through readline, which would otherwise take bytes beyond ASCII for editing keys. */
const INPUTRC = 'set convert-meta off\nset input-meta on\nset disable-completion on\n'

/** Runs augtool. A run depends only on what it is given, so nodes and sides that make the same edit share one. */
export class Augtool {
  private readonly results = new Map<string, AugtoolResult>()

  /** `scratch` is the folder that it works in. */
  constructor(private readonly scratch: string) {}

  run(run: AugtoolRun): AugtoolResult {
    const key = digest('sha256', JSON.stringify([run.script, run.autoload, [...run.lenses], [...run.files]]))
    if (this.results.size > MOST_REMEMBERED) this.results.clear()
    const result = this.results.get(key) ?? runAugtool(run, this.scratch)
    this.results.set(key, result)
    return result
  }
}

/** Runs augtool in a new folder below `scratch`, which holds only plain files and is gone afterwards. */
function runAugtool({ script, autoload, lenses, files }: AugtoolRun, scratch: string): AugtoolResult {
  const folder = mkdtempSync(join(scratch, '.pupcat-augeas-'))
  const inRoot = (path: string): string => join(folder, 'root', rooted(path))
  try {
    for (const name of ['root', 'lenses']) mkdirSync(join(folder, name))
    writeFileSync(join(folder, 'inputrc'), INPUTRC)
    for (const [name, text] of lenses) writeFileSync(join(folder, 'lenses', name), encodeBytes(text))
    for (const [path, text] of files) {
      mkdirSync(dirname(inRoot(path)), { recursive: true })
      if (text !== undefined) writeFileSync(inRoot(path), encodeBytes(text))
    }
    const args = ['--root', 'root', '--include', 'lenses', '--noload', ...(autoload ? [] : ['--noautoload'])]
    const { error, status, signal, stdout, stderr } = spawnSync('augtool', args, {
      cwd: folder,
      // A lens can read the environment. HOME is that of an agent, since some lenses name files by it.
      env: { PATH: process.env.PATH, HOME: '/root', LC_ALL: 'C', INPUTRC: 'inputrc' },
      input: encodeBytes(`${script.join('\n')}\n`),
      timeout: MOST_SECONDS * 1000,
      killSignal: 'SIGKILL',
      maxBuffer: MOST_OUTPUT_BYTES,
    })
    if (error && 'code' in error && error.code === 'ENOENT') throw notInstalled()
    if (status === null) throw new AugeasError(`augtool did not finish: ${error?.message ?? signal}`)
    return {
      output: decodeBytes(stdout),
      failure: status === 0 ? undefined : decodeBytes(stderr).trim(),
      files: new Map(Array.from(files.keys(), (path) => [path, textAt(inRoot(path))])),
    }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** One line for augtool. Whatever the arguments hold, each stays one argument. */
export function command(name: string, ...args: readonly string[]): string {
  // Readline takes the other control characters for keys.
  if (args.some((arg) => /[^\t\n -~\u0080-\uffff]/.test(arg)))
    throw new AugeasError('augtool cannot be given a control character')
  const escapes: Record<string, string> = { '\\': '\\\\', '"': '\\"', '\n': '\\n', '\t': '\\t' }
  // augtool passes an escaped bracket on as it is.
  const quote = (arg: string): string => `"${arg.replace(/\\[[\]]|[\\"\n\t]/g, (found) => escapes[found] ?? found)}"`
  return [name, ...args.map(quote)].join(' ')
}

function textAt(path: string): string | undefined {
  try {
    return decodeBytes(readFileSync(path))
  } catch {
    return undefined
  }
}

function notInstalled(): PuppetError {
  return new PuppetError('EXTERNAL', 'The catalog has augeas resources, and augtool is not on the PATH', {
    hint: 'Install augeas-tools on Debian or Ubuntu, or augeas with dnf, apk or brew. Without --base, it is not needed.',
  })
}
