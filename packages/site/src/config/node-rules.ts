import { PHash } from '@pupcat/types'
import { entriesAt } from './data-file.ts'
import { matchesPattern } from './ignore-rule.ts'

interface Entry {
  readonly name: string
  readonly rule: PHash
  readonly position: number
}

/** The entries of `nodes`. A fleet may have one for each node, so only the patterns are searched. */
export class NodeRules {
  private readonly named = new Map<string, Entry>()
  private readonly patterns: Entry[] = []

  constructor(values: PHash) {
    for (const [position, [name, rule]] of entriesAt(values, 'nodes').entries()) {
      if (!(rule instanceof PHash)) continue
      if (name.includes('*')) this.patterns.push({ name, rule, position })
      else this.named.set(name, { name, rule, position })
    }
  }

  /** In the file's order. */
  matching(node: string): PHash[] {
    const own = this.named.get(node)
    const entries = [...this.patterns.filter(({ name }) => matchesPattern(name, node)), ...(own ? [own] : [])]
    return entries.sort((a, b) => a.position - b.position).map(({ rule }) => rule)
  }
}
