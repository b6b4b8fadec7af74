import type { Value } from '@pupcat/types'
import { EngineValue } from './objects.ts'
import { NativeProc, type Proc } from './proc.ts'

/** A call of an iterator that still waits for its block. */
export class Enumerator extends EngineValue {
  /** How many items `next` has given. */
  position = 0

  /** `isPure` says that a walk runs no Ruby code and changes nothing, so that it may be made at any time. */
  constructor(
    readonly each: (block: Proc) => Value,
    readonly isPure = false,
  ) {
    super()
  }

  get classRef(): string {
    return 'Enumerator'
  }

  toArray(convert: (values: Value[]) => Value = packed): Value[] {
    const items: Value[] = []
    this.each(
      new NativeProc((values) => {
        items.push(convert(values))
        return null
      }),
    )
    return items
  }
}

/** Several yielded values count as one array. */
export function packed(values: Value[]): Value {
  return values.length > 1 ? values : (values[0] ?? null)
}
