import { byReference, type CatalogView, type ResourceView } from '@pupcat/catalog'
import { type ModuleRelations, RelationshipGraph } from '@pupcat/check'
import { obtain } from '../obtain.ts'
import type { DiffAction } from './effect.ts'
import { checksNote, isOn, nameOf, serviceState, settingOf } from './settings.ts'

/** What only the modules' Ruby can tell of their resource types. */
export interface ModuleTypes {
  /** Whether the type has a `refresh` method. */
  responds(type: string): boolean
  /** Their `autonotify` and `autosubscribe`. */
  relations(view: CatalogView): ModuleRelations
}

/** Anchors and whits do nothing but pass an event on. */
const RESPONDING = ['Service', 'Exec', 'Mount', 'Package', 'Anchor', 'Whit']

/**
 * Follows a change's event as an agent does. It goes to the resource's subscribers and up to its containers'. A container
 * hands it to all that it holds. A resource that can be refreshed then sends an event of its own, even if it had nothing
 * to do, as a stopped service has not. Any other, and one that is `noop`, ends the chain.
 */
export class Refreshes {
  private readonly subscribers = new Map<ResourceView, ResourceView[]>()
  private readonly containers = new Map<ResourceView, ResourceView[]>()
  private readonly contents = new Map<ResourceView, ResourceView[]>()
  private readonly oldResources: ReadonlyMap<string, ResourceView>

  constructor(
    before: CatalogView,
    private readonly after: CatalogView,
    private readonly types: ModuleTypes | undefined,
  ) {
    this.oldResources = byReference(before.resources)
    for (const { source, target, refreshes } of new RelationshipGraph(after, types?.relations(after)).relationships) {
      if (refreshes) obtain(this.subscribers, source, () => []).push(target)
    }
    const known = byReference(after.resources)
    for (const { source, target } of after.edges) {
      const [container, content] = [known.get(source), known.get(target)]
      if (!container || !content) continue
      obtain(this.containers, content, () => []).push(container)
      obtain(this.contents, container, () => []).push(content)
    }
  }

  /** The nearest come first. */
  of(changed: ResourceView): DiffAction[] {
    const senders = new Set([changed, ...this.filesWrittenBy(changed)])
    const receivers = new Set<ResourceView>()
    const actions: DiffAction[] = []
    const receive = (resource: ResourceView): void => {
      if (receivers.has(resource)) return
      receivers.add(resource)
      for (const content of this.contents.get(resource) ?? []) receive(content)
      if (!this.responds(resource) || isOn(resource, 'noop')) return
      senders.add(resource)
      const action = this.response(resource)
      if (action) actions.push({ verb: action.verb, resource: resource.ref, note: action.note })
    }
    // A mount refreshes itself.
    if (changed.type === 'Mount' && this.oldResources.has(changed.ref)) receive(changed)
    for (const sender of senders) {
      for (const subscriber of this.subscribers.get(sender) ?? []) receive(subscriber)
      for (const container of this.containers.get(sender) ?? []) senders.add(container)
    }
    return actions
  }

  /** A concat file hands its text to the `file` of its path, if the catalog has one. */
  private filesWrittenBy(resource: ResourceView): ResourceView[] {
    if (resource.type !== 'Concat_file') return []
    return this.after.resources.filter((other) => other.type === 'File' && nameOf(other) === nameOf(resource))
  }

  private responds(resource: ResourceView): boolean {
    const { type } = resource
    if (RESPONDING.includes(type)) return true
    if (this.contents.has(resource) || type === 'Class' || type.includes(':')) return false
    return this.types ? this.types.responds(type) : isOn(resource, 'refreshonly')
  }

  private response(resource: ResourceView): Omit<DiffAction, 'resource'> | undefined {
    const ensure = settingOf(resource, 'ensure')
    switch (resource.type) {
      case 'Service':
        return serviceResponse(this.oldResources.get(resource.ref), resource)
      case 'Exec': {
        const notes = [settingOf(resource, 'refresh') && 'with its refresh command', checksNote(resource)]
        return { verb: 'runs', note: notes.filter(Boolean).join(', ') || undefined }
      }
      case 'Mount':
        if (ensure === 'absent' || ensure === 'unmounted' || settingOf(resource, 'fstype') === 'swap') return undefined
        return { verb: 'remounts', note: ensure === 'mounted' ? undefined : 'if it is mounted' }
      case 'Package':
        if (ensure === 'absent' || ensure === 'purged' || !isOn(resource, 'reinstall_on_refresh')) return undefined
        return { verb: 'reinstalls', note: 'if its provider can' }
      case 'Anchor':
      case 'Whit':
        return undefined
      default: {
        // By custom, a type with `refreshonly` has nothing more to do on a refresh unless that is set.
        const isIdle = resource.resourceKind.info?.attributes.has('refreshonly') && !isOn(resource, 'refreshonly')
        return isIdle ? undefined : { verb: 'refreshes' }
      }
    }
  }
}

/** An agent restarts only a running service, and not one that it has just started. */
function serviceResponse(
  before: ResourceView | undefined,
  after: ResourceView,
): Omit<DiffAction, 'resource'> | undefined {
  const [old, now] = [serviceState(before), serviceState(after)]
  if (now === 'stopped' || old === 'stopped') return undefined
  if (now === undefined) return { verb: 'restarts', note: 'if it is running' }
  return { verb: 'restarts', note: old === 'running' ? undefined : 'if it is already running' }
}
