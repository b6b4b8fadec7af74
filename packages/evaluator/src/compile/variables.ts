import type { Place } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import type { Value } from '@pupcat/types'
import type { Body } from '../body.ts'
import type { Compilation } from '../compilation.ts'
import { NO_SLOT } from '../definitions/definition-names.ts'
import { isMatchVariable, type Scope } from '../scope.ts'
import type { VariableLayout } from '../variable-layout.ts'
import type { Code, Unit } from './unit.ts'

const FACTS: Code = { run: (scope) => scope.compilation.facts }

export function compileVariable(node: Ast.Variable, unit: Unit): Code {
  const { name } = node
  if (isMatchVariable(name)) return { run: (scope) => scope.body.group(Number(name)) }
  if (name.includes('::')) return new QualifiedVariable(node, unit)
  if (name === 'facts') return FACTS
  return new LocalVariable(unit.variables.slotOf(name), unit.outer?.variables.slotOf(name) ?? -1, node, unit)
}

class LocalVariable implements Code {
  private place: Place | undefined = undefined

  /** `outerSlot` is its slot in the scope around a lambda, and else -1. */
  constructor(
    private readonly slot: number,
    private readonly outerSlot: number,
    private readonly node: Ast.Variable,
    private readonly unit: Unit,
  ) {}

  run(scope: Scope): Value {
    let value = scope.values[this.slot]
    if (value !== undefined) return value
    if (this.outerSlot >= 0 && !scope.pending) value = scope.outer?.values[this.outerSlot]
    if (value !== undefined) return value
    value = scope.beyondSlots(this.node.name)
    scope.compilation.watchedFacts?.noteVariable(scope, this.node.name, this.unit.place(this.node))
    if (value !== undefined) return value
    this.place ??= this.unit.place(this.node)
    return scope.unknownVariable(this.node.name, this.place)
  }
}

/** It remembers the slot that it found, which is the same for as long as the class's code is. */
class QualifiedVariable implements Code {
  private readonly className: string
  private classSlot: number = NO_SLOT
  private layout: VariableLayout | undefined = undefined
  private slot = 0
  private readonly leaf: string
  private place: Place | undefined = undefined

  constructor(
    private readonly node: Ast.Variable,
    private readonly unit: Unit,
  ) {
    const { name } = node
    const separator = name.lastIndexOf('::')
    this.leaf = name.slice(separator + 2)
    this.className = name.slice(name.startsWith('::') ? 2 : 0, separator).toLowerCase()
  }

  run(scope: Scope): Value {
    const { compilation } = scope
    const body = this.owner(compilation)
    let value = body && body.base.layout === this.layout ? body.base.values[this.slot] : undefined
    if (value !== undefined) return value
    const found = body?.base.layout.find(this.leaf)
    if (body && found !== undefined) {
      this.layout = body.base.layout
      this.slot = found
    }
    value = compilation.classVariable(this.className, this.leaf)
    compilation.watchedFacts?.noteVariable(scope, this.node.name, this.unit.place(this.node))
    if (value !== undefined) return value
    this.place ??= this.unit.place(this.node)
    return scope.unknownVariable(this.node.name, this.place)
  }

  /** The top body for `$::name`. Undefined for a class that has not started. */
  private owner({ top, codebase, definitions }: Compilation): Body | undefined {
    if (this.className === '') return top
    if (this.classSlot === NO_SLOT) this.classSlot = codebase.definitionNames.knownSlot(this.className)
    return definitions.classBodyAt(this.classSlot)
  }
}
