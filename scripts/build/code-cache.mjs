import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'
import { filesUnder, root } from './sources.mjs'

/**
 * A part's cache holds all its functions. The core's holds those that the example control repo runs, so that it
 * loads in half the time.
 */
const WRITER = `
  import { readdirSync, writeFileSync } from 'node:fs'
  import { createRequire } from 'node:module'
  import { dirname, parse } from 'node:path'
  import { setFlagsFromString } from 'node:v8'
  import { compileBundle, shippedCachePath } from './packages/cli/src/launch/launch.ts'
  import { tuneV8 } from './packages/cli/src/launch/v8-flags.ts'

  tuneV8()
  const [core, ...parts] = process.argv.slice(2)
  for (const part of parts) {
    setFlagsFromString('--no-lazy')
    const script = compileBundle(part)
    setFlagsFromString('--lazy')
    writeFileSync(shippedCachePath(part), script.createCachedData())
  }

  async function compileExample() {
    const script = compileBundle(core)
    const loaded = { exports: {} }
    script.runInThisContext()(loaded, loaded.exports, createRequire(core), dirname(core))
    for (const file of readdirSync('facts')) {
      await loaded.exports.main(['compile', '--node', parse(file).name])
      if (process.exitCode) return
    }
    writeFileSync(shippedCachePath(core), script.createCachedData())
  }
  compileExample()`

/**
 * Compiles the core and its parts ahead of time, so that a first run need not.
 * @param {string} out
 * @param {import('esbuild').BuildOptions} common
 */
export async function writeCodeCaches(out, common) {
  const { outputFiles } = await build({ ...common, stdin: { contents: WRITER, resolveDir: root }, write: false })
  const cache = mkdtempSync(join(tmpdir(), 'pupcat-build-'))
  try {
    execFileSync(process.execPath, ['-', join(out, 'core.cjs'), ...filesUnder(join(out, 'parts'))], {
      cwd: join(root, 'fixtures/control-repo'),
      env: { ...process.env, PUPCAT_CACHE_DIR: cache },
      input: outputFiles.map(({ text }) => text).join(''),
      stdio: ['pipe', 'ignore', 'pipe'],
    })
  } finally {
    rmSync(cache, { recursive: true, force: true })
  }
}
