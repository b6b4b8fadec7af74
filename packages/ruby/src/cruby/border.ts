import { PuppetError } from '@pupcat/diagnostics'
import type { BinaryStrings } from '../binary-strings.ts'
import type { RubyCompilation } from '../host.ts'
import { RestartNode } from '../routing/routing.ts'
import { Crossing } from './crossing.ts'
import { Loans } from './loans.ts'
import type { Machine } from './machine.ts'
import { SharedValues } from './shared-values.ts'

/**
 * What the calls of one node share. A call looks for changes only in the loans that it is handed. Ruby may also keep one
 * and change it later. That is rare, so it is found afterwards, and the node then starts again with every loan watched.
 */
export class Border {
  readonly loans: Loans
  readonly shared: SharedValues = new SharedValues()
  readonly watchesAll: boolean
  private missedChange = false

  constructor(
    readonly machine: Machine,
    readonly binaryStrings: BinaryStrings,
    private readonly compilation: RubyCompilation | undefined,
  ) {
    this.loans = new Loans(machine)
    this.watchesAll = compilation?.ruby.routing.watchesAllLoans ?? false
  }

  /** Told when a loan has changed while no call was watching it, so that one side may have seen it out of date. */
  noteMissedChange(): void {
    this.missedChange = true
  }

  /** For when no call is under way. Outside a node nothing holds a loan, so they end at once. */
  tidy(): void {
    if (this.compilation && !this.loans.isFull) return
    if (this.compilation) this.audit()
    this.loans.endAll()
  }

  audit(): void {
    this.loans.place()
    try {
      if (!new Crossing(this, () => {}).allAgree()) this.noteMissedChange()
    } catch (error) {
      // Only an object that Ruby has put in since can fail to be read.
      if (!(error instanceof PuppetError)) throw error
      this.noteMissedChange()
    }
    this.restartIfNeeded()
  }

  restartIfNeeded(): void {
    if (!this.missedChange || this.watchesAll || !this.compilation) return
    this.compilation.ruby.routing.watchesAllLoans = true
    throw new RestartNode()
  }
}
