import type { ErrorCode, Reference } from '@pupcat/api'

/** `'File[/etc/motd]'`, or a Reference. An alias or namevar may stand for the title. */
export type ResourceName = string | Reference

/** Each is a value, a RegExp, an asymmetric matcher or `absent`. These may stand inside arrays and hashes too. */
export type ExpectedParameters = Readonly<Record<string, unknown>>

/** A part of the message, a pattern for it, or more of the error. `file` is the end of a path. */
export type ExpectedFailure =
  | string
  | RegExp
  | { readonly message?: string | RegExp; readonly code?: ErrorCode; readonly file?: string; readonly line?: number }

export interface ParameterOptions {
  /** Also fail on parameters that are not named. */
  readonly exact?: boolean
}

/** A matcher that is given a promise gives one back. */
type Done<Subject> = Subject extends PromiseLike<unknown> ? Promise<void> : undefined

interface ResourceMatcher<Subject> {
  (type: string, title: string | RegExp, parameters?: ExpectedParameters, options?: ParameterOptions): Done<Subject>
  (resource: ResourceName, parameters?: ExpectedParameters, options?: ParameterOptions): Done<Subject>
}

/** Each takes a catalog, or the promise that `compile` gives. */
export interface CatalogMatchers<Subject> {
  /** It compiles, and passes `compile --check`: no cycle, no relationship to nothing, no invalid value. */
  toCompile(): Done<Subject>
  toFailToCompile(expected?: ExpectedFailure): Done<Subject>
  toContainResource: ResourceMatcher<Subject>
  /** The node exports this resource with `@@`. */
  toExportResource: ResourceMatcher<Subject>
  toContainClass(name: string, parameters?: ExpectedParameters, options?: ParameterOptions): Done<Subject>
  /** Without a type, it counts all but classes, stages and nodes. */
  toHaveResourceCount(count: number): Done<Subject>
  toHaveResourceCount(type: string, count: number): Done<Subject>
  /** Relationships make an agent apply all of each before any of the next. */
  toApplyInOrder(first: ResourceName, second: ResourceName, ...more: ResourceName[]): Done<Subject>
  /** A change to `source` refreshes `target`. */
  toNotify(source: ResourceName, target: ResourceName): Done<Subject>
}
