import type { Branch } from './compile/branch.ts'
import type { CodeIndex } from './strings/syntax.ts'

/**
 * Where the variables of one body, function, template or lambda live in its scopes' arrays.
 * Code is compiled lazily, so a layout grows; a slot that is empty only means "not set here".
 */
export class VariableLayout {
  readonly names: string[] = []
  /** The code that assigns them. The site manifest's and a template's are not here. */
  code: Branch | undefined = undefined
  index: CodeIndex | undefined = undefined
  private readonly slots = new Map<string, number>()

  slotOf(name: string): number {
    let slot = this.slots.get(name)
    if (slot === undefined) {
      slot = this.names.push(name) - 1
      this.slots.set(name, slot)
    }
    return slot
  }

  find(name: string): number | undefined {
    return this.slots.get(name)
  }
}
