import { spawn } from 'node:child_process'
import { cpSync, realpathSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { builtPackage, type Files, ROOT, scratchFolder } from '@pupcat/harness'
import { onTestFinished } from 'vitest'

/** A user's project, with the built package and vitest installed. */
export function projectOf(files: Files) {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }', ...files })
  cpSync(builtPackage(), join(folder, 'node_modules/pupcat/dist'), { recursive: true })
  cpSync(join(ROOT, 'package.json'), join(folder, 'node_modules/pupcat/package.json'))
  symlinkSync(realpathSync(join(ROOT, 'node_modules/vitest')), join(folder, 'node_modules/vitest'))
  return folder
}

export function configWith(options: object, rest = '') {
  return `import { pupcat } from 'pupcat/vitest/plugin'\nexport default { plugins: [pupcat(${JSON.stringify(options)})], ${rest} }`
}

/** Starts vitest as on a user's own machine, and ends it with the current test. */
export function startVitest(folder: string, args: string[]) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VITEST|CI$|GITHUB_)/.test(name)))
  const command = ['node_modules/vitest/vitest.mjs', '--testTimeout=60000', '--maxWorkers=2', ...args]
  const child = spawn(process.execPath, command, { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe'] })
  let text = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (more) => {
      text += more
    })
  }
  const output = () => stripVTControlCharacters(text)
  const finished = new Promise<{ status: number | null; output: string }>((resolve) => {
    child.on('close', (status) => resolve({ status, output: output() }))
  })
  onTestFinished(async () => {
    child.kill()
    await finished
  })
  return { output, finished }
}

export function runVitest(folder: string, ...args: string[]) {
  return startVitest(folder, ['run', ...args]).finished
}
