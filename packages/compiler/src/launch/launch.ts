import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { Script } from 'node:vm'
import { defaultCacheDirectory } from '@pupcat/loader'
import { readCodeCache, writeCodeCache } from './code-cache.ts'

/**
 * The start of the command and of each worker: loads the core bundle, and any part that it asks for
 * later, through V8's code cache. The cache is saved after the work, when it holds the functions that ran.
 */
export async function launch(run: (core: unknown) => Promise<void>): Promise<void> {
  const dist = PUPCAT_DIST || '.'
  const folder = join(defaultCacheDirectory(), 'code')
  const unsaved = new Map<string, Script>()

  const load = (file: string): unknown => {
    const filename = join(dist, file)
    const cache = join(folder, `${basename(file, '.cjs')}-${PUPCAT_BUILD_ID}-${process.version}-${process.arch}`)
    const cachedData = readCodeCache(cache)
    const source = `(function(module,exports,require,__dirname){${readFileSync(filename, 'utf8')}\n})`
    const script = new Script(source, { filename, cachedData })
    if (!cachedData || script.cachedDataRejected) unsaved.set(cache, script)
    const module = { exports: {} }
    const requirePart = (name: string): unknown => (name.startsWith('./') ? load(name) : require(name))
    script.runInThisContext()(module, module.exports, requirePart, dist)
    return module.exports
  }

  await run(load('core.cjs'))
  for (const [cache, script] of unsaved) writeCodeCache(cache, () => script.createCachedData())
}
