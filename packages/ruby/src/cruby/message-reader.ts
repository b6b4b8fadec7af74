import { PuppetError } from '@pupcat/diagnostics'
import { DEFAULT, decodeBytes, integerOf, PFloat, PHash, type Value } from '@pupcat/types'
import type { BinaryStrings } from '../binary-strings.ts'
import { RubySymbol } from '../ruby-symbol.ts'
import { asList, malformed } from './expect.ts'
import type { Container } from './marshal-writer.ts'

const SEMICOLON = 59

/**
 * Reads what lib/pupcat/message_writer.rb writes: each item is a letter, a text up to a semicolon, and for some a body.
 * A collection that came from this side carries its number, and is overwritten with what it now holds.
 */
export class MessageReader {
  private at = 0
  private readonly seen: Container[] = []
  private readonly unfinished: Set<Container> = new Set()

  constructor(
    private readonly bytes: Buffer,
    private readonly lent: readonly Container[],
    private readonly binaryStrings: BinaryStrings,
    private readonly build: (description: Value[]) => Value,
  ) {}

  value(): Value {
    const end = this.bytes.indexOf(SEMICOLON, this.at)
    if (end < 0) throw malformed()
    const tag = this.bytes.toString('latin1', this.at, this.at + 1)
    const text = this.bytes.toString('latin1', this.at + 1, end)
    this.at = end + 1
    switch (tag) {
      case 's':
        return this.string(Number(text))
      case 'x': {
        const string = this.string(Number(text))
        this.binaryStrings.note(string)
        return string
      }
      case 'n':
        return null
      case 'b':
        return text === 'true'
      case 'i':
        return integerOf(BigInt(text))
      case 'f':
        return new PFloat(Number(text))
      case 'y':
        return symbolValue(this.string(Number(text)))
      case 'a':
      case 'h':
        return this.container(tag, text)
      case 'l':
        return this.link(Number(text))
      case 'r':
        return this.build(asList(this.value()))
      default:
        throw malformed()
    }
  }

  private string(length: number): string {
    this.at += length
    return decodeBytes(this.bytes.subarray(this.at - length, this.at))
  }

  private container(tag: 'a' | 'h', header: string): Container {
    const [count = 0, number = -1] = header.split(',').map(Number)
    const container = this.lent[number] ?? (tag === 'a' ? [] : new PHash())
    this.seen.push(container)
    this.unfinished.add(container)
    if (Array.isArray(container)) {
      container.length = 0
      for (let index = 0; index < count; index++) container.push(this.value())
    } else {
      container.clear()
      for (let index = 0; index < count; index++) container.set(this.value(), this.value())
    }
    this.unfinished.delete(container)
    return container
  }

  private link(index: number): Container {
    const container = this.seen[index]
    if (!container) throw malformed()
    if (this.unfinished.has(container))
      throw new PuppetError('BAD_VALUE', 'Ruby made a collection that contains itself')
    return container
  }
}

function symbolValue(name: string): Value {
  if (name === 'undef') return null
  return name === 'default' ? DEFAULT : new RubySymbol(name)
}
