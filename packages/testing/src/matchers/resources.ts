import { type Catalog, Reference, testSupport } from '@pupcat/api'
import type { MatcherState } from 'vitest'
import { entriesOf, hasMatch } from './match-value.ts'
import { byLikeness, cite, type Declared, toReference } from './names.ts'
import { describeMismatch, mismatches } from './parameters.ts'
import type { ExpectedParameters, ParameterOptions, ResourceName } from './types.ts'
import { paragraphs, section, type Verdict } from './verdict.ts'

interface Wanted {
  readonly type: string
  readonly title: string | RegExp
  readonly parameters: ExpectedParameters
  readonly exact: boolean
}

type Rest = [parameters?: ExpectedParameters, options?: ParameterOptions]
type Args = [type: string, title: string | RegExp, ...Rest] | [resource: ResourceName, ...Rest]

export function toContainResource(state: MatcherState, catalog: Catalog, ...args: Args): Verdict {
  const wanted = wantedOf(args)
  const { type, title } = wanted
  const find = (name: string): Declared | undefined =>
    catalog.resource(type, name) ?? catalog.resource(new testSupport.Inspection(catalog).resolve(type, name) ?? '')
  const named = typeof title === 'string' ? [find(title) ?? []].flat() : titled(catalog.resources, wanted)
  return judge(state, wanted, named, catalog.resources, 'The catalog holds')
}

export function toExportResource(state: MatcherState, catalog: Catalog, ...args: Args): Verdict {
  const wanted = wantedOf(args)
  const exports = new testSupport.Inspection(catalog).exports()
  return judge(state, wanted, titled(exports, wanted), exports, 'The node exports')
}

export function toContainClass(state: MatcherState, catalog: Catalog, name: string, ...rest: Rest): Verdict {
  if (typeof name !== 'string') throw new TypeError("toContainClass() takes a class's name")
  return toContainResource(state, catalog, 'Class', name, ...rest)
}

export function toHaveResourceCount(
  _state: MatcherState,
  catalog: Catalog,
  ...args: [number] | [string, number]
): Verdict {
  const [type, count] = args.length === 1 ? [undefined, args[0]] : [new Reference(String(args[0]), '').type, args[1]]
  if (!Number.isInteger(count)) throw new TypeError('toHaveResourceCount() takes a count, or a type and a count')
  const isCounted = (resource: Declared): boolean =>
    type === undefined ? !['Class', 'Stage', 'Node'].includes(resource.type) : resource.type === type
  const refs = catalog.resources
    .filter(isCounted)
    .map(({ ref }) => ref)
    .filter((ref) => ref !== 'Class[main]' && ref !== 'Class[Settings]')
  const pass = refs.length === count
  const expected = `${pass ? 'other than ' : ''}${count} ${type ? `${type} ` : ''}resource${count === 1 ? '' : 's'}`
  return {
    pass,
    message: () => paragraphs(`Expected ${expected}, but found ${refs.length}`, section('They are:', refs, 30)),
  }
}

function wantedOf([first, ...rest]: Args): Wanted {
  const [second] = rest
  const hasTitle = typeof second === 'string' || second instanceof RegExp
  const { type, title } = hasTitle ? new Reference(String(first), String(second)) : toReference(first)
  const [parameters = {}, { exact = false } = {}] = rest.slice(hasTitle ? 1 : 0) as Rest
  // Anything else has no entries to compare, and so would match every resource.
  if (parameters instanceof Map || !entriesOf(parameters)) {
    throw new TypeError('Give the expected parameters as a plain object. Matchers may stand for its values.')
  }
  return { type, title: second instanceof RegExp ? second : title, parameters, exact }
}

function titled(resources: readonly Declared[], { type, title }: Wanted): Declared[] {
  const fits = (other: string): boolean => (title instanceof RegExp ? hasMatch(title, other) : title === other)
  return resources.filter((resource) => resource.type === type && fits(resource.title))
}

function judge(
  state: MatcherState,
  wanted: Wanted,
  named: Declared[],
  all: readonly Declared[],
  verb: string,
): Verdict {
  const { type, title, parameters, exact } = wanted
  const wrong = (resource: Declared): string[] => mismatches(state, parameters, resource.parameters, exact)
  const count = Object.keys(parameters).length
  const match = named.find((resource) => wrong(resource).length === 0)
  if (match) {
    return {
      pass: true,
      message: () => `${verb} ${cite(match)}${count > 0 ? ' with these parameters' : ''}, but should not`,
    }
  }
  const diffOf = (resource: Declared): string[] => {
    const diffs = wrong(resource).map((name) => describeMismatch(state, name, parameters, resource.parameters))
    return diffs.length > 0 ? ['- expected\n+ in the catalog', ...diffs] : []
  }
  const message = (): string => {
    const [closest] = named.toSorted((a, b) => wrong(a).length - wrong(b).length)
    if (closest) return paragraphs(`${cite(closest)} differs in ${wrong(closest).join(', ')}`, diffOf(closest))
    const fit = (resource: Declared): number => (count > 0 ? 1 - wrong(resource).length / count : 0)
    const [nearest, ...others] = byLikeness(all, type, title instanceof RegExp ? title.source : title, fit)
    const missing = `${verb} no ${type}[${title}]`
    if (!nearest) return missing
    const kin = others.filter((resource) => resource.type === type).map(({ ref }) => ref)
    return paragraphs(
      `${missing}. The nearest is ${cite(nearest)}`,
      diffOf(nearest),
      section(`Other ${type} resources:`, kin, 5),
    )
  }
  return { pass: false, message }
}
