import { NeedsCRuby } from '../direct/index.ts'
import type { RubyCompilation } from '../host.ts'
import { RestartNode, type Unit } from './routing.ts'

export const DIRECT_ENGINE_OFF = 'the direct engine is turned off'

/** A function or template as each engine has loaded it. Which of them runs is up to each node. */
export class Routed<Loaded> implements Unit {
  private direct: Loaded | undefined = undefined
  private fallback: Loaded | undefined = undefined

  /** `loadDirect` is undefined when the direct engine is turned off. */
  constructor(
    readonly label: string,
    private readonly loadDirect: (() => Loaded) | undefined,
    private readonly loadFallback: () => Loaded,
  ) {}

  run<Result>(compilation: RubyCompilation, action: (loaded: Loaded) => Result): Result {
    const { routing, state } = compilation.ruby
    compilation.ruby.restartIfNeeded()
    let reason = routing.reasonFor(this)
    if (reason === undefined && this.loadDirect) {
      const outer = state.unit
      state.unit = this
      try {
        this.direct ??= this.loadDirect()
        return action(this.direct)
      } catch (error) {
        if (!(error instanceof NeedsCRuby)) throw error
        reason = error.reason
        routing.move(this, reason)
        if (error.afterEffects || state.isUsedBy(this)) throw new RestartNode()
      } finally {
        state.unit = outer
      }
    }
    compilation.noteCRuby(this.label, reason ?? DIRECT_ENGINE_OFF)
    this.fallback ??= this.loadFallback()
    return action(this.fallback)
  }
}
