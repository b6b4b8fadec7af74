import { type ChildProcess, execFileSync, spawn } from 'node:child_process'
import { existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CONTROL_REPO, ROOT } from './folders.ts'

const BUILDS = join(ROOT, 'node_modules/.cache/pupcat-builds')
const HOUR = 3_600_000

/** The folder of a build of today's sources, or the one that PUPCAT_TEST_BUILD names. Test files share it. */
export function builtPackage(): string {
  if (process.env.PUPCAT_TEST_BUILD) return resolve(ROOT, process.env.PUPCAT_TEST_BUILD)
  const folder = join(BUILDS, PUPCAT_BUILD_ID)
  if (existsSync(folder)) return folder
  const own = `${folder}-${process.pid}`
  execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs'), own], { stdio: 'inherit' })
  try {
    renameSync(own, folder)
  } catch {
    // Another test file was quicker.
    rmSync(own, { recursive: true })
  }
  for (const old of readdirSync(BUILDS).map((name) => join(BUILDS, name))) {
    const age = Date.now() - (statSync(old, { throwIfNoEntry: false })?.mtimeMs ?? Date.now())
    if (age > HOUR) rmSync(old, { recursive: true, force: true })
  }
  return folder
}

export interface RunOptions {
  /** The default is the example control repo. */
  cwd?: string
  env?: Record<string, string>
}

interface Finished {
  status: number | null
  stdout: string
  stderr: string
}

export function startPupcat(
  args: string[],
  { cwd = CONTROL_REPO, env }: RunOptions = {},
): { child: ChildProcess; finished: Promise<Finished> } {
  const child = spawn(process.execPath, [join(builtPackage(), 'bin.cjs'), ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text
    })
  }
  const finished = new Promise<Finished>((finish) => {
    child.on('close', (status) => finish({ status, ...output }))
  })
  return { child, finished }
}

/** Runs the built command to its end. */
export function pupcat(args: string[], options?: RunOptions): Promise<Finished> {
  return startPupcat(args, options).finished
}

/** The objects that `--log-format json` wrote. */
export function jsonLines(text: string): unknown[] {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line))
}
