// Puts the WebAssembly of CRuby and Prism beside the bundle, compressed, so that the package needs neither npm package.
import { createHash } from 'node:crypto'
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { stripRuby } from './build/strip-ruby.mjs'

const ORIGINS = {
  ruby: '@ruby/3.2-wasm-wasi/dist/ruby+stdlib.wasm',
  prism: '@ruby/prism/src/prism.wasm',
}
const CACHE = fileURLToPath(new URL('../node_modules/.cache/pupcat', import.meta.url))
const { resolve } = createRequire(import.meta.url)

/** Stripping and compressing take seconds, so the result is kept for the next build. */
function packed(name) {
  const bytes = readFileSync(resolve(ORIGINS[name]))
  const prepare = name === 'ruby' ? stripRuby : (whole) => whole
  const recipe = readFileSync(new URL('build/strip-ruby.mjs', import.meta.url))
  const file = join(CACHE, `${createHash('sha1').update(bytes).update(recipe).digest('hex')}.gz`)
  if (!existsSync(file)) {
    mkdirSync(CACHE, { recursive: true })
    writeFileSync(`${file}.${process.pid}`, gzipSync(prepare(bytes)))
    renameSync(`${file}.${process.pid}`, file)
  }
  return file
}

export function writeRubyAssets(directory) {
  mkdirSync(directory, { recursive: true })
  for (const name of Object.keys(ORIGINS)) copyFileSync(packed(name), join(directory, `${name}.wasm.gz`))
  copyFileSync(join(dirname(resolve(ORIGINS.ruby)), 'NOTICE'), join(directory, 'ruby.wasm.NOTICE'))
}
