import { isAscii } from 'node:buffer'
import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs'
import { basename, join } from 'node:path'
import { Script } from 'node:vm'
import { defaultCacheDirectory } from '@pupcat/loader'
import { readCodeCache, writeCodeCache } from './code-cache.ts'
import type { RunTuning } from './run-tuning.ts'

const OPENING = '(function(module,exports,require,__dirname){'
const CLOSING = '\n})'

/** Compiles a CommonJS bundle to a function. The build makes its code caches of this same text. */
export function compileBundle(filename: string, cachedData?: Buffer): Script {
  const file = openSync(filename, 'r')
  const { size } = fstatSync(file)
  // The text is megabytes long, so it is read into its place and not joined to its wrapper.
  const bytes = Buffer.allocUnsafeSlow(OPENING.length + size + CLOSING.length)
  bytes.write(OPENING)
  for (let done = 0, read = 1; done < size && read > 0; done += read) {
    read = readSync(file, bytes, OPENING.length + done, size - done, done)
  }
  closeSync(file)
  bytes.write(CLOSING, OPENING.length + size)
  return new Script(bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8'), { filename, cachedData })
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
  const builtIns = new Map<string, unknown>()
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
    if (!name.startsWith('./')) {
      if (!builtIns.has(name))
        builtIns.set(
          name,
          withDefaults((): unknown => require(name)),
        )
      return builtIns.get(name)
    }
    const module = { exports: {} }
    withDefaults(() => compile(join(dist, name))).runInThisContext()(module, module.exports, load, dist)
    return module.exports
  }

  await run(load('./core.cjs') as Core)
  tuning?.end()
  for (const [path, script] of unsaved) writeCodeCache(path, () => script.createCachedData())
}
