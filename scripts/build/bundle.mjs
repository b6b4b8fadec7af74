import { isAscii } from 'node:buffer'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { build } from 'esbuild'
import { buildLazyPackage, lazyPackageNames, lazyPackages } from './lazy-packages.mjs'
import { lazyImports, rawImports } from './plugins.mjs'
import { constants, root } from './sources.mjs'

/** @import { BuildOptions } from 'esbuild' */

/** The library, the command line and the workers all run this one bundle. */
const CORE = `
  export * as api from './packages/api/src/index.ts'
  export { serveFleet } from './packages/api/src/serve-fleet.ts'
  export { main } from './packages/cli/src/index.ts'`

/** @param {string} start */
const launcher = (start) => `import { ${start} } from './packages/cli/src/launch/entries.ts'; ${start}()`

/**
 * @param {string} id
 * @param {{ minify: boolean }} options
 * @returns {BuildOptions}
 */
export function commonOptions(id, { minify }) {
  return {
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    define: constants(id, '__dirname'),
    // Code that is loaded through V8's code cache cannot call import().
    supported: { 'dynamic-import': false },
    minifyWhitespace: minify,
    minifySyntax: minify,
    metafile: true,
    logLevel: 'error',
  }
}

/**
 * Writes all of the package's JavaScript to `out`, and gives the files that went into it.
 * @param {string} out
 * @param {BuildOptions} common
 */
export async function bundle(out, common) {
  /**
   * @param {string} name
   * @param {string} contents
   * @param {BuildOptions} options
   */
  const script = (name, contents, options) =>
    build({ ...common, stdin: { contents, resolveDir: root }, outfile: join(out, name), ...options })

  /** @type {Record<string, string>} */
  const parts = {}
  /** @type {import('esbuild').BuildResult[]} */
  const results = await Promise.all([
    script('core.cjs', CORE, {
      define: { ...common.define, 'import.meta.url': 'thisBundle.url' },
      // A directive counts only at the very start, and the source is written and tested in strict mode.
      banner: {
        js: `'use strict'; const thisBundle = { get url() { return require('node:url').pathToFileURL(__dirname + '/core.cjs').href } };`,
      },
      plugins: [rawImports, lazyPackages(), lazyImports(parts)],
    }),
    ...lazyPackageNames().map((name) =>
      buildLazyPackage(name, out, { ...common, plugins: [rawImports, lazyImports(parts)] }),
    ),
    script('bin.cjs', launcher('startCommand'), {
      banner: { js: '#!/usr/bin/env node' },
      plugins: [lazyImports({})],
    }),
    script('worker.cjs', launcher('startWorker'), { plugins: [lazyImports({})] }),
    vitestEntries(out, common),
  ])
  results.push(
    await build({
      ...common,
      entryPoints: parts,
      outdir: join(out, 'parts'),
      outExtension: { '.js': '.cjs' },
      plugins: [rawImports],
    }),
  )
  const core = join(out, 'core.cjs')
  // Other text takes twice the memory and must be decoded, at each start. esbuild escapes it in all but regexes.
  if (common.minifyWhitespace && !isAscii(readFileSync(core))) {
    throw new Error('core.cjs is not ASCII: write the character as an escape in its regex')
  }
  chmodSync(join(out, 'bin.cjs'), 0o755)
  writeFaces(out)
  return results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}))
}

/**
 * index.js is a thin face on the core, and so is the internal.js that vitest's entries import: a process holds one copy.
 * @param {string} out
 */
function writeFaces(out) {
  const names = Object.keys(createRequire(import.meta.url)(join(out, 'core.cjs')).api)
  const faces = { 'internal.js': names, 'index.js': names.filter((name) => name !== 'testSupport') }
  for (const [file, exported] of Object.entries(faces)) {
    writeFileSync(
      join(out, file),
      `import { createRequire } from 'node:module'\n` +
        `export const { ${exported.join(', ')} } = createRequire(import.meta.url)('./core.cjs').api\n`,
    )
  }
}

/**
 * @param {string} out
 * @param {BuildOptions} common
 */
function vitestEntries(out, common) {
  /** @type {import('esbuild').Plugin} */
  const sharedCore = {
    name: 'shared-core',
    setup: (hooks) => hooks.onResolve({ filter: /^@pupcat\/api$/ }, () => ({ path: './internal.js', external: true })),
  }
  return build({
    ...common,
    entryPoints: { vitest: 'packages/testing/src/index.ts', 'vitest-plugin': 'packages/testing/src/plugin/index.ts' },
    outdir: out,
    format: 'esm',
    supported: {},
    external: ['vitest', 'vitest/*'],
    plugins: [sharedCore],
  })
}
