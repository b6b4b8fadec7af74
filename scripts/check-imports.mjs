// Checks that packages import only downwards, and only through each other's index.ts.
import { readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { root, sourceFiles } from './build/sources.mjs'

/** From the bottom up. A package may import those of earlier rows. */
const LAYERS = [
  ['diagnostics'],
  ['parser', 'types'],
  ['loader'],
  ['hiera', 'catalog'],
  ['ruby'],
  ['evaluator'],
  ['check', 'validate'],
  ['compiler'],
  ['cli', 'testing'],
]
const IMPORT = /(?:^(?:import|export|\})[^'"\n]*\bfrom |^import |\b(?:import|require)\()'([^']+)'/gm

const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(name))
const packageOf = (file) => relative(join(root, 'packages'), file).split(sep)[0]

function faultOf(file, specifier) {
  const own = packageOf(file)
  if (layerOf(own) < 0) return `the package ${own} has no layer in scripts/check-imports.mjs`
  if (specifier.startsWith('.')) {
    return packageOf(join(dirname(file), specifier)) === own ? undefined : 'a relative import leaves its package'
  }
  if (!specifier.startsWith('@pupcat/')) return undefined
  const target = specifier.slice('@pupcat/'.length)
  if (layerOf(target) < 0) return "it is not a package's index"
  if (layerOf(target) >= layerOf(own)) return `${target} is not below ${own}`
  if (layerOf(own) > layerOf('compiler') && target !== 'compiler') return `${own} may use only the public API`
  return undefined
}

const files = sourceFiles().filter((file) => file.endsWith('.ts'))
const faults = files.flatMap((file) =>
  Array.from(readFileSync(file, 'utf8').matchAll(IMPORT)).flatMap(([, specifier]) => {
    const fault = faultOf(file, specifier)
    return fault ? [`${relative(root, file)}: imports '${specifier}', but ${fault}`] : []
  }),
)
console.log(faults.length > 0 ? faults.join('\n') : `Imports point downwards in all ${files.length} files.`)
process.exitCode = faults.length > 0 ? 1 : 0
