import { PHash, type Value } from '@pupcat/types'
import { integerWord, NIL, type Word } from './heap.ts'
import type { StringSource } from './held-strings.ts'
import type { Machine } from './machine.ts'

export type Container = Value[] | PHash

/** Past this, loans are ended between calls, so that they cannot use up Ruby's memory. */
const MOST_BYTES = 96 * 1024 * 1024
const BYTES_AN_OBJECT = 64
/** Arguments go on Ruby's stack. */
const MOST_PINNED_AT_ONCE = 2000

/** A Ruby string that Puppet code also holds. */
export class StringLoan {
  /** Zero until Ruby has made the object. */
  address: Word = 0

  constructor(
    /** Its place in Ruby's Frame::LENT. */
    readonly index: number,
    public text: string,
    /** Where Puppet code last handed it over from. */
    public source: StringSource | undefined,
  ) {}
}

/** An array or hash that exists on both sides. */
export class CollectionLoan {
  address: Word = 0
  /** What both sides held when they last agreed: the items, or the keys and values in turn. */
  parts: Value[] = []
  /** The loan of each part that has one. */
  inner: (Loan | undefined)[] = []

  constructor(
    readonly index: number,
    readonly value: Container,
    readonly isFrozen: boolean,
  ) {}
}

export type Loan = StringLoan | CollectionLoan

/** The strings and collections that have crossed during one node. Each crosses once, and is then the same object on its side. */
export class Loans {
  readonly all: Loan[] = []
  private readonly byValue: Map<Container, CollectionLoan> = new Map()
  private readonly byAddress: Map<Word, Loan> = new Map()
  private unplaced: Loan[] = []
  private pinnedUpTo = 0
  private bytes = 0

  constructor(private readonly machine: Machine) {}

  get isFull(): boolean {
    return this.bytes > MOST_BYTES
  }

  of(value: Container): CollectionLoan | undefined {
    return this.byValue.get(value)
  }

  at(address: Word): Loan | undefined {
    return this.byAddress.get(address)
  }

  /** With no `address`, it is on its way to Ruby. */
  addString(text: string, source: StringSource | undefined, address?: Word): StringLoan {
    this.bytes += text.length
    return this.add(new StringLoan(this.all.length, text, source), address)
  }

  addCollection(value: Container, isFrozen: boolean, address?: Word): CollectionLoan {
    const loan = new CollectionLoan(this.all.length, value, isFrozen)
    this.byValue.set(value, loan)
    return this.add(loan, address)
  }

  /** Learns the addresses of what Ruby has received since the last time. */
  place(): void {
    if (this.unplaced.length === 0) return
    const { heap, lent } = this.machine
    this.unplaced = this.unplaced.filter((loan) => {
      const address = heap.item(lent, loan.index)
      if (address !== NIL) this.settle(loan, address)
      return address === NIL
    })
  }

  /** Has Ruby hold on to the objects of its own that became loans, or their addresses could be used again. */
  pin(): void {
    const { all } = this
    while (this.pinnedUpTo < all.length) {
      const first = this.pinnedUpTo
      const addresses: Word[] = []
      for (
        let loan = all[first];
        loan?.address && addresses.length < MOST_PINNED_AT_ONCE;
        loan = all[first + addresses.length]
      ) {
        addresses.push(loan.address)
      }
      this.pinnedUpTo += Math.max(addresses.length, 1)
      if (addresses.length > 0) this.machine.send('pin', [integerWord(first), ...addresses])
    }
  }

  endAll(): void {
    if (this.all.length === 0) return
    this.machine.send('end_loans', [])
    this.all.length = 0
    this.byValue.clear()
    this.byAddress.clear()
    this.unplaced = []
    this.pinnedUpTo = 0
    this.bytes = 0
  }

  private add<Added extends Loan>(loan: Added, address: Word | undefined): Added {
    this.all.push(loan)
    this.bytes += BYTES_AN_OBJECT
    if (address === undefined) this.unplaced.push(loan)
    else this.settle(loan, address)
    return loan
  }

  private settle(loan: Loan, address: Word): void {
    loan.address = address
    this.byAddress.set(address, loan)
  }
}

/** A copy of an array's items, or of a hash's keys and values in turn. */
export function partsOf(container: Container): Value[] {
  if (Array.isArray(container)) return container.slice()
  const parts: Value[] = []
  container.forEach((value, key) => {
    parts.push(key, value)
  })
  return parts
}

export function setParts(container: Container, parts: readonly Value[]): void {
  if (container instanceof PHash) {
    container.clear()
    for (let at = 0; at < parts.length; at += 2) container.set(parts[at] ?? null, parts[at + 1] ?? null)
  } else {
    container.length = 0
    for (const part of parts) container.push(part)
  }
}

/** Whether nothing on this side has changed the collection since both sides agreed. */
export function isUnchangedHere({ value, parts }: CollectionLoan): boolean {
  if (Array.isArray(value)) return value.length === parts.length && value.every((item, at) => item === parts[at])
  let at = 0
  return 2 * value.size === parts.length && !value.some((item, key) => key !== parts[at++] || item !== parts[at++])
}
