import type { Place } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import type { Unit } from '../compile/unit.ts'

/** The places that an operator's errors can name, made only when one does. */
export class OperandPlaces {
  constructor(
    private readonly unit: Unit,
    private readonly node: Ast.Binary,
  ) {}

  get whole(): Place {
    return this.unit.place(this.node)
  }

  get left(): Place {
    return this.unit.place(this.node.left)
  }

  get right(): Place {
    return this.unit.place(this.node.right)
  }
}
