// Says how much of the Ruby in some control repos and modules the direct engine knows: `pnpm census FOLDER...`.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { rawImports } from '../build/plugins.mjs'
import { buildId, constants, root } from '../build/sources.mjs'
import { generateParser } from '../generate-parser.mjs'
import { SOURCE_ASSETS, writeRubyAssets } from '../ruby-assets.mjs'

// The census reads the engine's own tables, which the built package does not export.
const outfile = join(root, 'node_modules/.cache/pupcat/census.mjs')
await generateParser()
await writeRubyAssets(SOURCE_ASSETS)
await build({
  entryPoints: [join(root, 'scripts/census/main.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url)" },
  define: constants(buildId(), 'false'),
  plugins: [rawImports],
  logLevel: 'error',
})
await import(pathToFileURL(outfile).href)
