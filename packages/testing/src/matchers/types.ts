import type { ErrorCode, Reference } from '@pupcat/api'
import type { expect } from 'vitest'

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

/** Each is a value, a RegExp, an asymmetric matcher or `absent`. */
export type ExpectedFile = Readonly<
  Partial<Record<'content' | 'kind' | 'owner' | 'group' | 'mode' | 'target', unknown>>
>

export interface FileMatchOptions {
  /** A copy of the machine's own files, for `file_line`, `ini_setting` and `augeas` to edit. */
  readonly base?: string
}

/** What `expect(subject)` gives. Its own name takes other parameters in vitest 5 than in 4. */
type AssertionOn<Subject> = ReturnType<typeof expect<Subject>>

/** A matcher gives a promise if it is given one, or if all do, as after `resolves`. `Self` is the assertion. */
type Done<Self> = Self extends { toBeDefined(): Promise<void> }
  ? Promise<void>
  : Self extends AssertionOn<infer Subject>
    ? DoneWith<Subject>
    : undefined

type DoneWith<Subject> = Subject extends PromiseLike<unknown> ? Promise<void> : undefined

interface ResourceMatcher<Self> {
  (type: string, title: string | RegExp, parameters?: ExpectedParameters, options?: ParameterOptions): Done<Self>
  (resource: ResourceName, parameters?: ExpectedParameters, options?: ParameterOptions): Done<Self>
}

/** Each takes a catalog, or the promise that `compile` gives. */
export interface CatalogMatchers {
  /** It compiles, and passes `compile --check`: no cycle, no relationship to nothing, no invalid value. */
  toCompile(): Done<this>
  toFailToCompile(expected?: ExpectedFailure): Done<this>
  toContainResource: ResourceMatcher<this>
  /** The node exports this resource with `@@`. */
  toExportResource: ResourceMatcher<this>
  toContainClass(name: string, parameters?: ExpectedParameters, options?: ParameterOptions): Done<this>
  /** Without a type, it counts all but classes, stages and nodes. */
  toHaveResourceCount(count: number): Done<this>
  toHaveResourceCount(type: string, count: number): Done<this>
  /** Relationships make an agent apply all of each before any of the next. */
  toApplyInOrder(first: ResourceName, second: ResourceName, ...more: ResourceName[]): Done<this>
  /** A change to `source` refreshes `target`. */
  toNotify(source: ResourceName, target: ResourceName): Done<this>
  /** The node gets this path. `expected` is its final content, from `content`, `source` or concat, or more of it. */
  toHaveFile(
    path: string,
    expected?: string | RegExp | Uint8Array | ExpectedFile,
    options?: FileMatchOptions,
  ): Done<this>
}
