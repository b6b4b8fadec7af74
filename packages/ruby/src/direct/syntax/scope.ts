import { makesNewString } from './string-ownership.ts'
import type { Assignment, Body, Local, Node, Parameters, Target } from './tree.ts'

/** What lowering learns about a whole file. */
export class FileFacts {
  private readonly assignments: (readonly [variable: object, assignment: Assignment])[] = []
  private readonly changed = new Set<object>()
  private readonly instanceVariables = new Map<string, object>()

  constructor(readonly frozenLiterals: boolean) {}

  instanceVariable(name: string): object {
    const identity = this.instanceVariables.get(name) ?? {}
    this.instanceVariables.set(name, identity)
    return identity
  }

  noteAssignment(variable: object, assignment: Assignment): void {
    if (makesNewString(assignment[2])) this.assignments.push([variable, assignment])
  }

  noteChange(variable: object): void {
    this.changed.add(variable)
  }

  /** Makes each variable whose string may be changed in place the owner of the new strings that it is given. */
  settleOwnership(): void {
    for (const [variable, assignment] of this.assignments) {
      if (this.changed.has(variable)) assignment[2] = ['own', assignment[2]]
    }
  }
}

/** The local variables of one body, while it is being lowered. */
export class Scope {
  /** How many `while` loops of this body enclose the node at hand. */
  loops = 0
  parameters: Parameters = { required: [] }
  private readonly slots: { name: string }[] = []
  private returnedTo = false
  private breaks = false
  private definesMethods = false

  /** Only a block has a `parent`. */
  constructor(
    readonly file: FileFacts,
    readonly parent?: Scope,
  ) {}

  /** A scope that is already running, whose slots have these names. */
  static of(file: FileFacts, parent: Scope | undefined, names: readonly string[]): Scope {
    const scope = new Scope(file, parent)
    for (const name of names) scope.addSlot(name)
    return scope
  }

  /** The scope of the method or file that this is in. */
  get home(): Scope {
    return this.parent?.home ?? this
  }

  addSlot(name = ''): number {
    return this.slots.push({ name }) - 1
  }

  declare(names: readonly string[]): this {
    for (const name of names) if (!this.slots.some((slot) => slot.name === name)) this.addSlot(name)
    return this
  }

  temporary(): Local {
    return ['local', 0, this.addSlot()]
  }

  local(name: string, depth = 0): Local {
    const slot = this.slots.findIndex((candidate) => candidate.name === name)
    if (slot >= 0) return ['local', depth, slot]
    return this.parent ? this.parent.local(name, depth + 1) : ['local', depth, this.addSlot(name)]
  }

  /** A slot of the enclosing method. */
  homeSlot(slot: number, depth = 0): Local {
    return this.parent ? this.parent.homeSlot(slot, depth + 1) : ['local', depth, slot]
  }

  names(): string[][] {
    return [this.slots.map((slot) => slot.name), ...(this.parent?.names() ?? [])]
  }

  assign(target: Target, value: Node): Node {
    const assignment: Assignment = ['assign', target, value]
    const variable = this.identify(target)
    if (variable) this.file.noteAssignment(variable, assignment)
    return assignment
  }

  noteStringChange(receiver: Node): void {
    const variable = this.identify(receiver)
    if (variable) this.file.noteChange(variable)
  }

  noteReturn(): void {
    for (let outer = this.parent; outer; outer = outer.parent) outer.returnedTo = true
  }

  noteDefinition(): void {
    this.definesMethods = true
    this.parent?.noteDefinition()
  }

  noteBreak(): void {
    this.breaks = true
  }

  finish(code: Node): Body {
    const body: Body = { size: this.slots.length, parameters: this.parameters, code }
    if (this.returnedTo) body.returnedTo = true
    if (this.breaks) body.breaks = true
    if (this.definesMethods) body.definesMethods = true
    return body
  }

  private identify(node: Node | Target): object | undefined {
    if (node[0] === 'instanceVariable') return this.file.instanceVariable(node[1])
    if (node[0] !== 'local') return undefined
    return node[1] === 0 ? this.slots[node[2]] : this.parent?.identify(['local', node[1] - 1, node[2]])
  }
}
