import { posix } from 'node:path'
import { type CatalogView, flatten, type ResourceView } from '@pupcat/catalog'
import { matchesPattern } from '@pupcat/site'
import { isAbsent, isOn, nameOf, settingOf } from './settings.ts'

/** Finds what removes a resource from the machine once it has left the catalog. Mostly nothing does. */
export class Purges {
  private readonly files = new Map<string, ResourceView>()
  private readonly byType = new Map<string, ResourceView>()

  constructor({ resources }: CatalogView) {
    for (const resource of resources) {
      if (resource.type === 'File') this.files.set(nameOf(resource), resource)
      if (resource.type === 'Resources' && isOn(resource, 'purge'))
        this.byType.set(nameOf(resource).toLowerCase(), resource)
    }
  }

  purgerOf(gone: ResourceView): ResourceView | undefined {
    if (isAbsent(gone)) return undefined
    const isFile = gone.type === 'File' || gone.type === 'Concat_file'
    const purger = isFile ? this.folderThatPurges(gone) : this.byType.get(gone.type.toLowerCase())
    return isOn(purger, 'noop') || (gone.type === 'User' && isSpared(gone, purger)) ? undefined : purger
  }

  /** Only the nearest managed folder counts: those above it leave all of it alone. */
  private folderThatPurges(file: ResourceView): ResourceView | undefined {
    const names: string[] = []
    for (let path = nameOf(file); path !== posix.dirname(path); path = posix.dirname(path)) {
      names.push(posix.basename(path))
      const folder = this.files.get(posix.dirname(path))
      if (folder) return purges(folder, file, names) ? folder : undefined
    }
    return undefined
  }
}

/** `names` are those of the file and of the folders between the two. */
function purges(folder: ResourceView, file: ResourceView, names: readonly string[]): boolean {
  if (isAbsent(folder)) return isOn(folder, 'force')
  if (!isOn(folder, 'purge') || !isOn(folder, 'recurse')) return false
  if (names.length > Number(settingOf(folder, 'recurselimit') ?? Infinity)) return false
  if (settingOf(file, 'ensure') === 'directory' && !isOn(folder, 'force')) return false
  const ignored = flatten([folder.parameters.get('ignore')?.data ?? []]).map(String)
  return !ignored.some((pattern) => names.some((name) => matchesPattern(pattern, name)))
}

/** A purge of users spares the system's own, unless it is told not to. */
function isSpared(user: ResourceView, purger: ResourceView | undefined): boolean {
  const uid = settingOf(user, 'uid')
  if (flatten([purger?.parameters.get('unless_uid')?.data ?? []]).some((spared) => String(spared) === uid)) return true
  const setting = settingOf(purger, 'unless_system_user') ?? 'true'
  const highest = setting === 'true' ? 999 : Number(setting)
  return uid === undefined ? setting !== 'false' && isOn(user, 'system') : Number(uid) <= highest
}
