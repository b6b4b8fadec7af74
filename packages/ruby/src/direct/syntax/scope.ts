import { StringChanges, type VariableIdentity } from './string-ownership.ts'
import { assignment, type Body, type Local, type Node, type Parameters, type Target } from './tree.ts'

/** What lowering learns about a whole file. */
export class FileFacts {
  readonly stringChanges: StringChanges = new StringChanges()
  private readonly instanceVariables = new Map<string, VariableIdentity>()

  constructor(readonly frozenLiterals: boolean) {}

  instanceVariable(name: string): VariableIdentity {
    const identity = this.instanceVariables.get(name) ?? { name: `@${name}` }
    this.instanceVariables.set(name, identity)
    return identity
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
  private jumps = false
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
    return { kind: 'local', depth: 0, slot: this.addSlot() }
  }

  local(name: string, depth = 0): Local {
    const slot = this.slots.findIndex((candidate) => candidate.name === name)
    if (slot >= 0) return { kind: 'local', depth, slot }
    return this.parent ? this.parent.local(name, depth + 1) : { kind: 'local', depth, slot: this.addSlot(name) }
  }

  /** A slot of the enclosing method. */
  homeSlot(slot: number, depth = 0): Local {
    return this.parent ? this.parent.homeSlot(slot, depth + 1) : { kind: 'local', depth, slot }
  }

  names(): string[][] {
    return [this.slots.map((slot) => slot.name), ...(this.parent?.names() ?? [])]
  }

  assign(target: Target, value: Node): Node {
    const variable = this.identify(target)
    if (variable) this.file.stringChanges.noteAssignment(variable, value)
    return assignment(target, value)
  }

  noteCall(receiver: Node, method: string): void {
    this.file.stringChanges.noteCall(this.identify(receiver), method)
  }

  noteJump(): void {
    this.jumps = true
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
    if (this.jumps) body.jumps = true
    if (this.breaks) body.breaks = true
    if (this.definesMethods) body.definesMethods = true
    return body
  }

  private identify(node: Node | Target): VariableIdentity | undefined {
    if (node.kind === 'instanceVariable') return this.file.instanceVariable(node.name)
    if (node.kind !== 'local') return undefined
    return node.depth === 0 ? this.slots[node.slot] : this.parent?.identify({ ...node, depth: node.depth - 1 })
  }
}
