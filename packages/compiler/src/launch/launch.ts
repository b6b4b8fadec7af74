import { isAscii } from 'node:buffer'
import { existsSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { Script } from 'node:vm'
import { defaultCacheDirectory } from '@pupcat/loader'
import { readCodeCache, writeCodeCache } from './code-cache.ts'
import type { RunTuning } from './run-tuning.ts'

/** Compiles a CommonJS bundle to a function. The build makes its code caches of this same text. */
export function compileBundle(filename: string, cachedData?: Buffer): Script {
  const bytes = readFileSync(filename)
  const text = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8')
  return new Script(`(function(module,exports,require,__dirname){${text}\n})`, { filename, cachedData })
}

export function shippedCachePath(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`
}

/**
 * The start of the command and of each worker: loads the core bundle, and any part that it asks for later,
 * through V8's code cache. A full build leaves one beside each bundle, for the Node that built it. Any other
 * Node keeps its own in the user's cache, saved after the work so that it holds the functions that ran.
 */
export async function launch<Core>(run: (core: Core) => Promise<void>, tuning?: RunTuning): Promise<void> {
  const dist = PUPCAT_DIST || '.'
  const unsaved = new Map<string, Script>()
  const withDefaults = <T>(load: () => T): T => (tuning ? tuning.withDefaults(load) : load())

  const compile = (file: string): Script => {
    const shipped = shippedCachePath(file)
    const script = existsSync(shipped) ? compileBundle(file, readFileSync(shipped)) : undefined
    if (script && !script.cachedDataRejected) return script
    // Commands use different functions, so each has its own.
    const purpose = tuning ? (/^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'help') : 'worker'
    const name = `${basename(file, '.cjs')}-${purpose}-${PUPCAT_BUILD_ID}-${process.version}-${process.arch}`
    const path = join(defaultCacheDirectory(), 'code', name)
    const cachedData = readCodeCache(path)
    const own = compileBundle(file, cachedData)
    if (!cachedData || own.cachedDataRejected) unsaved.set(path, own)
    return own
  }

  const load = (name: string): unknown => {
    if (name === 'node:worker_threads') tuning?.beforeWorkers()
    if (!name.startsWith('./')) return withDefaults(() => require(name))
    const module = { exports: {} }
    withDefaults(() => compile(join(dist, name))).runInThisContext()(module, module.exports, load, dist)
    return module.exports
  }

  await run(load('./core.cjs') as Core)
  tuning?.end()
  for (const [path, script] of unsaved) writeCodeCache(path, () => script.createCachedData())
}
