import type { ResourceView } from '@pupcat/catalog'
import type { Layout } from '@pupcat/loader'
import { stringsOf } from '../../attributes.ts'
import type { Machine } from '../machine/machine.ts'

/** Where a site installs its own lenses on a node. Those that come with Augeas are in `dist` below these. */
const LENS_FOLDERS = ['/usr/share/augeas/lenses', '/opt/puppetlabs/puppet/share/augeas/lenses']
const LENS_FILE = /^\w+\.aug$/

export interface Lenses {
  /** By file name. */
  readonly usable: ReadonlyMap<string, string>
  /** The file names of those that could read the files of the computer that runs augtool. */
  readonly refused: readonly string[]
}

/** The lenses that a resource has besides Augeas's own. The first of a name wins: `load_path`, modules, the node. */
export function lensesFor(resource: ResourceView, machine: Machine, layout: Layout | undefined): Lenses {
  const onNode = (folder: string): [string, string | undefined][] =>
    namesOfLenses(machine.list(folder)).map((name) => [name, machine.textOf(`${folder}/${name}`)?.clear])
  const synced = (layout?.libraryDirectories() ?? []).flatMap((library) => {
    const folder = `${library}/augeas/lenses`
    const names = namesOfLenses(layout?.files.list(folder) ?? [])
    return names.map((name): [string, string | undefined] => [name, layout?.files.text(`${folder}/${name}`)])
  })
  const loadPath = stringsOf(resource, 'load_path').flatMap((path) => path.split(':').filter(Boolean))

  const usable = new Map<string, string>()
  const refused: string[] = []
  for (const [name, text] of [...loadPath.flatMap(onNode), ...synced, ...LENS_FOLDERS.flatMap(onNode)]) {
    if (text === undefined || usable.has(name) || refused.includes(name)) continue
    // `Sys.read_file` is a lens's one way past the root, and its name cannot be computed.
    if (text.includes('read_file')) refused.push(name)
    else usable.set(name, text)
  }
  return { usable, refused }
}

function namesOfLenses(names: readonly string[]): string[] {
  return names.filter((name) => LENS_FILE.test(name))
}
