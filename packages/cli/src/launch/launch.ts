import { isAscii } from 'node:buffer'
import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs'
import { basename, join } from 'node:path'
import { cachedDataVersionTag } from 'node:v8'
import { Script } from 'node:vm'
import { defaultCacheDirectory } from '@pupcat/loader'
import { CodeCache } from './code-cache.ts'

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

/** Commands use different functions, so each has a cache of its own. */
function commandName(): string {
  const name = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'help'
  return process.argv.includes('--all') ? `${name}-all` : name
}

function shippedCache(bundle: string): Buffer | undefined {
  const path = shippedCachePath(bundle)
  return existsSync(path) ? readFileSync(path) : undefined
}

/**
 * The start of the command and of each worker: loads the core bundle, and any part that it asks for later,
 * through V8's code cache. A full build leaves one beside each bundle, for the Node that built it; any other Node
 * keeps its own in the user's cache. So does a command for the core: the shipped one, with what its run added.
 */
export async function launch<Core>(role: 'command' | 'worker', run: (core: Core) => Promise<void>): Promise<void> {
  const started = Date.now()
  const dist = PUPCAT_DIST || '.'
  // The tag tells V8's flags apart, which differ between commands.
  const engine = `${process.version}-${process.arch}-${cachedDataVersionTag()}`
  const afterwards: (() => void)[] = []

  const compile = (file: string): Script => {
    const part = basename(file, '.cjs')
    const name = `${part}-${role === 'command' ? commandName() : role}-${PUPCAT_BUILD_ID}-${engine}`
    // With --all the workers do the work, and saving a cache would cost this thread more than it gains.
    const addsToShipped =
      role === 'command' && part === 'core' && !['--no-cache', '--all'].some((flag) => process.argv.includes(flag))
    const shipped = addsToShipped ? undefined : shippedCache(file)
    const asShipped = shipped && compileBundle(file, shipped)
    if (asShipped && !asShipped.cachedDataRejected) return asShipped
    const directory = defaultCacheDirectory()
    const cache = directory === null ? undefined : new CodeCache(join(directory, 'code', name))
    const script = compileBundle(file, cache?.read() ?? shippedCache(file))
    afterwards.push(() => cache?.update(script, Date.now() - started))
    return script
  }

  const load = (name: string): unknown => {
    if (!name.startsWith('./')) return require(name)
    const module = { exports: {} }
    compile(join(dist, name)).runInThisContext()(module, module.exports, load, dist)
    return module.exports
  }

  await run(load('./core.cjs') as Core)
  for (const save of afterwards) save()
}
