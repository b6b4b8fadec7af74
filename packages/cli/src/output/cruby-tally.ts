import type { CRubyUse } from '@pupcat/api'
import type { Reporter } from './reporter.ts'
import { count, printable } from './text.ts'

const MOST_SHOWN = 10

/** Counts the nodes of a fleet that needed CRuby, and for what. */
export class CRubyTally {
  private nodes = 0
  private readonly uses = new Map<string, CRubyUse & { nodes: number }>()

  add(uses: readonly CRubyUse[]): void {
    this.nodes++
    for (const use of uses) {
      const known = this.uses.get(use.what)
      // Nodes finish in any order, so the first reason in the alphabet stands for all.
      const reason = known && known.reason < use.reason ? known.reason : use.reason
      this.uses.set(use.what, { what: use.what, reason, nodes: (known?.nodes ?? 0) + 1 })
    }
  }

  clear(): void {
    this.nodes = 0
    this.uses.clear()
  }

  /** Says nothing when no node did. */
  show(reporter: Reporter): void {
    if (this.nodes === 0) return
    const uses = [...this.uses.values()].sort((a, b) => b.nodes - a.nodes || (a.what < b.what ? -1 : 1))
    const lines = [
      `${count(this.nodes, 'node')} needed CRuby, which is slower, for:`,
      ...uses.slice(0, MOST_SHOWN).map(({ what, reason, nodes }) => `  ${what} (${count(nodes, 'node')}): ${reason}`),
      ...(uses.length > MOST_SHOWN ? [`  and ${uses.length - MOST_SHOWN} more, which compile --profile lists`] : []),
    ]
    reporter.info(printable(lines.join('\n')), { cruby: { nodes: this.nodes, uses } })
  }
}
