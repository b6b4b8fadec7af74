// Builds the package into dist/. `node scripts/build.mjs FOLDER` is a quick build into another
// folder: it leaves out the type declarations, the code cache and the licences, unless --full is given.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { bundle, commonOptions } from './build/bundle.mjs'
import { writeCodeCaches } from './build/code-cache.mjs'
import { writeDeclarations } from './build/declarations.mjs'
import { writeLicenses } from './build/licenses.mjs'
import { buildId, root } from './build/sources.mjs'
import { generateParser } from './generate-parser.mjs'
import { writeRubyAssets } from './ruby-assets.mjs'

const { values, positionals } = parseArgs({ options: { full: { type: 'boolean' } }, allowPositionals: true })
const full = values.full ?? positionals.length === 0
const out = resolve(positionals[0] ?? join(root, 'dist'))
const staging = `${out}.${process.pid}.new`
const retired = `${out}.${process.pid}.old`

if (existsSync(out) && readdirSync(out).length > 0 && !existsSync(join(out, 'bin.cjs'))) {
  console.error(`${out} exists and holds no earlier build: refusing to replace it`)
  process.exit(1)
}

try {
  mkdirSync(staging, { recursive: true })
  await generateParser()
  await writeRubyAssets(staging)
  const options = commonOptions(buildId(), { minify: full })
  const inputs = await bundle(staging, options)
  if (full) {
    await writeCodeCaches(staging, options)
    await writeDeclarations(staging, Object.keys(await import(pathToFileURL(join(staging, 'index.js')).href)))
    writeLicenses(staging, inputs)
  }
  if (existsSync(out)) renameSync(out, retired)
  renameSync(staging, out)
} catch (error) {
  // esbuild has printed its own errors.
  if (!(error instanceof Error && 'errors' in error)) console.error(error)
  process.exitCode = 1
} finally {
  for (const folder of [staging, retired]) rmSync(folder, { recursive: true, force: true })
}
