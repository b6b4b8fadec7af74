import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import { buildId, constants, root } from './scripts/build/sources.mjs'
import { generateParser } from './scripts/generate-parser.mjs'
import { SOURCE_ASSETS, writeRubyAssets } from './scripts/ruby-assets.mjs'

await generateParser()
await writeRubyAssets(SOURCE_ASSETS)

/** Once loaded, pupcat/vitest observes every compile of its process, so tests that load it get their own. */
const OBSERVED = ['packages/testing/test/**/*.test.ts', 'packages/diff/test/snapshot/*.test.ts']

export default defineConfig({
  define: constants(buildId(), 'false'),
  resolve: { alias: [{ find: /^@pupcat\/(\w+)$/, replacement: join(root, 'packages/$1/src/index.ts') }] },
  test: {
    env: { PUPCAT_CACHE_DIR: join(root, 'node_modules/.cache/pupcat') },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No module holds mutable state, so test files can share one loaded copy of the sources.
    isolate: false,
    projects: [
      {
        extends: true,
        test: { name: 'core', include: ['packages/*/test/**/*.test.ts'], exclude: OBSERVED },
      },
      { extends: true, test: { name: 'testing', include: OBSERVED } },
    ],
  },
})
