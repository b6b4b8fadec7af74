// Makes the files that packages/ruby/src/assets.ts reads, so that the package needs neither CRuby's npm package nor Prism's.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { rawImports } from './build/plugins.mjs'
import { codeOnly } from './build/ruby-code.mjs'
import { extractLibrary } from './build/ruby-library.mjs'
import { root } from './build/sources.mjs'

/** Where the assets are when pupcat runs from source. */
export const SOURCE_ASSETS = join(root, 'node_modules/.cache/pupcat-assets')
const CACHE = join(SOURCE_ASSETS, 'made')
/** MEMORY_LIMIT_BYTES of src/cruby/wasm-module.ts, in pages. */
const MOST_PAGES = 768 * 16

const IMAGE_MAKER = `
  import { readFileSync } from 'node:fs'
  import { gunzipSync } from 'node:zlib'
  import { makeImage } from './packages/ruby/src/cruby/image-maker.ts'
  process.stdout.write(makeImage(readFileSync(process.argv[2]), gunzipSync(readFileSync(process.argv[3]))))`

const { resolve } = createRequire(import.meta.url)
/** @param {string} name */
const ofRuby = (name) => resolve(`@ruby/3.2-wasm-wasi/dist/${name}`)
/** @param {string} name */
const recipe = (name) => readFileSync(new URL(`build/${name}.mjs`, import.meta.url))

/**
 * Making and compressing an asset takes seconds, so it is kept until one of its inputs changes.
 * @param {string} name
 * @param {(string | Uint8Array)[]} inputs
 * @param {() => Uint8Array} make
 */
function cached(name, inputs, make) {
  const digest = inputs.reduce((hash, input) => hash.update(input), createHash('sha1')).digest('hex')
  const file = join(CACHE, `${name}.${digest}`)
  if (existsSync(file)) return file
  mkdirSync(CACHE, { recursive: true })
  const bytes = gzipSync(make())
  for (const old of readdirSync(CACHE)) if (old.startsWith(`${name}.`)) rmSync(join(CACHE, old), { force: true })
  const draft = join(CACHE, `draft.${process.pid}`)
  writeFileSync(draft, bytes)
  renameSync(draft, file)
  return file
}

async function makeAssets() {
  const ruby = readFileSync(ofRuby('ruby.wasm'))
  const prism = readFileSync(resolve('@ruby/prism/src/prism.wasm'))
  const library = cached('ruby.library', [ruby, recipe('ruby-library')], () =>
    extractLibrary(readFileSync(ofRuby('ruby+stdlib.wasm'))),
  )
  const { outputFiles } = await build({
    stdin: { contents: IMAGE_MAKER, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    plugins: [rawImports],
    write: false,
    logLevel: 'error',
  })
  const maker = outputFiles.map(({ text }) => text).join('')
  const image = cached('ruby.image', [ruby, recipe('ruby-library'), maker], () =>
    execFileSync(process.execPath, ['--liftoff-only', '-', ofRuby('ruby.wasm'), library], {
      input: maker,
      maxBuffer: Infinity,
    }),
  )
  return {
    'prism.wasm': cached('prism.wasm', [prism], () => prism),
    'ruby.wasm': cached('ruby.wasm', [ruby, recipe('ruby-code'), `${MOST_PAGES}`], () => codeOnly(ruby, MOST_PAGES)),
    'ruby.library': library,
    'ruby.image': image,
  }
}

/** @param {string} directory */
export async function writeRubyAssets(directory) {
  mkdirSync(directory, { recursive: true })
  for (const [name, file] of Object.entries(await makeAssets())) {
    // Tests that are under way may be reading the last copy.
    const draft = join(directory, `${name}.${process.pid}`)
    copyFileSync(file, draft)
    renameSync(draft, join(directory, `${name}.gz`))
  }
  copyFileSync(join(dirname(ofRuby('ruby.wasm')), 'NOTICE'), join(directory, 'ruby.wasm.NOTICE'))
}
