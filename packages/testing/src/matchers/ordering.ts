import { type Catalog, testSupport } from '@pupcat/api'
import type { MatcherState } from 'vitest'
import { byLikeness, cite, toReference } from './names.ts'
import type { ResourceName } from './types.ts'
import { paragraphs, section, type Verdict } from './verdict.ts'

export function toApplyInOrder(state: MatcherState, catalog: Catalog, ...names: ResourceName[]): Verdict {
  return judge(state, catalog, 'order', names)
}

export function toNotify(state: MatcherState, catalog: Catalog, source: ResourceName, target: ResourceName): Verdict {
  return judge(state, catalog, 'refresh', [source, target])
}

function judge(state: MatcherState, catalog: Catalog, relation: 'order' | 'refresh', names: ResourceName[]): Verdict {
  if (names.length < 2) throw new TypeError('Name at least two resources')
  const inspection = new testSupport.Inspection(catalog)
  const refs: string[] = []
  for (const { type, title } of names.map(toReference)) {
    const ref = inspection.resolve(type, title)
    // Under `not` too: a mistyped name must not pass for a missing relationship.
    if (ref === undefined) return { pass: state.isNot, message: () => missing(catalog, type, title) }
    refs.push(ref)
  }
  const verb = relation === 'order' ? 'come before' : 'notify'
  const steps: string[] = []
  for (const [at, second] of refs.slice(1).entries()) {
    const first = String(refs[at])
    const path = inspection.path(relation, first, second)
    if (!path) {
      return {
        pass: false,
        message: () => paragraphs(`Expected ${first} to ${verb} ${second}`, whyNot(inspection, first, second)),
      }
    }
    steps.push(...path)
  }
  const claim = `Expected ${refs[0]} not to ${verb} ${refs.slice(1).join(' and then ')}`
  return { pass: true, message: () => paragraphs(claim, section('It does, because:', steps, 20)) }
}

function missing(catalog: Catalog, type: string, title: string): string {
  const [nearest] = byLikeness(catalog.resources, type, title)
  return `The catalog holds no ${type}[${title}]${nearest ? `. The nearest is ${cite(nearest)}` : ''}`
}

function whyNot(inspection: testSupport.Inspection, first: string, second: string): string[] {
  const forwards = inspection.path('order', first, second)
  if (forwards) return section('It comes before it, but does not refresh it:', forwards, 20)
  const backwards = inspection.path('order', second, first)
  if (backwards) return section('It comes after it:', backwards, 20)
  const known = [first, second].flatMap((ref) => section(`The relationships of ${ref}:`, inspection.relationships(ref)))
  return ['No relationship orders them.', ...known]
}
