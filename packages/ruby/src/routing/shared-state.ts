import type { Reach, StateName } from './reach.ts'
import type { Routing, Unit } from './routing.ts'

/**
 * Keeps each piece of the state that a node's Ruby shares in one engine. The direct engine says what it writes and
 * reads. Of CRuby only the code is known, so whatever that could reach is CRuby's: the direct engine then gives up on
 * meeting it, and if it wrote it first, the node starts again with those units on CRuby. One of these serves one attempt.
 */
export class SharedState {
  /** The unit that the direct engine is running. */
  unit: Unit | undefined = undefined
  /** The direct engine has done something that CRuby should have seen. */
  mustRestart = false
  /** The names that the direct engine wrote, each with the units that have used it since. */
  private readonly users: Map<StateName, Set<Unit>> = new Map()
  private readonly crubyCode: Set<Reach> = new Set()
  private readonly crubyMethods: Set<string> = new Set()

  constructor(private readonly routing: Routing) {}

  get hasUsedCRuby(): boolean {
    return this.crubyCode.size > 0
  }

  belongsToCRuby(name: StateName): boolean {
    for (const code of this.crubyCode) if (code.includes(name)) return true
    return false
  }

  /** Whether module code on CRuby has added a method of this name to a built-in class. */
  crubyHasMethod(name: string): boolean {
    return this.crubyMethods.has(name)
  }

  noteWrite(name: StateName): void {
    if (!this.users.has(name)) this.users.set(name, new Set())
    this.noteUse(name)
  }

  /** A reader counts as a writer does, since it may change what it finds. */
  noteUse(name: StateName): void {
    if (this.unit) this.users.get(name)?.add(this.unit)
  }

  isUsedBy(unit: Unit): boolean {
    for (const units of this.users.values()) if (units.has(unit)) return true
    return false
  }

  /** CRuby is about to run this code. */
  noteCRubyCode(code: Reach): void {
    if (this.crubyCode.has(code)) return
    this.crubyCode.add(code)
    for (const name of this.users.keys()) if (code.includes(name)) this.handOver(name)
  }

  noteCRubyMethod(name: string): void {
    this.crubyMethods.add(name)
    this.handOver(name)
  }

  /** Module code on CRuby has changed what a built-in class does, which the direct engine takes for granted. */
  noteCRubyPatch(what: string): void {
    if (this.routing.hasMovedAll) return
    this.routing.moveAll(`other Ruby of this node changes ${what}`)
    this.mustRestart = true
  }

  private handOver(name: StateName): void {
    for (const unit of this.users.get(name) ?? []) {
      this.routing.move(unit, `it shares ${name} with Ruby that needs CRuby`)
      this.mustRestart = true
    }
  }
}
