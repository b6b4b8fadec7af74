import type { Place } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import type { Compilation } from '../compilation.ts'
import type { UnsentFacts } from '../request.ts'
import type { Scope } from '../scope.ts'
import { described } from './upgrade-watch.ts'

/** A `$facts` that warns of each legacy fact that is asked for by name. */
export class WatchedFacts extends PHash {
  constructor(
    private readonly compilation: Compilation,
    private readonly successors: UnsentFacts['successors'],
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

  /** `$facts[key]` in Puppet code. */
  read(key: Value, place: Place): Value | undefined {
    this.noteKey(key, place)
    return super.get(key)
  }

  /** A variable is the fact unless a scope, or a classifier, has set that name. */
  noteVariable(scope: Scope, name: string, place?: Place): void {
    const leaf = name.replace(/^::/, '')
    if (!this.successors.has(leaf) || this.compilation.request.parameters?.has(leaf)) return
    const { topScope } = scope
    const owner = (leaf === name ? scope : topScope).ownerOf(leaf)
    if (owner === undefined || (owner === topScope && this.has(leaf))) this.noteKey(leaf, place)
  }

  private noteKey(key: Value, place?: Place): void {
    const successor = typeof key === 'string' && this.successors.get(key)
    if (!successor) return
    const { compilation } = this
    if (compilation.readWatch) compilation.readWatch.noteLegacyFact(key, successor, place)
    else {
      const message = `The preset has the legacy fact '${key}', but Puppet 8 agents no longer send it. Use ${described(successor)}.`
      compilation.warnOnce(message, message, place ?? compilation.calls.place)
    }
  }
}
