// What a run gives. It is all plain data, which crosses threads.

export interface SpecPlace {
  /** As RSpec shows it: `./spec/classes/init_spec.rb`. */
  readonly file: string
  readonly line: number
}

export interface Failure {
  readonly rubyClass: string
  readonly message: string
  /** Without pupcat's own Ruby. */
  readonly backtrace: readonly string[]
  /** The line of the spec at which it failed. */
  readonly source?: string | undefined
  readonly comparison?: readonly [expected: string, actual: string] | undefined
}

export interface ExampleGroup {
  readonly id: string
  readonly description: string
}

export interface ExampleResult extends SpecPlace {
  /** `./spec/classes/init_spec.rb[1:2:1]` */
  readonly id: string
  /** Outermost first. */
  readonly groups: readonly ExampleGroup[]
  readonly description: string
  readonly fullDescription: string
  /** The argument that runs it alone: its place, or its id where that place has other examples too. */
  readonly rerun: string
  readonly status: 'passed' | 'failed' | 'pending'
  /** Why it is pending. For a failure, the mocks of a helper that were left aside. */
  readonly note?: string | undefined
  readonly failures: readonly Failure[]
  readonly seconds: number
}

export type SpecEvent =
  | { readonly kind: 'example'; readonly result: ExampleResult }
  | { readonly kind: 'print'; readonly text: string }
  | { readonly kind: 'warning'; readonly text: string }
  /** Outside any example. `activity` continues "An error occurred while". */
  | { readonly kind: 'error'; readonly activity: string; readonly failure: Failure }

export interface SpecSummary {
  readonly examples: number
  readonly failures: number
  readonly pending: number
  readonly errorsOutsideExamples: number
  /** Spec files of providers, facts and other plain Ruby, which were not run. */
  readonly filesLeftToRSpec: number
  readonly seconds: number
}
