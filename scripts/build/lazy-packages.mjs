// A package with `"lazy": true` in its package.json becomes a part of its own, which loads when one of its functions
// is first called. The core hands it what it imports from the other packages, so a process has one copy of each class.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { filesUnder, manifestOf, root } from './sources.mjs'

const folderOf = (/** @type {string} */ name) => join(root, 'packages', name)

export function lazyPackageNames() {
  const hasManifest = (/** @type {string} */ name) => readdirSync(folderOf(name)).includes('package.json')
  return readdirSync(join(root, 'packages')).filter((name) => hasManifest(name) && manifestOf(folderOf(name)).lazy)
}

/**
 * The names between the braces of an import or export that are no types.
 * @param {string} list
 */
function valueNames(list) {
  return list
    .split(',')
    .map((item) => item.trim())
    .filter((item) => item !== '' && !item.startsWith('type '))
}

/**
 * What stands for the package in the core. All that its index exports must be functions.
 * @param {string} name
 */
function standIn(name) {
  const source = join(folderOf(name), 'src')
  const text = filesUnder(source)
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n')
  /** @type {Map<string, Set<string>>} */
  const imports = new Map()
  for (const [, list = '', from = ''] of text.matchAll(/^(?:import|export) \{([^}]*)\} from '@pupcat\/(\w+)'/gm)) {
    const names = valueNames(list).map((item) => item.replace(/ as .*/, ''))
    imports.set(from, new Set([...(imports.get(from) ?? []), ...names]))
  }
  const exported = Array.from(readFileSync(join(source, 'index.ts'), 'utf8').matchAll(/^export \{([^}]*)\}/gm))
    .flatMap(([, list = '']) => valueNames(list))
    .map((item) => item.replace(/.* as /, ''))
  const shared = Array.from(imports, ([from, names]) => {
    return `'@pupcat/${from}': { ${Array.from(names, (one) => `${one}: ${from}.${one}`).join(', ')} }`
  })
  return [
    ...Array.from(imports.keys(), (from) => `import * as ${from} from '@pupcat/${from}'`),
    'let $loaded',
    `const $load = () => require('./parts/${name}.cjs')({ ${shared.join(', ')} }, (id) => require(id), __dirname)`,
    ...exported.map((one) => `export const ${one} = (...args) => ($loaded ??= $load()).${one}(...args)`),
  ].join('\n')
}

/**
 * For the core's build.
 * @returns {import('esbuild').Plugin}
 */
export function lazyPackages() {
  const names = lazyPackageNames()
  return {
    name: 'lazy-packages',
    setup(hooks) {
      const namespace = 'lazy-package'
      hooks.onResolve({ filter: /^@pupcat\/\w+$/ }, ({ path }) => {
        const name = path.slice('@pupcat/'.length)
        return names.includes(name) ? { path: name, namespace } : undefined
      })
      hooks.onResolve({ filter: /^\.\/parts\//, namespace }, ({ path }) => ({ path, external: true }))
      hooks.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: standIn(path), resolveDir: folderOf(path) }))
    },
  }
}

/**
 * Writes the part of one package. Its code runs as if it were in the core's file.
 * @param {string} name
 * @param {string} out
 * @param {import('esbuild').BuildOptions} options
 */
export function buildLazyPackage(name, out, options) {
  return build({
    ...options,
    entryPoints: [join(folderOf(name), 'src', 'index.ts')],
    outfile: join(out, 'parts', `${name}.cjs`),
    external: ['@pupcat/*'],
    banner: {
      js: `'use strict'; module.exports = ($shared, $require, __dirname) => { const module = {}, require = (id) => $shared[id] ?? $require(id);`,
    },
    footer: { js: 'return module.exports }' },
  })
}
