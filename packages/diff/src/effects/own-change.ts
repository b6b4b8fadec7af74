import { METAPARAMETERS, type ResourceView } from '@pupcat/catalog'
import type { ChangeDetail } from '../compare/change.ts'
import type { DiffAction } from './effect.ts'
import { isPurging } from './purges.ts'
import { checksNote, EXEC_CHECKS, isAbsent, isOn, serviceState, settingOf } from './settings.ts'

/** What an agent does to a resource, on a machine that the old catalog was applied to. */
export interface OwnChange {
  /** Whether it changes anything, and so sends an event to what subscribes. */
  readonly sendsEvent: boolean
  readonly action?: Omit<DiffAction, 'resource'> | undefined
}

const NOTHING: OwnChange = { sendsEvent: false }

const SPELLINGS_KNOWN = ['File', 'Package', 'Service']
const ACCOUNT_MEANS = 'allowdupe forcelocal ia_load_module managehome provider system'
/** The parameters that say how an agent works, and are no state of the machine. */
const MEANS: Readonly<Record<string, string>> = {
  Augeas: 'load_path show_diff type_check',
  File: 'backup checksum force ignore max_files provider replace selinux_ignore_defaults show_diff staging_location validate_cmd validate_replacement',
  Group: ACCOUNT_MEANS,
  Mount: 'remounts',
  Package:
    'adminfile allow_virtual allowcdrom configfiles install_options reinstall_on_refresh responsefile source uninstall_options',
  Service: 'binary control hasrestart hasstatus manifest path pattern provider restart start status stop timeout',
  User: ACCOUNT_MEANS,
}

/** `type` is `File` for a concat file. With no `before`, the resource is taken to be new to the machine. */
export function ownChange(
  type: string,
  before: ResourceView | undefined,
  after: ResourceView,
  details: readonly ChangeDetail[],
): OwnChange {
  if (type === 'Schedule' || type === 'Filebucket' || isOn(after, 'refreshonly')) return NOTHING
  if (type === 'Exec') return execChange(before, after, details)
  const hasChanged = (name: string): boolean => !before || details.some((detail) => detail.name === name)
  if (isAbsent(after)) {
    const isNews = !isAbsent(before) || settingOf(after, 'ensure') === 'purged'
    const action = { verb: 'removes', note: before ? undefined : 'if it is there' } as const
    return isNews && hasChanged('ensure') ? { sendsEvent: true, action } : NOTHING
  }
  const isNew = !before || isAbsent(before)
  if (!isNew && !details.some((detail) => changesState(type, detail, before, after))) return NOTHING
  const state = serviceState(after)
  if (type === 'Service' && state && state !== serviceState(before) && hasChanged('ensure')) {
    return { sendsEvent: true, action: { verb: state === 'running' ? 'starts' : 'stops' } }
  }
  if (type === 'Service') return { sendsEvent: !isNew || settingOf(after, 'enable') !== undefined }
  if (type !== 'Package') return { sendsEvent: true }
  if (isNew || hasChanged('name') || hasChanged('provider')) return { sendsEvent: true, action: { verb: 'installs' } }
  return { sendsEvent: true, action: hasChanged('ensure') ? { verb: 'updates' } : undefined }
}

/** Whether a detail only writes a value in another way, such as `644` for `0644`. */
export function isRespelling(type: string, detail: ChangeDetail, before: ResourceView, after: ResourceView): boolean {
  const { aspect, kind, name } = detail
  if (aspect !== 'parameter' || kind !== 'changed' || (name !== 'mode' && name !== 'ensure')) return false
  return SPELLINGS_KNOWN.includes(type) && stateOf(type, name, before) === stateOf(type, name, after)
}

/** A new command does not run an `Exec` whose checks say that its work is done. */
function execChange(
  before: ResourceView | undefined,
  after: ResourceView,
  details: readonly ChangeDetail[],
): OwnChange {
  const note = checksNote(after)
  const triggers = [...EXEC_CHECKS, 'refreshonly', ...(note ? [] : ['command', 'cwd', 'environment', 'user', 'group'])]
  const runs = !before || details.some(({ name }) => triggers.includes(name))
  return runs ? { sendsEvent: true, action: { verb: 'runs', note } } : NOTHING
}

/** Whether a detail is new text for a file that the agent writes only where there is none. */
export function isNotReplaced(type: string, detail: ChangeDetail, after: ResourceView): boolean {
  return type === 'File' && isContent(detail) && /^(?:false|no)$/.test(settingOf(after, 'replace') ?? '')
}

/** Whether a detail is about a file's text. In a concat file, its name may be `Concat_fragment[a] content`. */
function isContent({ aspect, name }: ChangeDetail): boolean {
  return aspect === 'source' || /(?:^|\] )(?:content|source)$/.test(name)
}

function changesState(type: string, detail: ChangeDetail, before: ResourceView, after: ResourceView): boolean {
  const { aspect, name, kind } = detail
  if (isNotReplaced(type, detail, after)) return false
  // What a catalog no longer says stays as it is, but for a purged folder's files.
  if (aspect === 'source') return kind !== 'removed' || isPurging(after)
  if (aspect !== 'parameter' || kind === 'removed' || METAPARAMETERS.has(name)) return false
  if (MEANS[type]?.split(' ').includes(name)) return false
  if (isContent(detail) && type === 'File') return true
  const [old, now] = [before, after].map((resource) => stateOf(type, name, resource))
  return old !== now && !(name === 'ensure' && now === 'present')
}

/** One spelling for the values that an agent takes for the same. `present` is met by whatever is there. */
function stateOf(type: string, name: string, resource: ResourceView): string | undefined {
  const text = settingOf(resource, name)
  if (name === 'mode') return text?.replace(/^0(?=\d{3}$)/, '')
  if (name !== 'ensure') return text
  if (type === 'Service') return serviceState(resource) ?? text
  const hasContent =
    ['content', 'source'].some((given) => resource.parameters.has(given)) || resource.type === 'Concat_file'
  if (type === 'File' && hasContent && (text ?? 'present') === 'present') return 'file'
  return type === 'Package' && text === 'installed' ? 'present' : text
}
