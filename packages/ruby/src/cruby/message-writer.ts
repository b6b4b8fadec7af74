import { PHash, type Value } from '@pupcat/types'
import type { StringSource } from './held-strings.ts'
import { type CollectionLoan, type Container, type Loan, type Loans, partsOf, type StringLoan } from './loans.ts'
import { MarshalWriter } from './marshal-writer.ts'
import { Envelope, Held } from './message-parts.ts'
import type { SharedValues } from './shared-values.ts'

/** What a writer needs of the call that it writes for. */
export interface Writing {
  readonly loans: Loans
  readonly shared: SharedValues
  readonly variables: Map<string, StringLoan>
  /** Told of each loan that Ruby has already, as it is handed over again. */
  meet(loan: Loan, source?: StringSource): void
  /** Told of each new loan that the call must watch. */
  adopt(loan: Loan): void
  /** The next collection that this side has changed, and that Ruby must be told of. */
  nextOutdated(): CollectionLoan | undefined
}

/** Writes one message in the form that `Pupcat::Frame#receive` takes, and makes loans of what is in it. */
export class MessageWriter {
  private readonly marshal: MarshalWriter
  /** The number by which Marshal knows the object of each loan from the `first` on. One of Ruby's own leaves a gap. */
  private readonly links: (number | undefined)[] = []
  private readonly frozenLinks: number[] = []
  private readonly first: number

  constructor(private readonly writing: Writing) {
    this.marshal = new MarshalWriter(writing.shared)
    this.first = writing.loans.all.length
  }

  write(message: readonly Value[]): Uint8Array {
    const { marshal, writing } = this
    marshal.list(5)
    this.items(message)
    this.updates()
    marshal.value(this.first)
    writing.loans.pin()
    marshal.list(this.links.length)
    for (let at = 0; at < this.links.length; at++) this.reference(this.first + at)
    marshal.list(this.frozenLinks.length)
    for (const link of this.frozenLinks) marshal.link(link)
    return marshal.bytes()
  }

  private items(items: readonly Value[]): void {
    this.marshal.list(items.length)
    for (const item of items) this.part(item, undefined, false)
  }

  /** A chain, since writing one may bring up more: the collection's number, what it now holds, and the rest. */
  private updates(): void {
    const { marshal, writing } = this
    for (let loan = writing.nextOutdated(); loan; loan = writing.nextOutdated()) {
      marshal.list(3)
      marshal.value(loan.index)
      this.content(loan, undefined)
    }
    marshal.value(null)
  }

  /** A string is a loan only where Puppet code goes on holding it: in a collection, or as a `Held` value. */
  private part(value: Value, source: StringSource | undefined, isFrozen: boolean, isKept = false): Loan | undefined {
    if (typeof value === 'string' && isKept) return this.string(value, source, isFrozen)
    if (Array.isArray(value) || value instanceof PHash) return this.collection(value, source)
    if (value instanceof Held) this.held(value)
    else if (value instanceof Envelope) this.items(value.items)
    else this.marshal.value(value)
    return undefined
  }

  private held({ value, source, name }: Held): void {
    const { variables } = this.writing
    if (typeof value !== 'string') {
      this.part(value, source, false)
      return
    }
    const known = name === undefined ? undefined : variables.get(name)
    if (known?.text === value) this.reference(known.index)
    else {
      const loan = this.string(value, source, false)
      this.writing.adopt(loan)
      if (name !== undefined) variables.set(name, loan)
    }
  }

  private string(text: string, source: StringSource | undefined, isFrozen: boolean): StringLoan {
    this.noteNext(isFrozen || source?.mustFreeze(text) === true)
    this.marshal.value(text)
    return this.writing.loans.addString(text, source)
  }

  private collection(value: Container, source: StringSource | undefined): CollectionLoan {
    const { loans, shared } = this.writing
    const known = loans.of(value)
    if (known) {
      if (known.address !== 0) this.writing.meet(known, source)
      this.reference(known.index)
      return known
    }
    const isFrozen = shared.isFrozen(value)
    this.noteNext(isFrozen)
    if (value === shared.watchedFacts) this.marshal.extended('Pupcat::WatchedFacts')
    const loan = loans.addCollection(value, isFrozen)
    this.content(loan, source)
    this.writing.adopt(loan)
    return loan
  }

  private content(loan: CollectionLoan, source: StringSource | undefined): void {
    const parts = partsOf(loan.value)
    const isHash = loan.value instanceof PHash
    if (isHash) this.marshal.hash(parts.length / 2)
    else this.marshal.list(parts.length)
    loan.parts = parts
    // Ruby copies a key that is a string, so it is no loan.
    loan.inner = parts.map((part, at) => this.part(part, source, loan.isFrozen, !isHash || at % 2 === 1))
  }

  /** The object that is written next is that of the next loan. */
  private noteNext(isFrozen: boolean): void {
    this.links[this.writing.loans.all.length - this.first] = this.marshal.objectCount
    if (isFrozen) this.frozenLinks.push(this.marshal.objectCount)
  }

  private reference(index: number): void {
    const link = this.links[index - this.first]
    if (link === undefined) this.marshal.custom('Pupcat::Frame', Buffer.from(String(index)))
    else this.marshal.link(link)
  }
}
