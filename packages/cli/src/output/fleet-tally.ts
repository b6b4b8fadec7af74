import type { Problem } from '@pupcat/api'
import type { Cause, Reporter } from './reporter.ts'
import { type ReuseTally, reusedWords } from './reuse-tally.ts'
import { count } from './text.ts'

const PROGRESS_INTERVAL_MS = 100

/** Counts a fleet's nodes as they finish: shows progress, and at the end the failures grouped by cause. */
export class FleetTally {
  done = 0
  failed = 0
  private readonly causes = new Map<string, Cause>()
  private readonly started = performance.now()
  private lastShown = 0

  constructor(
    private readonly reporter: Reporter,
    private readonly total: number,
  ) {}

  add(node: string, problem?: Problem): void {
    this.done++
    if (problem) this.addFailure(node, problem)
    const now = performance.now()
    if (now - this.lastShown < PROGRESS_INTERVAL_MS) return
    this.lastShown = now
    this.reporter.progress(`${this.done}/${this.total} nodes${this.failed > 0 ? `, ${this.failed} failed` : ''}`)
  }

  /** The commonest first. */
  showCauses(): void {
    const causes = [...this.causes.values()]
    for (const { nodes } of causes) nodes.sort()
    causes.sort((a, b) => b.nodes.length - a.nodes.length || (String(a.nodes[0]) < String(b.nodes[0]) ? -1 : 1))
    this.reporter.causes(causes)
  }

  /** `verb` starts the summary: "Compiled". */
  finish(verb: string, reuse?: ReuseTally): void {
    this.showCauses()
    const { total, failed } = this
    const seconds = Math.round((performance.now() - this.started) / 100) / 10
    const failures = failed > 0 ? `; ${failed} failed, from ${count(this.causes.size, 'cause')}` : ''
    const reused = reuse?.take() ?? 0
    const summary = `${verb} ${this.done - failed} of ${count(total, 'node')} in ${seconds} s${reusedWords(reused)}${failures}`
    this.reporter.info(summary, { total, failed, reused, seconds })
  }

  private addFailure(node: string, problem: Problem): void {
    this.failed++
    this.reporter.nodeFailed(problem, node)
    const { code, message, place } = problem
    // The code under test may put the node's name in a message, as in `fail("No role for ${certname}")`.
    const anonymous = message.replaceAll(node, '').replaceAll(node.split('.', 1).join(), '')
    const key = `${code}:${place?.file}:${place?.line}:${anonymous}`
    const cause = this.causes.get(key) ?? { problem, nodes: [] }
    cause.nodes.push(node)
    this.causes.set(key, cause)
  }
}
