import type { Value } from '@pupcat/types'
import type { Frame, Run } from '../runtime/frame.ts'

/** A literal stands as its value, which spares the memory of a closure. */
export type Operand = Run | Value

export function evaluate(operand: Operand, frame: Frame): Value {
  return typeof operand === 'function' ? operand(frame) : operand
}
