import { flatText } from './flat-text.ts'

const LONGEST_TAIL = 8192

/** A text that is made of many short pieces. It joins them as it goes, or the garbage collector would copy each one. */
export class GrowingText {
  private head = ''

  constructor(private tail: string = '') {}

  get length(): number {
    return this.head.length + this.tail.length
  }

  append(piece: string): void {
    if (this.tail.length > LONGEST_TAIL) {
      this.head += flatText(this.tail)
      this.tail = ''
    }
    this.tail += piece
  }

  toString(): string {
    this.head += this.tail
    this.tail = ''
    return this.head
  }
}
