import type { Block, PType, Value } from '@pupcat/types'
import { NeedsCRuby } from './direct/index.ts'
import { RestartNode, type RubyFunction, type RubyScope, type RubyTemplate } from './host.ts'

export const DIRECT_ENGINE_OFF = 'the direct engine is turned off'

/** A function or template, and the engine that runs it: the direct one until that gives up, and CRuby from then on. */
abstract class Routed<Unit> {
  protected direct: Unit | undefined = undefined
  private loadedFallback: Unit | undefined = undefined
  private reason: string = DIRECT_ENGINE_OFF

  constructor(
    private readonly label: string,
    loadDirect: () => Unit | undefined,
    private readonly loadFallback: () => Unit,
  ) {
    try {
      this.direct = loadDirect()
    } catch (error) {
      this.reason = reasonToFallBack(error)
    }
  }

  /** Takes what the direct unit threw. It returns only when the same call may go to `fallback`. */
  protected giveUp(error: unknown): void {
    this.reason = reasonToFallBack(error)
    this.direct = undefined
    if (error instanceof NeedsCRuby && error.afterEffects) throw new RestartNode(this.reason)
  }

  protected fallback(scope: RubyScope): Unit {
    scope.compilation.noteCRuby(this.label, this.reason)
    this.loadedFallback ??= this.loadFallback()
    return this.loadedFallback
  }
}

export class RoutedFunction extends Routed<RubyFunction> implements RubyFunction {
  call(args: Value[], block: Block | undefined, scope: RubyScope): Value {
    try {
      if (this.direct) return this.direct.call(args, block, scope)
    } catch (error) {
      this.giveUp(error)
    }
    return this.fallback(scope).call(args, block, scope)
  }

  returnType(args: Value[], scope: RubyScope): PType | undefined {
    try {
      if (this.direct) return this.direct.returnType?.(args, scope)
    } catch (error) {
      this.giveUp(error)
    }
    return this.fallback(scope).returnType?.(args, scope)
  }
}

export class RoutedTemplate extends Routed<RubyTemplate> implements RubyTemplate {
  render(scope: RubyScope): string {
    try {
      if (this.direct) return this.direct.render(scope)
    } catch (error) {
      this.giveUp(error)
    }
    return this.fallback(scope).render(scope)
  }
}

/** Throws any error but the direct engine's giving up. */
export function reasonToFallBack(error: unknown): string {
  if (error instanceof NeedsCRuby) return error.reason
  throw error
}
