import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** @typedef {Record<string, string>} Versions */

/**
 * @param {string} folder
 * @returns {{ version?: string, lazy?: boolean, dependencies?: Versions, devDependencies?: Versions }}
 */
export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/**
 * @param {string} directory
 * @returns {string[]}
 */
export function filesUnder(directory) {
  if (!existsSync(directory)) return []
  return readdirSync(directory, { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(directory, entry.name)) : join(directory, entry.name)))
    .sort()
}

/** Every file of every package but its tests and what is generated. */
export function sourceFiles() {
  return readdirSync(join(root, 'packages'))
    .flatMap((name) => filesUnder(join(root, 'packages', name)))
    .filter((file) => !/[\\/](test|generated|node_modules)[\\/]/.test(relative(root, file)))
}

export function buildId() {
  const hash = createHash('sha256')
  const recipes = [
    ...['scripts', 'examples'].flatMap((name) => filesUnder(join(root, name))),
    join(root, 'package.json'),
    join(root, 'pnpm-lock.yaml'),
  ]
  for (const file of [...sourceFiles(), ...recipes.filter(existsSync)]) {
    hash.update(`${relative(root, file)}\0`).update(readFileSync(file))
  }
  return hash.digest('hex').slice(0, 16)
}

/**
 * The values of the constants in globals.d.ts, as source text.
 * @param {string} id
 * @param {string} dist
 */
export function constants(id, dist) {
  return {
    PUPCAT_BUILD_ID: JSON.stringify(id),
    PUPCAT_VERSION: JSON.stringify(manifestOf(root).version),
    PUPCAT_DIST: dist,
  }
}
