import { RichValue } from '@pupcat/types'

/** A Symbol that Ruby handed to Puppet code. It prints as its name, but is not a String and equals none. */
export class RubySymbol extends RichValue {
  constructor(readonly name: string) {
    super()
  }

  hashKey(): string {
    return `symbol:${this.name}`
  }

  toString(): string {
    return this.name
  }
}
