import type { Place } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import type { Compilation } from '../compilation.ts'
import type { NodeRequest } from '../request.ts'
import type { Scope } from '../scope.ts'

/** The `$facts` of a node with made-up legacy facts. It warns of each that is asked for by name. */
export class WatchedFacts extends PHash {
  constructor(
    private readonly compilation: Compilation,
    private readonly unsent: NonNullable<NodeRequest['unsentFacts']>,
  ) {
    super()
    compilation.request.facts.forEachUnread((value, key) => {
      this.set(key, value)
    })
    this.reader = compilation.asked.facts
  }

  override get(key: Value): Value | undefined {
    this.noteKey(key)
    return super.get(key)
  }

  noteKey(key: Value, place?: Place): void {
    if (typeof key !== 'string' || !this.unsent.has(key)) return
    const { compilation } = this
    const keys = this.unsent.get(key)
    const advice = keys ? ` Use $facts${keys.map((step) => `['${step}']`).join('')}.` : ''
    const message = `The preset has the legacy fact '${key}', but Puppet 8 agents no longer send it.${advice}`
    compilation.warnOnce(message, message, place ?? compilation.calls.place)
  }

  /** A variable is the fact unless a nearer scope, or a classifier, has set that name. */
  noteVariable(scope: Scope, name: string, place?: Place): void {
    const leaf = name.replace(/^::/, '')
    if (!this.unsent.has(leaf) || this.compilation.request.parameters?.has(leaf)) return
    if (leaf !== name || scope.ownerOf(leaf) === scope.topScope) this.noteKey(leaf, place)
  }
}
