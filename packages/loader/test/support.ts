import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { DEFAULT_LIMITS, PuppetError } from '@pupcat/diagnostics'
import { Layout, type LayoutOptions } from '@pupcat/loader'
import { onTestFinished } from 'vitest'

export type Tree = Record<string, string | Uint8Array | { link: string }>

/** A folder that holds `tree` until the current test ends. */
export function plant(tree: Tree = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'pupcat-loader-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(tree)) {
    const path = join(root, name)
    mkdirSync(dirname(path), { recursive: true })
    if (typeof content === 'object' && 'link' in content) symlinkSync(content.link, path)
    else writeFileSync(path, content)
  }
  return root
}

/** The environment in `root/env`. All else under `root` is outside it. */
export function layoutAt(root: string, options: Partial<LayoutOptions> = {}) {
  const defaults = { baseModulePath: [], allowRead: [], mapPath: [], cacheDirectory: null, limits: DEFAULT_LIMITS }
  return new Layout({ name: 'production', directory: `${root}/env`, ...defaults, ...options })
}

export function errorOf(work: () => unknown) {
  try {
    work()
  } catch (error) {
    if (error instanceof PuppetError) return error
    throw error
  }
  throw new Error('Expected a PuppetError')
}
