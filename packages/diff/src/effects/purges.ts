import { type CatalogView, flatten, type ResourceView } from '@pupcat/catalog'
import { capitalizeSegments } from '@pupcat/types'
import { type ManagedFiles, recursesTo } from './managed-files.ts'
import { isAbsent, isOn, nameOf, settingOf } from './settings.ts'

/** Finds what removes a resource from the machine once it has left the catalog. Mostly nothing does. */
export class Purges {
  private readonly byType = new Map<string, ResourceView>()

  constructor(
    { resources }: CatalogView,
    private readonly files: ManagedFiles,
  ) {
    for (const resource of resources) {
      if (resource.type === 'Resources' && isPurging(resource))
        this.byType.set(nameOf(resource).toLowerCase(), resource)
    }
  }

  purgerOf(gone: ResourceView): ResourceView | undefined {
    if (isAbsent(gone)) return undefined
    const isFile = gone.type === 'File' || gone.type === 'Concat_file'
    const purger = isFile ? this.folderThatPurges(gone) : this.byType.get(gone.type.toLowerCase())
    return isOn(purger, 'noop') || (gone.type === 'User' && isSpared(gone, purger)) ? undefined : purger
  }

  private folderThatPurges(file: ResourceView): ResourceView | undefined {
    const path = nameOf(file)
    const folder = this.files.folderAround(path)
    if (!folder) return undefined
    const needsForce = isAbsent(folder) || settingOf(file, 'ensure') === 'directory'
    if (needsForce && !isOn(folder, 'force')) return undefined
    return isAbsent(folder) || (isPurging(folder) && recursesTo(folder, path)) ? folder : undefined
  }
}

/** Whether a folder or a `resources` removes what the catalog does not manage. With `recurse => remote`, a folder does not. */
export function isPurging(resource: ResourceView | undefined): boolean {
  if (!isOn(resource, 'purge')) return false
  return resource?.type === 'Resources' || (resource?.type === 'File' && isOn(resource, 'recurse'))
}

/** What a purge that has just been turned on covers, such as `File[/etc/cron.d/*]` or `User[*]`. A new folder is empty. */
export function newlyPurged(before: ResourceView | undefined, after: ResourceView): string | undefined {
  if (!isPurging(after) || isPurging(before) || isAbsent(after)) return undefined
  if (after.type === 'Resources') return `${capitalizeSegments(nameOf(after))}[*]`
  return before && !isAbsent(before) ? `File[${nameOf(after)}/*]` : undefined
}

/** A purge of users spares the system's own, unless it is told not to. */
function isSpared(user: ResourceView, purger: ResourceView | undefined): boolean {
  const uid = settingOf(user, 'uid')
  if (flatten([purger?.parameters.get('unless_uid')?.data ?? []]).some((spared) => String(spared) === uid)) return true
  const setting = settingOf(purger, 'unless_system_user') ?? 'true'
  const highest = setting === 'true' ? 999 : Number(setting)
  return uid === undefined ? setting !== 'false' && isOn(user, 'system') : Number(uid) <= highest
}
