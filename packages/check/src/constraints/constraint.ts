import type { Location, ResourceView } from '@pupcat/catalog'
import { flatten } from '@pupcat/catalog'
import { PuppetError, type Source } from '@pupcat/diagnostics'
import { parseYaml, placeInData } from '@pupcat/loader'
import { coreTypeFromText, describeMismatch, PHash, rubyToString, type Value } from '@pupcat/types'
import { attributeOf } from '../attributes.ts'
import { isYes } from '../values/rules.ts'

/** A demand on one attribute of one resource. */
export interface Constraint {
  /** How messages refer to it: `Constraint[web]`, or `constraint 2 of pupcat.yaml`. */
  readonly name: string
  /** Such as `Package[nginx]`. */
  readonly ref: string
  /** Undefined when it only demands that the resource be there. */
  readonly property: string | undefined
  /** Undefined when any value that is not forbidden will do. */
  readonly allowed: readonly Value[] | undefined
  readonly forbidden: readonly Value[]
  /** Whether it holds for a catalog that lacks the resource. */
  readonly weak: boolean
  readonly location: Location | undefined
}

type Demand = Pick<Constraint, 'property' | 'allowed' | 'forbidden'>
type Fields = (name: string) => Value | undefined

const REFERENCE = String.raw`Pattern[/\A[\w:]+\[.+\]\z/]`
const ENTRY = `Struct[{resource => Variant[${REFERENCE}, Array[${REFERENCE}, 1]], Optional[property] => String[1],
  Optional[allowed_value] => Data, Optional[forbidden_value] => Data, Optional[weak] => Boolean}]`

/** The constraints under the `constraints` key of a YAML file. They hold for every node, so they are weak by default. */
export function readConstraints(source: Source): Constraint[] {
  const config = parseYaml(source)
  const entries = (config instanceof PHash ? config.get('constraints') : undefined) ?? []
  const invalid = (message: string, ...path: Value[]): PuppetError =>
    new PuppetError('BAD_CONFIG', message, { place: placeInData(source, ['constraints', ...path]) })
  if (!Array.isArray(entries)) throw invalid("'constraints' must be a list")

  const shape = coreTypeFromText(ENTRY)
  return entries.flatMap((entry, position) => {
    const name = `constraint ${position + 1} of ${source.file?.split('/').at(-1) ?? 'the configuration'}`
    if (!(entry instanceof PHash && shape.isInstance(entry)))
      throw invalid(describeMismatch(`The ${name}`, shape, entry), position)
    if (!entry.has('property') && (entry.has('allowed_value') || entry.has('forbidden_value'))) {
      throw invalid(`The ${name} gives values, but no 'property' that they are for`, position)
    }
    const location = placeInData(source, ['constraints', position])
    return expand((field) => entry.get(field), { name, weak: entry.get('weak') !== false, location })
  })
}

/** The constraints that a `constraint` resource stands for. */
export function constraintsOfResource(resource: ResourceView): Constraint[] {
  const fields: Fields = (name) => attributeOf(resource, name)
  return expand(fields, { name: resource.ref, weak: isYes(fields('weak')), location: resource.location })
}

function expand(fields: Fields, shared: Pick<Constraint, 'name' | 'weak' | 'location'>): Constraint[] {
  const demands = demandsOf(fields)
  return flatten(fields('resource') ?? []).flatMap((ref) =>
    // `Package['a']`, as a manifest spells it, is `Package[a]`.
    demands.map((demand) => ({ ...shared, ...demand, ref: rubyToString(ref).replace(/\[(['"])(.*)\1\]$/s, '[$2]') })),
  )
}

/** Reads one `property` with its values, and the hashes of the Forge's constraints module: `allow`, `forbid`, `properties`. */
function demandsOf(fields: Fields): Demand[] {
  const demand = (property: Value | undefined, allowed: Value | undefined, forbidden: Value | undefined): Demand => ({
    property: property?.toString(),
    allowed: allowed === undefined ? undefined : flatten(allowed),
    forbidden: flatten(forbidden ?? []),
  })
  const entriesOf = (name: string): [Value, Value][] => {
    const hash = fields(name)
    return hash instanceof PHash ? [...hash.entries()] : []
  }
  const listed = [
    ...entriesOf('allow').map(([property, values]) => demand(property, values, undefined)),
    ...entriesOf('forbid').map(([property, values]) => demand(property, undefined, values)),
    ...entriesOf('properties').map(([property, values]) =>
      values instanceof PHash
        ? demand(property, values.get('allowed'), values.get('forbidden'))
        : demand(property, values, undefined),
    ),
  ]
  const single = demand(fields('property'), fields('allowed_value'), fields('forbidden_value'))
  return single.property === undefined && listed.length > 0 ? listed : [single, ...listed]
}
