// Checks the rules for imports: they point down the layers, enter a package by its index.ts, are declared in the
// importer's package.json, and form no cycle between a package's folders.
import { readdirSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, join, relative, sep } from 'node:path'
import { filesUnder, manifestOf, root } from './build/sources.mjs'

/** @typedef {{ file: string, specifier: string }} Import */

/** From the bottom up. A package may import those of earlier rows. */
const LAYERS = [
  // The language
  ['diagnostics'],
  ['parser', 'types'],
  ['loader'],
  ['hiera', 'catalog'],
  ['ruby'],
  ['evaluator'],
  ['compiler'],
  // Features
  ['facts', 'check', 'install'],
  ['site'],
  ['fleet', 'validate', 'inspect', 'init'],
  ['diff', 'spec', 'reach'],
  // Fronts
  ['api'],
  ['cli', 'testing'],
  // For tests only
  ['harness'],
]
/** The parts of a language call each other by its nature: an expression holds a type, which holds an expression. */
const RECURSIVE = ['parser', 'types', 'hiera', 'catalog', 'ruby', 'evaluator']
/** The launcher runs before the API has loaded. */
const LAUNCHER = join('cli', 'src', 'launch')
const IMPORT = /(?:^(?:import|export|\})[^'"\n]*\bfrom |^import |\bimport\()'([^']+)'/gm

const packages = join(root, 'packages')
/** @param {string} name */
const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(name))
/** @param {string} file */
const packageOf = (file) => relative(packages, file).split(sep)[0] ?? ''
/**
 * `@scope/name/file.js` is of the package `@scope/name`.
 * @param {string} specifier
 */
const dependencyOf = (specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/')

/** @param {string} folder */
function importsUnder(folder) {
  return filesUnder(folder)
    .filter((file) => file.endsWith('.ts') && !file.includes(`${sep}generated${sep}`))
    .flatMap((file) =>
      Array.from(readFileSync(file, 'utf8').matchAll(IMPORT), ([, specifier = '']) => ({ file, specifier })),
    )
}

/** @param {Import} found */
function directionFault({ file, specifier }) {
  const own = packageOf(file)
  // An example that a command also writes has one source.
  if (specifier.endsWith('?raw') && specifier.includes('../examples/')) return undefined
  if (specifier.startsWith('.')) {
    return packageOf(join(dirname(file), specifier)) === own ? undefined : 'a relative import leaves its package'
  }
  if (!specifier.startsWith('@pupcat/')) return undefined
  const target = specifier.slice('@pupcat/'.length)
  if (layerOf(target) < 0) return "it is not a package's index"
  if (layerOf(target) >= layerOf(own)) return `${target} is not below ${own}`
  const isFront = layerOf(own) > layerOf('api') && !file.includes(LAUNCHER)
  return isFront && target !== 'api' ? `${own} may use only the public API` : undefined
}

/** @param {Import[]} imports */
function dependenciesOf(imports) {
  const named = imports.filter(({ specifier }) => !specifier.startsWith('.') && !isBuiltin(specifier))
  return new Set(named.map(({ specifier }) => dependencyOf(specifier)))
}

/**
 * The root builds the bundle, also where npm installs it from git, so it holds the one version of each library.
 * @param {string} section
 * @param {Set<string>} used
 * @param {Record<string, string>} declared
 */
function* declarationFaults(section, used, declared = {}) {
  const versions = manifestOf(root).devDependencies
  for (const name of used) {
    const version = name.startsWith('@pupcat/') ? 'workspace:*' : versions?.[name]
    if (declared[name] !== version)
      yield `${section} must have "${name}": "${version ?? 'a version that the root has too'}"`
  }
  for (const name of Object.keys(declared)) if (!used.has(name)) yield `${section} has ${name}, which nothing imports`
}

/**
 * A folder stands with all below it. Each file at the top stands alone.
 * @param {Import[]} imports
 * @param {string} source
 */
function cycleAmong(imports, source) {
  /** @param {string} path */
  const roomOf = (path) => relative(source, path).split(sep)[0] ?? ''
  /** @type {Map<string, Set<string>>} */
  const uses = new Map()
  for (const { file, specifier } of imports.filter((found) => found.specifier.startsWith('.'))) {
    const [from, to] = [roomOf(file), roomOf(join(dirname(file), specifier))]
    if (from !== to) uses.set(from, (uses.get(from) ?? new Set()).add(to))
  }
  /** @type {Set<string>} */
  const cleared = new Set()
  /** @type {(room: string, path: string[]) => string[] | undefined} */
  const search = (room, path) => {
    if (path.includes(room)) return [...path.slice(path.indexOf(room)), room]
    if (cleared.has(room)) return undefined
    for (const next of uses.get(room) ?? []) {
      const cycle = search(next, [...path, room])
      if (cycle) return cycle
    }
    cleared.add(room)
    return undefined
  }
  return [...uses.keys()].map((room) => search(room, [])).find(Boolean)
}

/** @param {string} name */
function* faultsOf(name) {
  const folder = join(packages, name)
  if (layerOf(name) < 0) yield `packages/${name} has no layer in scripts/check-imports.mjs`
  const imports = importsUnder(join(folder, 'src'))
  for (const found of imports) {
    const fault = directionFault(found)
    if (fault) yield `${relative(root, found.file)}: imports '${found.specifier}', but ${fault}`
  }
  const used = dependenciesOf(imports)
  const usedByTests = [...dependenciesOf(importsUnder(join(folder, 'test')))].filter((other) => !used.has(other))
  const { dependencies, devDependencies } = manifestOf(folder)
  const faults = [
    ...declarationFaults('dependencies', used, dependencies),
    ...declarationFaults(
      'devDependencies',
      new Set(usedByTests.filter((other) => other !== `@pupcat/${name}`)),
      devDependencies,
    ),
  ]
  for (const fault of faults) yield `packages/${name}/package.json: ${fault}`
  const cycle = RECURSIVE.includes(name) ? undefined : cycleAmong(imports, join(folder, 'src'))
  if (cycle) yield `packages/${name}/src has a cycle of imports: ${cycle.join(' -> ')}`
}

const names = readdirSync(packages)
const faults = names.flatMap((name) => [...faultsOf(name)])
console.log(faults.length > 0 ? faults.join('\n') : `The imports of all ${names.length} packages keep the rules.`)
process.exitCode = faults.length > 0 ? 1 : 0
