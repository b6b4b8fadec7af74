import { findParameter, type Parameter, type Resource, referenceTo } from '@pupcat/catalog'
import type { Evaluated } from '@pupcat/compiler'
import { toSourcePlace } from '@pupcat/compiler'
import type { NodeOptions, Workspace } from '@pupcat/site'
import { formatValue, rubyEquals, type Value } from '@pupcat/types'
import { fragmentsOf } from './concat.ts'
import type { ChainLink, ExplainedParameter, Explanation, ValueOrigin } from './explanation.ts'
import { findResource } from './find-resource.ts'

/** An attribute or default whose whole value is one variable. */
const ONE_VARIABLE = /^[^=]*=>?\s*\$(?:::)?(?:([a-z][\w:]*)::)?(\w+)$/

export function explain(workspace: Workspace, reference: string, options: NodeOptions): Explanation {
  workspace.admit(options, 'explain()')
  const finish = (result: Evaluated): Explanation => {
    const resource = findResource(result.catalog, reference)
    const parameters: ExplainedParameter[] = []
    resource.forEachParameter((name, value, parameter) => {
      const origins = [...arrowsBehind(result, resource, name), ...originsOf(result, resource, parameter)]
      parameters.push({ name, value: valueText(value), origins })
    })
    const head = {
      version: 1,
      node: result.catalog.name,
      resource: resource.ref,
      inCatalog: !resource.virtual,
    } as const
    const fragments = fragmentsOf(result.catalog, resource)?.map(({ resource: { ref, place }, order }) => ({
      resource: ref,
      order,
      place: place && toSourcePlace(place),
    }))
    return { ...head, chain: chainOf(resource), parameters, ...(fragments && { fragments }) }
  }
  return workspace.settle(workspace.site.evaluate(options, finish, { observe: { provenance: true } }))
}

function valueText(value: Value): string {
  return formatValue(value, '%p')
}

function chainOf(resource: Resource): ChainLink[] {
  const chain: ChainLink[] = []
  for (let link: Resource | undefined = resource; link?.container; link = link.container.resource) {
    const { place = link.includedAt, realizedAt, collectedFrom } = link
    const isIncluded = link.type === 'Class' && link.kind !== 'class'
    chain.push({
      resource: link.ref,
      how: collectedFrom ? 'collected' : link.type === 'Node' ? 'matched' : isIncluded ? 'included' : 'declared',
      place: place && toSourcePlace(place),
      realizedAt: realizedAt && toSourcePlace(realizedAt),
      exportedBy: collectedFrom,
    })
  }
  return chain
}

function arrowsBehind({ catalog }: Evaluated, resource: Resource, name: string): ValueOrigin[] {
  if (name !== 'before' && name !== 'notify') return []
  const arrows = catalog.arrows().filter(({ source, attribute }) => source === resource && attribute === name)
  const places = [...new Set(arrows.map(({ place }) => place))]
  return places.reverse().map((place) => ({ kind: 'arrow', places: [toSourcePlace(place)], adds: true }))
}

function originsOf(result: Evaluated, resource: Resource, last: Parameter): ValueOrigin[] {
  const origins: ValueOrigin[] = []
  for (let parameter: Parameter | undefined = last; parameter; parameter = parameter.replaced) {
    const { origin: kind, place, name, appends: adds } = parameter
    if (kind === 'arrow') continue
    const places = kind === 'hiera' ? (result.provenance?.get(resource)?.get(name) ?? []) : place ? [place] : []
    const via = passedOn(result, resource, parameter)
    origins.push({ kind, places: places.map((one) => toSourcePlace(one)), adds, ...(via && { via }) })
  }
  return origins
}

/** Follows `owner => $owner` to the class or define that has the parameter, as long as the value is the same. */
function passedOn(result: Evaluated, resource: Resource, parameter: Parameter): ValueOrigin['via'] {
  const { place, origin, value } = parameter
  const [, className, name] = ONE_VARIABLE.exec(place?.source.text.slice(place.start, place.end) ?? '') ?? []
  if (name === undefined) return undefined
  const nearby = origin === 'parameter default' ? resource : origin === 'declaration' && resource.container?.resource
  const owner = className ? result.catalog.resolve(referenceTo('Class', className)) : nearby || undefined
  const given = owner && findParameter(owner.parameters, name)
  if (!given || given === parameter || !rubyEquals(given.value, value)) return undefined
  return { resource: owner.ref, parameter: name, origins: originsOf(result, owner, given) }
}
