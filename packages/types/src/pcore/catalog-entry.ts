import { puppetQuote } from '../format/quote.ts'
import { bracketed, PLAIN_TEXT, PType, type TextStyle } from './type.ts'

/** These types have no instances: a reference such as `File['/a']` is a type, and so a `Type[File]`. */
export class CatalogEntryType extends PType {
  /** The catalog's memo of what this becomes as a parameter's value. */
  asReference: CatalogEntryType | undefined = undefined

  constructor(name = 'CatalogEntry') {
    super(name)
  }

  isInstance(): boolean {
    return false
  }

  override covers(other: PType): boolean {
    return other instanceof CatalogEntryType
  }
}

export class ResourceType extends CatalogEntryType {
  /** `typeName` is capitalised: `Apache::Vhost`. */
  constructor(
    readonly typeName: string | null = null,
    readonly title: string | null = null,
  ) {
    super('Resource')
  }

  override covers(other: PType): boolean {
    if (!(other instanceof ResourceType)) return false
    if (this.typeName === null) return true
    const sameType = this.typeName.toLowerCase() === other.typeName?.toLowerCase()
    return sameType && (this.title === null || this.title === other.title)
  }

  override text(style: TextStyle = PLAIN_TEXT): string {
    if (this.typeName === null) return this.name
    if (style.exact) return `Resource[${this.typeName.toLowerCase()}, ${JSON.stringify(this.title)}]`
    return bracketed(this.typeName, this.title === null ? [] : [puppetQuote(this.title)])
  }
}

export class ClassType extends CatalogEntryType {
  /** `className` is in lower case, with no leading `::`. */
  constructor(readonly className: string | null = null) {
    super('Class')
  }

  override covers(other: PType): boolean {
    return other instanceof ClassType && (this.className === null || this.className === other.className)
  }

  protected override argumentTexts(): string[] {
    return this.className === null ? [] : [this.className]
  }
}
