import { puppetQuote } from '../format/quote.ts'
import { PType } from './type.ts'

/** A name that no loader knows. Nothing is an instance of it. */
export class TypeReferenceType extends PType {
  constructor(readonly reference = 'UnresolvedReference') {
    super('TypeReference')
  }

  isInstance(): boolean {
    return false
  }

  override covers(other: PType): boolean {
    return this.equals(other)
  }

  protected override argumentTexts(): string[] {
    return [puppetQuote(this.reference)]
  }
}

/** A class of the implementation's language. No Puppet value is an instance of one. */
export class RuntimeType extends PType {
  constructor(
    readonly runtime: string | null = null,
    readonly className: string | null = null,
  ) {
    super('Runtime')
  }

  isInstance(): boolean {
    return false
  }

  override covers(other: PType): boolean {
    return other instanceof RuntimeType && (this.runtime === null || this.equals(other))
  }

  protected override argumentTexts(): string[] {
    return this.runtime === null || this.className === null ? [] : [this.runtime, puppetQuote(this.className)]
  }
}
