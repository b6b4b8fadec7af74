import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type Catalog, CompileError, type EnvironmentOptions, openEnvironment } from '@pupcat/api'
import { onTestFinished } from 'vitest'

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url))
export const FIXTURES = join(ROOT, 'fixtures')
export const CONTROL_REPO = join(FIXTURES, 'control-repo')

export type Files = Record<string, string | Uint8Array>

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
}

/** A folder that holds `files` until the current test ends. */
export function scratchFolder(files: Files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pupcat-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  writeFiles(folder, files)
  return folder
}

/** Opens a control repo that is made of `files`. */
export function environmentOf(files: Files, options: EnvironmentOptions = {}) {
  return openEnvironment({ directory: scratchFolder({ 'manifests/site.pp': '', ...files }), ...options })
}

/** The CompileError that `work` must fail with. */
export async function failureOf(work: Promise<unknown>) {
  const error = await work.then(
    () => new Error('Expected a CompileError, but it succeeded'),
    (thrown) => thrown,
  )
  if (error instanceof CompileError) return error
  throw error
}

/** A catalog's JSON, less what differs from run to run. */
export function unstamped(catalog: Catalog) {
  return catalog.serialize().replace(/"version":\d+|"catalog_uuid":"[^"]+"/g, '')
}
