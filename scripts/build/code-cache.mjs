import { execFileSync } from 'node:child_process'
import { build } from 'esbuild'
import { filesUnder, root } from './sources.mjs'

const WRITER = `
  import { writeFileSync } from 'node:fs'
  import { setFlagsFromString } from 'node:v8'
  import { compileBundle, shippedCachePath } from './packages/compiler/src/launch/launch.ts'
  for (const file of process.argv.slice(2)) {
    setFlagsFromString('--no-lazy')
    const script = compileBundle(file)
    setFlagsFromString('--lazy')
    writeFileSync(shippedCachePath(file), script.createCachedData())
  }`

/** Compiles every function of the core and its parts ahead of time, so that a first run need not. */
export async function writeCodeCaches(out, common) {
  const { outputFiles } = await build({ ...common, stdin: { contents: WRITER, resolveDir: root }, write: false })
  const bundles = filesUnder(out).filter((file) => /[\\/](core|parts[\\/][^\\/]+)\.cjs$/.test(file))
  execFileSync(process.execPath, ['-', ...bundles], {
    input: outputFiles[0].text,
    stdio: ['pipe', 'inherit', 'inherit'],
  })
}
