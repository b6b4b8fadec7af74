import { type Catalog, CompileError, testSupport } from '@pupcat/api'
import type { MatcherState } from 'vitest'
import { toCompile, toFailToCompile } from './compiles.ts'
import { toHaveFile } from './files.ts'
import { toApplyInOrder, toNotify } from './ordering.ts'
import { toContainClass, toContainResource, toExportResource, toHaveResourceCount } from './resources.ts'
import type { CatalogMatchers } from './types.ts'
import type { Verdict } from './verdict.ts'

type Judge<Subject, Args extends unknown[]> = (state: MatcherState, subject: Subject, ...args: Args) => Verdict
type Matcher = (this: MatcherState, received: unknown, ...args: unknown[]) => Verdict | Promise<Verdict>

export function matchers(): Record<keyof CatalogMatchers, Matcher> {
  return {
    toCompile: onOutcome(toCompile),
    toFailToCompile: onOutcome(toFailToCompile),
    toContainResource: onCatalog(toContainResource),
    toExportResource: onCatalog(toExportResource),
    toContainClass: onCatalog(toContainClass),
    toHaveResourceCount: onCatalog(toHaveResourceCount),
    toApplyInOrder: onCatalog(toApplyInOrder),
    toNotify: onCatalog(toNotify),
    toHaveFile: onCatalog(toHaveFile),
  }
}

function onOutcome<Args extends unknown[]>(judge: Judge<Catalog | CompileError, Args>): Matcher {
  return function (received, ...args) {
    const decide = (outcome: unknown): Verdict => {
      if (outcome instanceof CompileError) return judge(this, outcome, ...(args as Args))
      if (testSupport.isCatalog(outcome)) {
        const { pass, message } = judge(this, outcome, ...(args as Args))
        // A diff may show a secret that the code has unwrapped.
        return { pass, message: () => testSupport.secretScrubber(outcome.view)(message()) }
      }
      if (outcome instanceof Error) throw outcome
      throw new TypeError(
        `Expected a catalog, or the promise that compile() gives, but got a value of type ${typeof outcome}`,
      )
    }
    return isPromise(received) ? Promise.resolve(received).then(decide, decide) : decide(received)
  }
}

/** A failed compile fails the test under `not` too. */
function onCatalog<Args extends unknown[]>(judge: Judge<Catalog, Args>): Matcher {
  return onOutcome((state, outcome, ...args: Args) => {
    if (!(outcome instanceof CompileError)) return judge(state, outcome, ...args)
    return { pass: state.isNot, message: () => `Expected a catalog, but the compile failed:\n\n${outcome.format()}` }
  })
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof Object(value).then === 'function'
}
