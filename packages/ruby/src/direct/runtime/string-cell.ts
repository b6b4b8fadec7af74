import { GrowingText, inspectString, type PHash, type Value } from '@pupcat/types'
import { decline } from './decline.ts'
import { raise } from './exception.ts'
import { EngineValue } from './objects.ts'

// Strings are JavaScript's, which never change. A string that Ruby code has made can still be changed in place while it
// is in a cell. Cells pass between variables, methods and blocks that are written in Ruby. All other code gets plain
// values, and if it may keep one, the cell counts as shared: Ruby would show a later change there, so that is declined.

export abstract class Cell extends EngineValue {
  isShared = false

  /** The plain value, for code that may keep it. */
  abstract share(): Value
}

export class StringCell extends Cell {
  isFrozen = false
  private content: GrowingText

  constructor(text: string) {
    super()
    this.content = new GrowingText(text)
  }

  get text(): string {
    return this.content.toString()
  }

  get classRef(): string {
    return 'StringCell'
  }

  share(): string {
    this.isShared = true
    return this.text
  }

  /** Ruby refuses a frozen string even a change that would leave it the same. */
  checkFrozen(): void {
    if (this.isFrozen) raise('FrozenError', `can't modify frozen String: ${inspectString(this.text)}`)
  }

  change(text: string): this {
    this.checkFrozen()
    if (this.isShared && text !== this.text) decline('an in-place change to a string that has other references')
    this.content = new GrowingText(text)
    return this
  }

  append(text: string): this {
    if (this.isShared) return this.change(this.text + text)
    this.content.append(text)
    return this
  }
}

/** An array whose items, or a hash whose values, may be string cells until it is shared. */
export class CollectionCell extends Cell {
  constructor(readonly content: Value[] | PHash) {
    super()
  }

  get classRef(): string {
    return decline('a collection that a block has passed on')
  }

  share(): Value[] | PHash {
    const { content } = this
    if (this.isShared) return content
    this.isShared = true
    if (Array.isArray(content)) for (const [index, item] of content.entries()) content[index] = share(item)
    else content.forEach((item, key) => void (item instanceof Cell && content.set(key, item.share())))
    return content
  }
}

/** The plain value, for a use that keeps no reference to it, though it may keep one to its items. */
export function peek(value: Value): Value {
  return value instanceof StringCell ? value.text : share(value)
}

export function share(value: Value): Value {
  return value instanceof Cell ? value.share() : value
}

/** For a place that may hold a string's cell, but not a collection's. */
export function asItem(value: Value): Value {
  return value instanceof CollectionCell ? value.share() : value
}

/** For a value that nothing else refers to, nor to the strings that it lists. */
export function cellOf(value: Value): Value {
  if (typeof value === 'string') return new StringCell(value)
  return Array.isArray(value)
    ? new CollectionCell(value.map((item) => (typeof item === 'string' ? new StringCell(item) : item)))
    : value
}
