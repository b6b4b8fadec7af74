import { createRequire } from 'node:module'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import { buildId, constants, root } from './scripts/build/sources.mjs'
import { generateParser } from './scripts/generate-parser.mjs'

await generateParser()

/** `import path from 'FILE?path'`, as in the bundle. */
const pathImports = {
  name: 'path-imports',
  enforce: 'pre' as const,
  resolveId: (id: string, importer = root) =>
    id.endsWith('?path') ? `\0path:${createRequire(importer).resolve(id.slice(0, -5))}.js` : undefined,
  load: (id: string) => (id.startsWith('\0path:') ? `export default ${JSON.stringify(id.slice(6, -3))}` : undefined),
}

export default defineConfig({
  plugins: [pathImports],
  define: constants(buildId(), 'false'),
  resolve: { alias: [{ find: /^@pupcat\/(\w+)$/, replacement: join(root, 'packages/$1/src/index.ts') }] },
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    env: { PUPCAT_CACHE_DIR: join(root, 'node_modules/.cache/pupcat') },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
