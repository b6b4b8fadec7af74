import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'

/** Third-party code that most runs never need. A `*.lazy.ts` file that re-exports such code counts too. */
const LAZY_PARTS = /^(yaml|pino|oniguruma-to-es)$|\.lazy\.ts$/
/** Node's modules that cost milliseconds to load, and that most runs never need. */
const LAZY_BUILTINS = /^node:(child_process|worker_threads|https?|tls|net|zlib|readline|os|tty)$/

/** `import text from 'FILE?raw'`, and `import path from 'FILE?path'`, which copies the file to `out`/assets. */
export function fileImports(out) {
  return {
    name: 'file-imports',
    setup(build) {
      build.onResolve({ filter: /\?(raw|path)$/ }, async ({ path, resolveDir, kind }) => {
        const [file, namespace] = path.split('?')
        const found = await build.resolve(file, { resolveDir, kind })
        return found.errors.length > 0 ? { errors: found.errors } : { path: found.path, namespace }
      })
      build.onLoad({ filter: /./, namespace: 'raw' }, ({ path }) => ({ contents: readFileSync(path), loader: 'text' }))
      build.onLoad({ filter: /./, namespace: 'path' }, ({ path }) => {
        mkdirSync(join(out, 'assets'), { recursive: true })
        copyFileSync(path, join(out, 'assets', basename(path)))
        return { contents: `export default __dirname + ${JSON.stringify(`/assets/${basename(path)}`)}` }
      })
    },
  }
}

/**
 * Makes ordinary named imports of heavy code load on first use, synchronously. Fills `parts` with
 * the entry points (name to file) that must be bundled as parts/NAME.cjs.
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
