import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'

/** Third-party code that most runs never need. A `*.lazy.ts` file that re-exports such code counts too. */
const LAZY_PARTS = /^(yaml|pino)$|\.lazy\.ts$/
/** Node's modules that cost milliseconds to load, and that most runs never need. */
const LAZY_BUILTINS =
  /^node:(child_process|worker_threads|https?|tls|net|zlib|readline|module|os|timers\/promises|tty|url|v8)$/

/**
 * `import text from 'FILE?raw'`, as in vitest.
 * @type {import('esbuild').Plugin}
 */
export const rawImports = {
  name: 'raw-imports',
  setup(build) {
    build.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.slice(0, -'?raw'.length)),
      suffix: '?raw',
    }))
    build.onLoad({ filter: /./ }, ({ path, suffix }) =>
      suffix === '?raw' ? { contents: readFileSync(path), loader: 'text' } : undefined,
    )
  },
}

/**
 * Makes ordinary named imports of heavy code load on first use, synchronously. Fills `parts` with
 * the entry points (name to file) that must be bundled as parts/NAME.cjs.
 * @param {Record<string, string>} parts
 * @returns {import('esbuild').Plugin}
 */
export function lazyImports(parts) {
  return {
    name: 'lazy-imports',
    setup(build) {
      build.onResolve({ filter: LAZY_PARTS }, async ({ path, resolveDir, kind, pluginData }) => {
        if (pluginData === 'eager') return undefined
        const found = await build.resolve(path, { resolveDir, kind, pluginData: 'eager' })
        if (found.errors.length > 0) return { errors: found.errors }
        const name = basename(path, '.lazy.ts')
        if ((parts[name] ?? found.path) !== found.path) throw new Error(`Two lazy parts are named ${name}`)
        parts[name] = found.path
        return { path: `./parts/${name}.cjs`, namespace: 'lazy' }
      })
      build.onResolve({ filter: LAZY_BUILTINS }, ({ path, namespace }) =>
        namespace === 'lazy' ? undefined : { path, namespace: 'lazy' },
      )
      build.onResolve({ filter: /./, namespace: 'lazy' }, ({ path }) => ({ path, external: true }))
      // esbuild copies a module's own properties at once, but keeps its prototype.
      build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
        contents: `let loaded
          module.exports = Object.create(new Proxy({}, {
            get: (_, name) => (name === '__esModule' ? undefined : (loaded ??= require(${JSON.stringify(path)}))[name]),
          }))`,
      }))
    },
  }
}
