import { SemVerRange } from '../semver/range.ts'
import { SemVer } from '../semver/semver.ts'
import type { Value } from '../values/value.ts'
import { joinRanges } from './merge-alternatives.ts'
import { PType } from './type.ts'

export class SemVerType extends PType {
  readonly ranges: readonly SemVerRange[]

  constructor(ranges: readonly SemVerRange[] = []) {
    super('SemVer')
    this.ranges = joinRanges(ranges, (a, b) => a.merge(b)).reverse()
  }

  isInstance(value: Value): boolean {
    if (!(value instanceof SemVer)) return false
    return this.ranges.length === 0 || this.ranges.some((range) => range.includes(value))
  }

  override covers(other: PType): boolean {
    if (!(other instanceof SemVerType)) return false
    if (this.ranges.length === 0) return true
    return other.ranges.length > 0 && other.ranges.every((inner) => this.ranges.some((range) => range.covers(inner)))
  }

  protected override argumentTexts(): string[] {
    return this.ranges.map((range) => `'${range}'`)
  }
}

export class SemVerRangeType extends PType {
  constructor() {
    super('SemVerRange')
  }

  isInstance(value: Value): boolean {
    return value instanceof SemVerRange
  }
}
