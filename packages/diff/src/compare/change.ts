export type ChangeKind = 'added' | 'removed' | 'changed'

/** The manifest line behind a change. */
export interface ChangePlace {
  readonly file: string
  readonly line: number
}

/** One difference within a resource. It has `before` and `after`, or `lines`, or is `hidden`. */
export interface ChangeDetail {
  readonly kind: ChangeKind
  readonly aspect: 'parameter' | 'relationship' | 'containment' | 'source' | 'tag' | 'exported'
  /** The parameter's name; for `source`, the file's `puppet:///` address; else the aspect again. */
  readonly name: string
  readonly place?: ChangePlace | undefined
  /** A parameter's value is JSON text, which keeps `1.0` and large integers. */
  readonly before?: string | undefined
  readonly after?: string | undefined
  /** The two values as a manifest would have them, where JSON makes them hard to read: `Deferred('f', [1])`. */
  readonly written?: { readonly before?: string | undefined; readonly after?: string | undefined } | undefined
  /** The hunks of a unified diff. Each line starts with `@`, `+`, `-`, a space or a backslash. */
  readonly lines?: readonly string[] | undefined
  /** Why the values are left out: they are Sensitive, or the resource has `show_diff => false`. */
  readonly hidden?: 'sensitive' | 'show_diff' | undefined
}

export interface ResourceChange {
  readonly kind: ChangeKind
  readonly type: string
  readonly title: string
  /** Where it is declared; for a removed resource, where it was. */
  readonly place?: ChangePlace | undefined
  /** All that an added resource has. None for a removed one. */
  readonly details: readonly ChangeDetail[]
}

/** What a detail shows of its values. */
export type Shown = Pick<ChangeDetail, 'before' | 'after' | 'written' | 'lines' | 'hidden'>

export function kindOf(before: unknown, after: unknown): ChangeKind {
  if (before === undefined) return 'added'
  return after === undefined ? 'removed' : 'changed'
}
