import { rubyToString, type Value } from '@pupcat/types'
import { lookupError } from '../errors.ts'
import { Interpolator } from './interpolator.ts'

/** Variables that no scope can set again. */
const RESERVED = /^(?:facts|trusted|server_facts)$/

/** Interpolates in `hiera.yaml`, where only variables are allowed, and notes those that may yet change. */
export class ConfigInterpolator extends Interpolator {
  readonly watched = new Map<string, Value>()
  private tolerant = false
  private local: readonly [name: string, value: Value] | undefined = undefined

  /** With `tolerant`, an unset variable is at most a warning. `local` is the variable of `mapped_paths`. */
  text(template: string, tolerant: boolean, local?: readonly [string, Value]): string {
    this.local = local
    return rubyToString(this.tolerating(tolerant, () => this.value(template)))
  }

  tolerating(tolerant: boolean, work: () => Value): Value {
    this.tolerant = tolerant
    const value = work()
    this.tolerant = false
    this.local = undefined
    return value
  }

  protected override root(name: string): Value {
    if (name === this.local?.[0]) return this.local[1]
    this.search.scope.noteRead?.(name)
    const value = this.search.variable(name)
    if (value === undefined) this.search.reportUnset(name, this.tolerant)
    const isFinal = name.startsWith('::') ? value !== undefined : RESERVED.test(name)
    if (!isFinal) this.watched.set(name, value ?? null)
    return value ?? null
  }

  protected override call(): never {
    throw lookupError('Interpolation using method syntax is not allowed in this context')
  }
}
