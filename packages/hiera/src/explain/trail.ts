import type { Place } from '@pupcat/diagnostics'
import { deepCopy, type PHash, Sensitive, type Value } from '@pupcat/types'

/** What one step of a search is about. The types are those of `puppet lookup --explain --render-as json`. */
export type Subject =
  | {
      readonly type: 'root' | 'scope' | 'interpolate' | 'sub_key' | 'invalid_key' | 'merge_source'
      readonly name: string
    }
  | { readonly type: 'segment' }
  | { readonly type: 'module'; readonly name: string; readonly exists: boolean }
  | { readonly type: 'merge'; readonly name: string; readonly options: PHash | undefined }
  | { readonly type: 'data_provider'; readonly name: string; readonly configPath?: string; readonly module?: string }
  | { readonly type: 'path' | 'uri'; readonly name: string; readonly original: string }

export type Outcome =
  'found' | 'found_in_overrides' | 'found_in_defaults' | 'result' | 'not_found' | 'location_not_found'

export class Step {
  readonly branches: Step[] = []
  readonly texts: string[] = []
  outcome: Outcome | undefined = undefined
  key: string | undefined = undefined
  value: Value | undefined = undefined
  /** Where a data file has the value. */
  place: Place | undefined = undefined

  constructor(readonly subject: Subject) {}
}

/** Records a search as a tree of steps. */
export class Trail {
  readonly top = new Step({ type: 'scope', name: '' })
  /** Above zero while the search is for a key that becomes Sensitive: values are then not recorded. */
  secrecy = 0
  private readonly open: Step[] = []

  enter(subject: Subject): this {
    const hidden = this.secrecy > 0 && subject.type === 'interpolate'
    const step = new Step(hidden ? { type: 'interpolate', name: new Sensitive(null).toString() } : subject)
    this.current.branches.push(step)
    this.open.push(step)
    return this
  }

  leave(): void {
    this.open.pop()
  }

  /** Notes what the current step has for `key`; undefined is nothing. */
  settle(key: string, value: Value | undefined, outcome: Outcome = 'found'): this {
    this.current.key = key
    return this.end(value === undefined ? 'not_found' : outcome, value)
  }

  /** Notes the result of a merge. */
  conclude(value: Value | undefined): this {
    return value === undefined ? this : this.end('result', value)
  }

  end(outcome: Outcome, value?: Value): this {
    this.current.outcome = outcome
    if (value !== undefined) this.current.value = this.secrecy > 0 ? new Sensitive(null) : deepCopy(value)
    return this
  }

  locate(place: Place | undefined): void {
    this.current.place = place
  }

  say(text: string): void {
    this.current.texts.push(text)
  }

  /** Whether every step that began has ended, as it has unless an error cut the search short. */
  get isComplete(): boolean {
    return this.open.length === 0
  }

  /** Of several keys that were tried in turn, the last. */
  lastKey(): string | undefined {
    const subject = this.top.branches.at(-1)?.subject
    return subject?.type === 'root' ? subject.name : undefined
  }

  /** Where data files have the last key, strongest first. */
  origins(): Place[] {
    return this.top.branches
      .slice(-1)
      .flatMap(fileSteps)
      .flatMap(({ place }) => place ?? [])
  }

  /** The files that exist and were searched. */
  filesSearched(): string[] {
    const steps = fileSteps(this.top).filter(({ outcome }) => outcome !== 'location_not_found')
    return [...new Set(steps.flatMap(({ subject }) => (subject.type === 'path' ? subject.name : [])))]
  }

  private get current(): Step {
    return this.open.at(-1) ?? this.top
  }
}

/** Leaves out the searches for `lookup_options`, and for what values refer to. */
function fileSteps(step: Step): Step[] {
  const { subject } = step
  if (subject.type === 'path') return step.key === 'lookup_options' ? [] : [step]
  const isAside = subject.type === 'interpolate' || (subject.type === 'root' && subject.name === 'lookup_options')
  return isAside ? [] : step.branches.flatMap(fileSteps)
}
