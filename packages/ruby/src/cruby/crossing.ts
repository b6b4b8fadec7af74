import { hashKeyOf, PFloat, PHash, type Value } from '@pupcat/types'
import type { BinaryStrings } from '../binary-strings.ts'
import type { Border } from './border.ts'
import type { Word } from './heap.ts'
import type { StringSource } from './held-strings.ts'
import { type CollectionLoan, type Container, isUnchangedHere, type Loan, type Loans, StringLoan } from './loans.ts'
import type { Machine } from './machine.ts'
import { MessageReader, type Reading } from './message-reader.ts'
import { MessageWriter, type Writing } from './message-writer.ts'
import type { SharedValues } from './shared-values.ts'

/** Carries the messages of one call into Ruby, and keeps the two sides of each loan that the call meets the same. */
export class Crossing implements Reading, Writing {
  readonly machine: Machine
  readonly loans: Loans
  readonly shared: SharedValues
  readonly binaryStrings: BinaryStrings
  readonly variables: Map<string, StringLoan> = new Map()
  private readonly watched: Set<Loan> = new Set()
  private readonly outdated: Set<CollectionLoan> = new Set()
  private reader: MessageReader = new MessageReader(this)
  /** Stands for whatever holds the strings that Ruby makes during this call. */
  resultSource: StringSource | undefined = undefined

  constructor(
    private readonly border: Border,
    readonly checkSize: (bytes: number) => void,
  ) {
    this.machine = border.machine
    this.loans = border.loans
    this.shared = border.shared
    this.binaryStrings = border.binaryStrings
  }

  /** `afterCode` says that Puppet code has run since Ruby last did, and may have changed a collection. */
  write(message: readonly Value[], afterCode: boolean): Uint8Array {
    if (afterCode || this.border.watchesAll) for (const loan of this.inView()) this.findChangeHere(loan)
    return new MessageWriter(this).write(message)
  }

  /** `withChanges` first brings this side up to date with what Ruby has changed. */
  read(message: Word, withChanges: boolean): Value[] {
    this.loans.place()
    this.reader = new MessageReader(this)
    try {
      if (withChanges || this.border.watchesAll) for (const loan of this.inView()) this.takeChanges(loan)
      return this.machine.heap.parts(message).map((word) => this.reader.value(word))
    } finally {
      this.loans.pin()
    }
  }

  /** Makes a loan of a string that Ruby has returned, and may still hold. */
  keepResult(word: Word, value: string): void {
    this.reader.loanOf(word, value)
    this.loans.pin()
  }

  /** Whether both sides of every loan are as they were when they last agreed. */
  allAgree(): boolean {
    return this.loans.all.every((loan) => this.agrees(loan))
  }

  adopt(loan: Loan): void {
    if (loan instanceof StringLoan || !loan.isFrozen) this.watched.add(loan)
  }

  meet(loan: Loan, source?: StringSource): void {
    this.visit(loan, source, new Set())
  }

  nextOutdated(): CollectionLoan | undefined {
    const [loan] = this.outdated
    if (loan) this.outdated.delete(loan)
    return loan
  }

  private inView(): Iterable<Loan> {
    return this.border.watchesAll ? this.loans.all : this.watched
  }

  private visit(loan: Loan, source: StringSource | undefined, seen: Set<Loan>): void {
    if (loan instanceof StringLoan) {
      if (!this.watched.has(loan) && !this.agrees(loan)) this.border.noteMissedChange()
      this.takeString(loan)
      return
    }
    if (loan.isFrozen || seen.has(loan)) return
    seen.add(loan)
    const wasWatched = this.watched.has(loan)
    this.watched.add(loan)
    if (!this.agrees(loan)) {
      if (!wasWatched) this.border.noteMissedChange()
      this.findChangeHere(loan)
      this.takeChanges(loan)
    }
    for (const inner of loan.inner) {
      if (inner instanceof StringLoan) inner.source = source ?? inner.source
      else if (inner) this.visit(inner, source, seen)
    }
  }

  private agrees(loan: Loan): boolean {
    if (loan.address === 0) return true
    if (loan instanceof StringLoan) return this.machine.heap.hasText(loan.address, loan.text)
    return loan.isFrozen || (isUnchangedHere(loan) && this.isUnchangedInRuby(loan))
  }

  private findChangeHere(loan: Loan): void {
    if (loan instanceof StringLoan || loan.isFrozen || loan.address === 0) return
    if (!isUnchangedHere(loan)) this.outdated.add(loan)
  }

  private takeChanges(loan: Loan): void {
    if (loan.address === 0) return
    if (loan instanceof StringLoan) this.takeString(loan)
    else if (!loan.isFrozen && !this.isUnchangedInRuby(loan)) {
      const strings = loan.inner.filter((inner) => inner instanceof StringLoan)
      this.outdated.delete(loan)
      this.reader.refill(loan)
      for (const string of strings) this.takeString(string)
    }
  }

  private takeString(loan: StringLoan): void {
    const { heap } = this.machine
    if (loan.address === 0 || heap.hasText(loan.address, loan.text)) return
    const before = loan.text
    loan.text = heap.text(loan.address)
    if (heap.isBinary(loan.address)) this.binaryStrings.note(loan.text)
    loan.source?.change(before, loan.text)
  }

  private isUnchangedInRuby({ address, parts, inner }: CollectionLoan): boolean {
    const words = this.machine.heap.parts(address)
    return words.length === parts.length && words.every((word, at) => this.matches(word, parts[at] ?? null, inner[at]))
  }

  private matches(word: Word, value: Value, loan: Loan | undefined): boolean {
    if (loan && loan.address !== word) return false
    const { heap } = this.machine
    const kind = heap.kindOf(word)
    if (typeof value === 'string') return kind === 'string' && heap.hasText(word, value)
    if (loan) return true
    if (kind === 'array' || kind === 'hash') return isCollection(value) && this.loans.of(value)?.address === word
    if (kind === 'float') return value instanceof PFloat && Object.is(value.value, heap.float(word))
    return kind !== 'string' && isSame(this.shared.at(word) ?? this.reader.value(word), value)
  }
}

function isCollection(value: Value): value is Container {
  return Array.isArray(value) || value instanceof PHash
}

function isSame(left: Value, right: Value): boolean {
  return left === right || hashKeyOf(left) === hashKeyOf(right)
}
