import type { ResourceView } from '@pupcat/catalog'
import { rubyToString } from '@pupcat/types'

/** A parameter as the text that an agent goes by, for which `true` and `'true'` are the same. */
export function settingOf(resource: ResourceView | undefined, name: string): string | undefined {
  const data = resource?.parameters.get(name)?.data ?? undefined
  return data === undefined ? undefined : rubyToString(data)
}

export function isOn(resource: ResourceView | undefined, name: string): boolean {
  return /^(?:true|yes)$/.test(settingOf(resource, name) ?? '')
}

export function isAbsent(resource: ResourceView | undefined): boolean {
  const ensure = settingOf(resource, 'ensure')
  return ensure === 'absent' || ensure === 'purged' || (ensure === 'false' && resource?.type === 'File')
}

/** Undefined where Puppet leaves the service as it finds it. */
export function serviceState(service: ResourceView | undefined): 'running' | 'stopped' | undefined {
  const ensure = settingOf(service, 'ensure')
  if (ensure === 'running' || ensure === 'true') return 'running'
  return ensure === 'stopped' || ensure === 'false' ? 'stopped' : undefined
}

/** What the machine calls it, whatever its title. */
export function nameOf(resource: ResourceView): string {
  const isFile = resource.type === 'File' || resource.type === 'Concat_file'
  const name = settingOf(resource, isFile ? 'path' : resource.resourceKind.namevar) ?? resource.title
  return isFile ? name.replace(/(?<=.)\/+$/, '') : name
}

export const EXEC_CHECKS: readonly string[] = ['creates', 'onlyif', 'unless']

/** For an `Exec` that may decide not to run. */
export function checksNote(exec: ResourceView): string | undefined {
  const checks = EXEC_CHECKS.filter((name) => settingOf(exec, name) !== undefined)
  return checks.length > 0 ? `if its ${checks.join(' and ')} ${checks.length > 1 ? 'allow' : 'allows'}` : undefined
}
