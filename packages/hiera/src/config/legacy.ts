import { resolve } from 'node:path'
import { PHash, puppetQuote } from '@pupcat/types'
import { type BackendKind, type Level, placeInConfig, Section } from './config.ts'

const EXTENSIONS: ReadonlyMap<string, string> = new Map([
  ['yaml', '.yaml'],
  ['json', '.json'],
  ['hocon', '.conf'],
])

export function version4Type(): string {
  const level = `Struct[{backend => String[1], name => String[1], Optional[datadir] => String[1],
    Optional[path] => String[1], Optional[paths] => Array[String[1]]}]`
  return `Struct[{version => Integer[4, 4], datadir => Optional[String[1]], hierarchy => Optional[Array[${level}]]}]`
}

export function readVersion4(top: Section): Level[] {
  const common = new Section(PHash.of({ name: 'common', backend: 'yaml' }), top.source)
  return (top.levels('hierarchy') ?? [common]).map((entry) => {
    const name = entry.text('name') ?? ''
    const backend = entry.text('backend') ?? ''
    const extension = EXTENSIONS.get(backend)
    if (!extension) throw entry.error(`No data provider is registered for backend '${backend}'`, 'backend')
    return {
      name,
      kind: 'data_hash',
      backend: `${backend}_data`,
      datadir: entry.text('datadir') ?? top.text('datadir') ?? 'data',
      locations: { kind: 'paths', templates: entry.texts('paths') ?? entry.texts('path') ?? [name], extension },
      options: undefined,
      origin: entry.path,
    }
  })
}

function backendsOf(top: Section): string[] {
  return top.texts('backends') ?? ['yaml']
}

/** Each backend may have a section of its own. */
export function version3Type(top: Section): string {
  const names = 'Optional[Variant[String[1], Array[String[1]]]]'
  const sections = [...new Set(backendsOf(top))].map(
    (name) => `, Optional[${puppetQuote(name)}] => Hash[String[1], Any]`,
  )
  return `Struct[{version => Optional[Integer[3, 3]], backends => ${names}, hierarchy => ${names},
    Optional[logger] => String[1], merge_behavior => Optional[Enum[deep, deeper, native]],
    deep_merge_options => Optional[Hash[String[1], Variant[String, Boolean]]]${sections.join('')}}]`
}

/** Version 3 searches the whole hierarchy with one backend after the other. */
export function readVersion3(top: Section, environmentDirectory: string): Level[] {
  const templates = top.texts('hierarchy') ?? ['nodes/%{::trusted.certname}', 'common']
  return backendsOf(top).map((name, index, names) => {
    if (names.indexOf(name) < index) {
      const place = placeInConfig(top.source, ['backends', names.indexOf(name)])
      const first = place ? ` First defined at (line: ${place.line})` : ''
      throw top.error(`Backend '${name}' is defined more than once.${first}`, 'backends')
    }
    const settings = top.section(name)
    const datadir = settings?.text('datadir') ?? `${environmentDirectory}/hieradata`
    const stated = settings?.text('extension')
    const extension = stated === undefined ? (EXTENSIONS.get(name) ?? `.${name}`) : `.${stated}`
    const [kind, backend] = version3Backend(name)
    return {
      name,
      kind,
      backend,
      datadir: datadir.startsWith('%{') ? datadir : resolve(datadir),
      locations: { kind: 'paths', templates, extension },
      options: kind === 'lookup_key' ? settings?.hash : undefined,
      origin: settings?.path ?? ['backends'],
    }
  })
}

function version3Backend(name: string): [BackendKind, string] {
  if (EXTENSIONS.has(name)) return ['data_hash', `${name}_data`]
  return name === 'eyaml' ? ['lookup_key', 'eyaml_lookup_key'] : ['hiera3_backend', name]
}

export function version3Merge(top: Section): PHash | undefined {
  const behaviour = top.text('merge_behavior') ?? 'native'
  if (behaviour === 'native') return undefined
  const strategy = behaviour === 'deep' ? 'reverse_deep' : 'unconstrained_deep'
  return new PHash([['strategy', strategy], ...(top.section('deep_merge_options')?.hash.entries() ?? [])])
}
