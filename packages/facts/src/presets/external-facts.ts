import { extname } from 'node:path'
import { didYouMean, PuppetError, Source } from '@pupcat/diagnostics'
import { decodeUserText, type Layout, type Module, parseJson, parseYaml } from '@pupcat/loader'
import { PHash, PRegexp, type Value } from '@pupcat/types'
import { factAt } from './tree.ts'

/** Facter treats any other file as a program. */
const STATIC_EXTENSIONS = ['.json', '.yaml', '.txt']

/** The static facts in the `facts.d` of the named modules, or of all, that a node with `facts` would get. */
export function externalFacts(layout: Layout, modules: true | readonly string[], facts: PHash): PHash {
  // An agent receives all modules' files in one folder, where the earliest module's file of each name wins.
  const paths = new Map<string, string>()
  for (const module of modules === true ? layout.modules() : modules.map((name) => moduleNamed(layout, name))) {
    const folder = `${module.directory}/facts.d`
    for (const name of layout.files.list(folder)) {
      const isStatic = !name.startsWith('.') && STATIC_EXTENSIONS.includes(extname(name).toLowerCase())
      if (isStatic && !paths.has(name)) paths.set(name, `${folder}/${name}`)
    }
  }
  const found = new PHash()
  for (const [, path] of [...paths].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const source = read(layout, path)
    if (!source || !isSuitable(layout, path, facts)) continue
    parseFacts(layout, source).forEach((value, name) => {
      if (value !== null) found.set(String(name).toLowerCase(), value)
    })
  }
  return found
}

export function moduleNamed(layout: Layout, name: string): Module {
  const module = layout.module(name)
  if (module) return module
  const hint = didYouMean(name, layout.moduleNames())
  throw layout.moduleProblem(name) ?? new PuppetError('BAD_CONFIG', `There is no module named '${name}'`, { hint })
}

function read(layout: Layout, path: string): Source | undefined {
  const bytes = layout.files.bytes(path)
  return bytes && new Source(path, decodeUserText(bytes))
}

function parseFacts(layout: Layout, source: Source): PHash {
  const extension = extname(source.file ?? '').toLowerCase()
  if (extension === '.txt' || source.text.trim() === '') return new PHash(textPairs(source.text))
  return asHash(extension === '.json' ? parseJson(source) : parseYaml(source, { limits: layout.limits }), source)
}

function textPairs(text: string): [string, string][] {
  return Array.from(text.matchAll(/^([^#=\r\n][^=\r\n]*)=(.+)$/gm), ([, name = '', value = '']) => [name, value])
}

function asHash(data: Value, source: Source): PHash {
  if (data instanceof PHash) return data
  if (data === null || data === false) return new PHash()
  throw new PuppetError('BAD_FACTS', `${source.file} does not hold a hash of facts`, { place: source.placeOfLine(1) })
}

/** `role.yaml` is confined by `role.yaml.confine`, or else by `role.confine`. */
function isSuitable(layout: Layout, path: string, facts: PHash): boolean {
  const source = read(layout, `${path}.confine`) ?? read(layout, `${path.slice(0, -extname(path).length)}.confine`)
  if (!source) return true
  return Array.from(parseConfine(layout, source)).every(([name, allowed]) => {
    const value = facts.get(name) ?? factAt(facts, name.split('.'))
    return value !== undefined && allowed.some((wanted) => isMatch(String(value), String(wanted)))
  })
}

/** Each fact's name, with the values that it may have. */
function parseConfine(layout: Layout, source: Source): Map<string, Value[]> {
  const conditions = new Map<string, Value[]>()
  const add = (name: string, value: Value): void => {
    if (value instanceof PHash) for (const [key, inner] of value.entries()) add(`${name}.${key}`, inner)
    else conditions.set(name, [...(conditions.get(name) ?? []), ...(Array.isArray(value) ? value : [value])])
  }
  const lines = source.text.split('\n').map((line) => line.trim())
  const isRemark = (line: string): boolean => line === '' || line.startsWith('#')
  const isPair = (line: string): boolean => /^[\w.-]+\s*=./.test(line)
  if (!lines.some(isPair)) {
    const given = asHash(parseYaml(source, { limits: layout.limits }), source)
    for (const [name, value] of given.entries()) add(String(name), value)
    return conditions
  }
  const faulty = lines.findIndex((line) => !isPair(line) && !isRemark(line))
  if (faulty >= 0) throw new PuppetError('BAD_FACTS', 'Expected FACT=VALUE', { place: source.placeOfLine(faulty + 1) })
  for (const [name, value] of textPairs(lines.join('\n'))) add(name.trim(), value.trim())
  return conditions
}

function isMatch(value: string, wanted: string): boolean {
  const pattern = /^\/(.+)\/$/s.exec(wanted)?.[1]
  return pattern === undefined ? value.toLowerCase() === wanted.toLowerCase() : new PRegexp(pattern).test(value)
}
