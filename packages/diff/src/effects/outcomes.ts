import type { ResourceView } from '@pupcat/catalog'
import { lazy } from '@pupcat/types'
import type { ResourceChange } from '../compare/change.ts'
import type { Comparison } from '../compare/compare.ts'
import type { ComparedResource } from '../compare/compared.ts'
import { copiedFiles } from './copied-files.ts'
import type { Unshown } from './edited-files.ts'
import type { DiffAction, DiffEffect } from './effect.ts'
import { ManagedFiles } from './managed-files.ts'
import { isNotReplaced, isRespelling, ownChange } from './own-change.ts'
import { newlyPurged, Purges } from './purges.ts'
import { type ModuleTypes, Refreshes } from './refreshes.ts'
import { withoutSameText } from './same-text.ts'
import { isAbsent, isOn, nameOf, settingOf } from './settings.ts'
import type { SourceReaders, WholeFile } from './whole-files.ts'

type Outcome = Pick<DiffEffect, 'unmanaged' | 'remark' | 'actions' | 'refreshes'>

const NOT_REPLACED = 'replace is off, so a file that exists keeps its text'
/** Under a new name, a resource of these types is another thing on the machine. */
const NAMED_TYPES = ['File', 'Package', 'Service', 'User', 'Group']

const QUIET: Outcome = { actions: [], refreshes: [] }

/** Says what an agent does about each of one node's changes. */
export class Outcomes {
  private refreshes: Refreshes | undefined = undefined
  private purges: Purges | undefined = undefined
  private readonly files = lazy(() => new ManagedFiles(this.comparison.after))
  /** For a resource that has only got another title, its self on the other side. */
  private readonly retitled = new Map<ResourceView, ResourceView>()

  constructor(
    private readonly comparison: Comparison,
    changes: readonly ComparedResource[],
    private readonly readers: SourceReaders,
    private readonly types: ModuleTypes | undefined,
  ) {
    const identity = (resource: ResourceView): string =>
      [resource.type, nameOf(resource), settingOf(resource, 'provider')].join('\0')
    const gone = new Map(
      changes.flatMap(({ resource, after }) => (after ? [] : [[identity(resource), resource] as const])),
    )
    for (const { resource, before } of changes) {
      const old = before ? undefined : gone.get(identity(resource))
      if (old) this.retitled.set(old, resource).set(resource, old)
    }
  }

  of({ change, resource, before, after }: ComparedResource, unshown?: Unshown): Outcome {
    if (unshown?.isIdle) return { ...QUIET, remark: unshown.remark }
    const ref = `${change.type}[${change.title}]`
    const other = this.retitled.get(resource)
    if (!after)
      return other ? { ...QUIET, remark: `now managed as ${this.shown(other.ref)}` } : this.leaving(resource, ref)
    if (isOn(after, 'noop')) return { ...QUIET, remark: 'noop, so the agent only reports it' }
    const old = before ?? other
    const details = other ? this.comparison.details(other, after) : change.details
    // What was noop may never have been applied.
    const applied = isOn(old, 'noop') ? undefined : old
    const copies = copiedFiles(applied, after, details, this.files)
    const leftBehind = copies.left.length > 0 && this.shown(`no longer managed, not removed: ${copies.left.join(', ')}`)
    const weighty = withoutSameText(details, old, after, this.readers).filter((detail) => !copies.idle.has(detail))
    if (!other && applied && weighty.every((detail) => isRespelling(change.type, detail, applied, after)))
      return { ...QUIET, remark: leftBehind || 'the same to the agent, which does nothing' }
    const { sendsEvent, action } = ownChange(change.type, applied, after, weighty)
    const former = before && this.formerSelf(before, after)
    const remarks = [
      other && `was managed as ${this.shown(other.ref)}`,
      former?.remark,
      leftBehind,
      unshown?.remark,
      applied && weighty.some((detail) => isNotReplaced(change.type, detail, after)) && NOT_REPLACED,
    ]
    return {
      remark: remarks.filter(Boolean).join('; ') || undefined,
      actions: [
        ...(action ? [{ verb: action.verb, resource: ref, note: action.note }] : []),
        ...(former?.actions ?? []),
        ...copies.purged.map((path) => this.purgedBy(after, this.shown(`File[${path}]`))),
        ...this.startedPurge(applied, after),
      ],
      refreshes: sendsEvent ? this.refreshedBy(after) : [],
    }
  }

  ofFile(file: WholeFile): Outcome {
    if (file.editors) return this.ofEdited(file.change, file.editors)
    const outcome = this.of(file)
    if (file.isEmptied)
      return {
        ...outcome,
        actions: [{ verb: 'removes', resource: `File[${file.change.title}]`, note: 'as it is empty' }],
      }
    return file.problem ? { ...outcome, remark: `the agent will fail on ${file.problem}`, refreshes: [] } : outcome
  }

  private ofEdited({ kind, title }: ResourceChange, editors: readonly ResourceView[]): Outcome {
    const refreshes = editors.flatMap((editor) => this.refreshedBy(editor))
    return {
      actions: kind === 'removed' ? [{ verb: 'removes', resource: `File[${title}]` }] : [],
      refreshes: [...new Map(refreshes.map((action) => [action.resource, action])).values()],
    }
  }

  /** What becomes of the file or package that a resource was about, when it keeps its title and gets another name. */
  private formerSelf(before: ResourceView, after: ResourceView): Outcome | undefined {
    const { type } = before
    const name = nameOf(before)
    if (!NAMED_TYPES.includes(type) || name === nameOf(after) || isAbsent(before)) return undefined
    if (this.comparison.after.resources.some((other) => other.type === type && nameOf(other) === name)) return undefined
    const ref = this.shown(`${type}[${name}]`)
    const outcome = this.leaving(before, ref)
    return outcome.unmanaged ? { ...QUIET, remark: `${ref} is no longer managed, not removed` } : outcome
  }

  private leaving(resource: ResourceView, ref: string): Outcome {
    this.purges ??= new Purges(this.comparison.after, this.files())
    const purger = this.purges.purgerOf(resource)
    if (!purger) return { ...QUIET, unmanaged: true, remark: isAbsent(resource) ? 'it was absent already' : undefined }
    return { actions: [this.purgedBy(purger, ref)], refreshes: this.refreshedBy(purger) }
  }

  private purgedBy(purger: ResourceView, ref: string): DiffAction {
    return { verb: 'removes', resource: ref, note: `because ${this.shown(purger.ref)} purges it` }
  }

  private startedPurge(before: ResourceView | undefined, after: ResourceView): DiffAction[] {
    const covered = newlyPurged(before, after)
    return covered ? [{ verb: 'removes', resource: this.shown(covered), note: 'that the catalog does not manage' }] : []
  }

  private refreshedBy(resource: ResourceView): DiffAction[] {
    this.refreshes ??= new Refreshes(this.comparison.before, this.comparison.after, this.types)
    return this.refreshes.of(resource).map((action) => ({ ...action, resource: this.shown(action.resource) }))
  }

  private shown(ref: string): string {
    return this.comparison.secrets.scrub(ref)
  }
}
