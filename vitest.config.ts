import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import { buildId, constants, root } from './scripts/build/sources.mjs'
import { generateParser } from './scripts/generate-parser.mjs'

await generateParser()

export default defineConfig({
  define: constants(buildId(), 'false'),
  resolve: { alias: [{ find: /^@pupcat\/(\w+)$/, replacement: join(root, 'packages/$1/src/index.ts') }] },
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    env: { PUPCAT_CACHE_DIR: join(root, 'node_modules/.cache/pupcat') },
    // No module holds mutable state, so test files can share one loaded copy of the sources.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
