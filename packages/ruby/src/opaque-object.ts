import { RichValue } from '@pupcat/types'

/** A Ruby object that Puppet has no type for. Puppet code can print it, and hand it back to Ruby, where only CRuby can use it. */
export class OpaqueObject extends RichValue {
  /** `key` is CRuby's number for the object, or the name of a class that both engines have. */
  constructor(
    readonly key: number | string,
    private readonly text: string,
  ) {
    super()
  }

  hashKey(): string {
    return `ruby:${this.key}`
  }

  toString(): string {
    return this.text
  }
}
