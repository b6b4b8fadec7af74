import { posix } from 'node:path'
import type { ResourceView } from '@pupcat/catalog'
import { flatten } from '@pupcat/catalog'
import type { AutomaticCause } from '@pupcat/ruby'
import { rubyToString, type Value } from '@pupcat/types'
import { attributeOf, stringsOf } from '../attributes.ts'
import { type ResourceIndex, tidyPath } from '../resource-index.ts'

/** An automatic relationship of a resource with `other`, such as a file's with its parent folder. */
export interface AutomaticRelationship {
  readonly cause: AutomaticCause
  readonly other: ResourceView
  /** The attribute whose value names `other`, where that is known. */
  readonly attribute?: string
}

/** Resources of a type, by the names that an attribute gives. Names that the catalog lacks count for nothing. */
type Need = readonly [type: string, attribute: string, names: readonly string[], cause?: 'autobefore']

type Finder = Pick<ResourceIndex, 'find' | 'ofType'>

const NUMBER = /^\d+$/
/** The values of a file's `ensure` that are not the target of a link. */
export const FILE_STATES: readonly string[] = ['absent', 'false', 'file', 'present', 'directory', 'link']

/** The autorequires of Puppet's core and vendored types. */
export function automaticRelationships(resource: ResourceView, index: ResourceIndex): AutomaticRelationship[] {
  return needsOf(resource, index).flatMap(([type, attribute, names, cause]) =>
    names
      .flatMap((name) => index.find(type, name) ?? [])
      .map((other) => ({ cause: cause ?? 'autorequire', other, attribute })),
  )
}

/** What a resource's autorequires name, whether the catalog has it or not. */
export function needsOf(resource: ResourceView, index: Finder): Need[] {
  const values = (attribute: string): string[] => stringsOf(resource, attribute)
  const named = (type: string, attribute: string): Need => [type, attribute, values(attribute)]
  const account = (type: string, attribute: string): Need => [
    type,
    attribute,
    values(attribute)
      .slice(0, 1)
      .filter((name) => !NUMBER.test(name)),
  ]
  const [name = ''] = values(resource.resourceKind.namevar)

  switch (resource.type) {
    case 'File': {
      const parent = ancestorsOf(tidyPath(name)).find((path) => index.find('File', path))
      return [
        ['File', 'path', parent === undefined ? [] : [parent]],
        named('File', 'target'),
        ['File', 'ensure', values('ensure').filter((value) => !FILE_STATES.includes(value))],
        account('User', 'owner'),
        account('Group', 'group'),
      ]
    }
    case 'Exec': {
      const quoted = Array.from(name.matchAll(/^"([^"]+)"/gm), ([, path = '']) => path)
      const tests = ['onlyif', 'unless'].map(
        (attribute): Need => ['File', attribute, commandsOf(attributeOf(resource, attribute)).flatMap(programsOf)],
      )
      return [
        named('File', 'cwd'),
        ['File', 'command', [...programsOf(name), ...quoted]],
        ...tests,
        account('User', 'user'),
      ]
    }
    case 'Package':
      return [named('File', 'responsefile'), named('File', 'adminfile'), named('File', 'source')]
    case 'User':
      return [['Group', 'gid', primaryGroups(resource, index)], named('Group', 'groups'), named('User', 'roles')]
    case 'Cron':
    case 'Ssh_authorized_key':
      return [named('User', 'user')]
    case 'Mount': {
      const inside = index
        .ofType('File')
        .filter((file) => tidyPath(stringsOf(file, 'path').join()).startsWith(`${tidyPath(name)}/`))
      return [
        ['Mount', 'name', ancestorsOf(tidyPath(name))],
        ['File', 'name', inside.map((file) => file.title), 'autobefore'],
      ]
    }
    case 'Selmodule': {
      const [directory = '/usr/share/selinux/targeted'] = values('selmoduledir')
      return [
        resource.parameters.has('selmodulepath')
          ? named('File', 'selmodulepath')
          : ['File', 'selmoduledir', [`${directory}/${name}.pp`]],
      ]
    }
    case 'Zfs': {
      const ancestors = ancestorsOf(name)
      return [
        ['Zpool', 'name', name.split('/', 1)],
        ['Zfs', 'name', ancestors.filter((path) => path.includes('/'))],
      ]
    }
    case 'Zone': {
      const paths = values('path').map((path) => path.replace('%s', () => name))
      return [['File', 'path', paths.flatMap((path) => [path, posix.dirname(path)])], named('Zfs', 'dataset')]
    }
    default:
      return []
  }
}

/** Nearest first, up to `/` or `C:/`. */
function ancestorsOf(path: string): string[] {
  const ancestors: string[] = []
  for (
    let end = path.lastIndexOf('/');
    end >= 0 && end < path.length - 1;
    end = end === 0 ? -1 : path.lastIndexOf('/', end - 1)
  ) {
    ancestors.push(path.slice(0, end === 0 || path[end - 1] === ':' ? end + 1 : end))
  }
  return ancestors
}

/** A list holds commands, each a string or an array of a program and its arguments. */
function commandsOf(value: Value | undefined): string[] {
  const commands = Array.isArray(value)
    ? value.map((command) => (Array.isArray(command) ? command[0] : command))
    : [value]
  return commands.filter((command) => typeof command === 'string')
}

/** The absolute path that starts each line of a command. */
function programsOf(command: string): string[] {
  return command.match(/^(?:\/|[a-z]:[\\/])\S+/gim) ?? []
}

/** A number stands for the group that has it as its `gid`. */
function primaryGroups(user: ResourceView, index: Finder): string[] {
  return flatten(attributeOf(user, 'gid') ?? []).flatMap((value) => {
    const text = rubyToString(value)
    if (!NUMBER.test(text)) return text
    return index.ofType('Group').find((group) => Number(attributeOf(group, 'gid')) === Number(text))?.title ?? []
  })
}
