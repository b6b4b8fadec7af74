import { posix } from 'node:path'
import type { ResourceView } from '@pupcat/catalog'
import { stringsOf } from '../../attributes.ts'
import { isComponent } from '../../graph/agent-catalog.ts'
import type { Entry, Machine } from '../machine/machine.ts'
import { isEdit } from './edits.ts'

/** Where built-in types keep their entries, unless `target` says otherwise. */
const USUAL_TARGETS: Readonly<Record<string, string>> = {
  Group: '/etc/group',
  Host: '/etc/hosts',
  Mailalias: '/etc/aliases',
  Mount: '/etc/fstab',
  Sshkey: '/etc/ssh/ssh_known_hosts',
  User: '/etc/passwd',
}
/** These name a file, and either are previewed or leave its text alone. */
const NO_EDITORS = ['File', 'Concat_file', 'Concat_fragment', 'Exec', 'Service', 'Tidy']

/**
 * Marks the files that types without a preview, such as `host` or `sshd_config`, are likely to edit as well. Their text
 * would otherwise pass for the final one.
 */
export function markOtherEditors(machine: Machine, resources: readonly ResourceView[]): void {
  const files = machine.entries().filter(isOpenToEdits)
  for (const resource of resources) {
    if (isComponent(resource) || isEdit(resource) || NO_EDITORS.includes(resource.type)) continue
    const named = ['target', 'path'].flatMap((name) => stringsOf(resource, name)).filter((path) => path.startsWith('/'))
    const paths = named.length > 0 ? named : [USUAL_TARGETS[resource.type] ?? []].flat()
    const edited = paths.length > 0 ? paths.map((path) => machine.behind(path)) : files.filter(isNamesakeOf(resource))
    for (const entry of files.filter((file) => edited.includes(file)))
      entry.unknown.push(`${resource.ref}: it may edit the file, and its type has no preview`)
  }
}

/** A file whose whole text the catalog gives would undo an edit on every run, so sites do not edit those. */
function isOpenToEdits({ kind, resources }: Entry): boolean {
  const givesText = ({ type, parameters }: ResourceView): boolean =>
    type === 'Concat_file' || (type === 'File' && (parameters.has('content') || parameters.has('source')))
  return kind === 'file' && !resources.some(givesText)
}

/** By custom a type is named after the file that its provider knows: `sshd_config_match`, or `nova_config` for `nova.conf`. */
function isNamesakeOf({ type }: ResourceView): (file: Entry) => boolean {
  return ({ path }) => {
    const name = posix.basename(path).replace(/\W/g, '_')
    return name.includes('_') && type.toLowerCase().startsWith(name)
  }
}
