import { PuppetError } from '@pupcat/diagnostics'
import { DEFAULT, integerOf, ObjectInstance, PFloat, PHash, type Value } from '@pupcat/types'
import type { BinaryStrings } from '../binary-strings.ts'
import { OpaqueObject } from '../opaque-object.ts'
import { RubySymbol } from '../ruby-symbol.ts'
import { asText, malformed } from './expect.ts'
import type { Word } from './heap.ts'
import type { StringSource } from './held-strings.ts'
import { CollectionLoan, type Loan, type Loans, partsOf, StringLoan, setParts } from './loans.ts'
import type { Machine } from './machine.ts'
import type { SharedValues } from './shared-values.ts'

/** What a reader needs of the call that it reads for. */
export interface Reading {
  readonly machine: Machine
  readonly loans: Loans
  readonly shared: SharedValues
  readonly binaryStrings: BinaryStrings
  readonly resultSource: StringSource | undefined
  /** Told of each loan that is read, before its value is used. */
  meet(loan: Loan): void
  /** Told of each of Ruby's own objects that becomes a loan. */
  adopt(loan: Loan): void
  /** Throws if a message has grown too large. */
  checkSize(bytes: number): void
}

/** Turns the Ruby objects of one message into values. Collections become loans, and so do the strings in them. */
export class MessageReader {
  private readonly unfinished: Set<Word> = new Set()
  private bytes = 0

  constructor(private readonly reading: Reading) {}

  value(word: Word): Value {
    const { machine, loans } = this.reading
    const { heap } = machine
    const kind = heap.kindOf(word)
    this.bytes += 2
    switch (kind) {
      case 'string':
        return this.text(word)
      case 'nil':
        return null
      case 'true':
      case 'false':
        return kind === 'true'
      case 'integer':
        return heap.integer(word)
      case 'float':
        return new PFloat(heap.float(word))
      case 'other':
        return this.described(word)
    }
    if (this.unfinished.has(word)) throw containsItself()
    const known = loans.at(word)
    if (known instanceof CollectionLoan) {
      this.reading.meet(known)
      return known.value
    }
    const loan = loans.addCollection(kind === 'array' ? [] : new PHash(), false, word)
    this.refill(loan)
    this.reading.adopt(loan)
    return loan.value
  }

  /** Makes a collection on this side hold what Ruby's holds. */
  refill(loan: CollectionLoan): void {
    if (this.unfinished.has(loan.address)) throw containsItself()
    const words = this.reading.machine.heap.parts(loan.address)
    this.unfinished.add(loan.address)
    const parts = words.map((word) => this.value(word))
    this.unfinished.delete(loan.address)
    this.reading.checkSize(this.bytes)
    setParts(loan.value, parts)
    const isHash = loan.value instanceof PHash
    // Keys that differ in Ruby may be one key here, and then the parts no longer line up.
    const linesUp = !(loan.value instanceof PHash) || 2 * loan.value.size === parts.length
    loan.parts = linesUp ? parts : partsOf(loan.value)
    loan.inner = linesUp
      ? words.map((word, at) => (isHash && at % 2 === 0 ? undefined : this.loanOf(word, parts[at])))
      : []
  }

  /** The loan of an object that has just been read as `value`. */
  loanOf(word: Word, value: Value | undefined): Loan | undefined {
    const { loans } = this.reading
    const known = loans.at(word)
    if (known instanceof StringLoan) this.reading.meet(known)
    return known ?? (typeof value === 'string' ? loans.addString(value, this.reading.resultSource, word) : undefined)
  }

  private text(word: Word): string {
    const { heap } = this.reading.machine
    this.bytes += heap.byteLength(word)
    this.reading.checkSize(this.bytes)
    const text = heap.text(word)
    if (heap.isBinary(word)) this.reading.binaryStrings.note(text)
    return text
  }

  /** For an object that is not plain data, as lib/pupcat/standin.rb describes it. */
  private described(word: Word): Value {
    const { machine, shared } = this.reading
    const known = shared.at(word)
    // These two kinds can change, so they are described each time.
    if (known !== undefined && !(known instanceof OpaqueObject || known instanceof ObjectInstance)) return known
    const description = machine.send('describe', [word])
    if (machine.heap.kindOf(description) !== 'array') throw malformed()
    const [name, ...parts] = machine.heap.parts(description).map((part) => this.value(part))
    const kind = asText(name)
    if (kind === 'failed') throw new PuppetError('RUBY_ERROR', asText(parts[0]))
    const value = build(kind, parts, shared)
    shared.place(word, value)
    return value
  }
}

function containsItself(): PuppetError {
  return new PuppetError('BAD_VALUE', 'Ruby made a collection that contains itself')
}

function build(kind: string, parts: Value[], shared: SharedValues): Value {
  if (kind === 'integer') return integerOf(BigInt(asText(parts[0])))
  if (kind !== 'symbol') return shared.build(kind, parts)
  const name = asText(parts[0])
  return name === 'undef' ? null : name === 'default' ? DEFAULT : new RubySymbol(name)
}
