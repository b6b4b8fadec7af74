import { RichValue, type Value } from '../values/value.ts'

/** A Puppet data type, which is itself a value. Types never change once made. */
export abstract class PType extends RichValue {
  /** The name without parameters, such as `Integer`; for an alias or an Object, its declared name. */
  abstract get name(): string
  abstract isInstance(value: Value): boolean
  abstract isAssignableFrom(other: PType): boolean

  /** The type behind any aliases. */
  resolved(): PType {
    return this
  }
}
