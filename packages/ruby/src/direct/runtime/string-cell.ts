import { GrowingText, type Value } from '@pupcat/types'
import { decline } from './decline.ts'
import { EngineValue } from './objects.ts'

/**
 * A string that may be changed in place. It lives in one variable and goes nowhere else: a read gives its text. Once
 * a read may have been kept, Ruby would show later changes through that other reference, so they are declined.
 */
export class StringCell extends EngineValue {
  private content: GrowingText

  constructor(
    text: string,
    public isShared: boolean,
  ) {
    super()
    this.content = new GrowingText(text)
  }

  get text(): string {
    return this.content.toString()
  }

  get classRef(): string {
    return 'StringCell'
  }

  change(text: string): this {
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

/** The value of a variable, for a use that keeps no reference to it. */
export function peek(value: Value): Value {
  return value instanceof StringCell ? value.text : value
}

export function share(value: Value): Value {
  if (!(value instanceof StringCell)) return value
  value.isShared = true
  return value.text
}
