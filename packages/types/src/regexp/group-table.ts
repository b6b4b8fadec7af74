import {
  type Condition,
  childrenOf,
  type Group,
  type GroupId,
  mayBeEmpty,
  type PatternNode,
  type Reference,
} from './syntax-tree.ts'

/** The capturing groups of a pattern, and what refers to them. */
export class GroupTable {
  /** By number; 0 is the whole pattern. */
  readonly byNumber: Group[] = []
  readonly names = new Map<string, number[]>()
  readonly references: (Reference | Condition)[] = []
  /** How many have been opened, without the whole pattern. */
  count = 0

  /** Returns the new group's number. */
  open(name: string | undefined): number {
    this.count++
    if (name !== undefined) this.names.set(name, [...this.numbersOf(name), this.count])
    return this.count
  }

  close(number: number, body: PatternNode): Group {
    const group: Group = { kind: 'group', number, body }
    this.byNumber[number] = group
    return group
  }

  /** A signed number counts from the groups opened so far. */
  idOf(name: string): GroupId {
    if (!/^[-+]?\d+$/.test(name)) return name
    if (name.startsWith('-')) return this.count + 1 + Number(name)
    return Number(name) + (name.startsWith('+') ? this.count : 0)
  }

  numbersOf(id: GroupId): readonly number[] {
    return typeof id === 'number' ? [id] : (this.names.get(id) ?? [])
  }

  called(id: GroupId): Group | undefined {
    return this.byNumber[this.numbersOf(id)[0] ?? -1]
  }

  /** Why Ruby would refuse the references, once all groups are closed. */
  problem(): string | undefined {
    for (const { kind, group } of this.references) {
      const problem = this.referenceProblem(kind === 'call', group)
      if (problem !== undefined) return problem
    }
    const isEndless = ({ kind, group }: Reference | Condition): boolean => {
      const target = kind === 'call' ? this.called(group) : undefined
      return target !== undefined && [true, false].some((atStart) => this.leadsTo(target, target.body, atStart, []))
    }
    return this.references.some(isEndless) ? 'never ending recursion' : undefined
  }

  private referenceProblem(isCall: boolean, id: GroupId): string | undefined {
    if (typeof id === 'string') {
      const count = this.numbersOf(id).length
      if (count === 0) return `undefined name <${id}> reference`
      return isCall && count > 1 ? `multiplex definition name <${id}> call` : undefined
    }
    if (isCall && id === 0) return undefined
    if (this.names.size > 0) return 'numbered backref/call is not allowed. (use name)'
    if (id >= 1 && id <= this.count) return undefined
    return isCall ? `undefined group <${id}> reference` : 'invalid backref number/name'
  }

  /** Whether matching `node` may enter `target` before it takes a character (`atStart`), or else whether it must enter it. */
  private leadsTo(target: Group, node: PatternNode, atStart: boolean, entered: Group[]): boolean {
    if (node === target) return true
    if (node.kind === 'call') {
      const called = this.called(node.group)
      return (
        called !== undefined && !entered.includes(called) && this.leadsTo(target, called, atStart, [...entered, called])
      )
    }
    const leads = (child: PatternNode): boolean => this.leadsTo(target, child, atStart, entered)
    const children = childrenOf(node)
    if (node.kind === 'repeat' && (atStart ? node.max : node.min) === 0) return false
    if (!atStart)
      return node.kind === 'choice' || node.kind === 'condition' ? children.every(leads) : children.some(leads)
    const firstToTake = node.kind === 'sequence' ? children.findIndex((child) => !this.takesNothing(child, [])) : -1
    return children.slice(0, firstToTake + 1 || undefined).some(leads)
  }

  private takesNothing(node: PatternNode, entered: Group[]): boolean {
    return mayBeEmpty(node, (id) => {
      const called = this.called(id)
      return called !== undefined && !entered.includes(called) && this.takesNothing(called, [...entered, called])
    })
  }
}
