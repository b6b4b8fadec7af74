import { Reference } from '@pupcat/catalog'
import {
  Binary,
  ClassType,
  capitalizeSegments,
  coreTypeFromText,
  integerOf,
  isInteger,
  newInstance,
  ObjectInstance,
  ObjectType,
  ObjectValue,
  PIterator,
  PRegexp,
  PType,
  ResourceType,
  type RichValue,
  SemVer,
  SemVerRange,
  Sensitive,
  Timespan,
  Timestamp,
  Uri,
  type Value,
} from '@pupcat/types'
import { typeKind } from '../api/data-types.ts'
import { OpaqueObject } from '../opaque-object.ts'
import { RubyImplementation } from './data-types.ts'
import { asHash, asOptionalText, asText, malformed } from './expect.ts'

/** The kind of a value and its parts, from which lib/pupcat/standin.rb builds the object that Puppet would have. */
export function describeRichValue(value: RichValue): Value[] {
  if (value instanceof Reference) return ['reference', value.resourceType, value.resourceTitle]
  if (value instanceof PType) return ['type', typeKind(value), value.name]
  if (value instanceof Sensitive) return ['sensitive', value.value]
  if (value instanceof PRegexp) return ['regexp', value.source, value.flags]
  if (value instanceof ObjectInstance && value.type.implementation instanceof RubyImplementation) {
    return ['instance', value.type.name, value.type.storedAttributes().map(({ name }) => value.attribute(name) ?? null)]
  }
  if (value instanceof ObjectValue) return ['object', value.typeName]
  if (value instanceof Timestamp) return ['timestamp', integerOf(value.nanos)]
  if (value instanceof Timespan) return ['timespan', integerOf(value.nanos)]
  if (value instanceof Binary) return ['binary', value.toString()]
  if (value instanceof SemVer) return ['version', value.toString()]
  if (value instanceof SemVerRange) return ['version_range', value.toString()]
  if (value instanceof Uri) return ['uri', value.toString()]
  if (value instanceof PIterator) return ['iterator', [...value]]
  if (value instanceof OpaqueObject) return ['ruby', value.key]
  return ['object', 'Any']
}

/** The value that lib/pupcat/standin.rb describes. */
export function buildRichValue(kind: string, [first = null, second]: Value[]): Value {
  switch (kind) {
    case 'sensitive':
      return new Sensitive(first)
    case 'regexp':
      return new PRegexp(asText(first), asText(second))
    case 'timestamp':
      return new Timestamp(nanoseconds(first))
    case 'timespan':
      return new Timespan(nanoseconds(first))
    case 'new':
      return newInstance(coreTypeFromText(asText(first)), [asText(second)])
    case 'reference':
      return reference(asText(first), asOptionalText(second) ?? null)
    case 'instance':
      if (!(first instanceof ObjectType)) throw malformed()
      return new ObjectInstance(first, asHash(second))
    case 'ruby':
      return new OpaqueObject(Number(first), asText(second))
    default:
      throw malformed()
  }
}

function nanoseconds(value: Value): bigint {
  if (!isInteger(value)) throw malformed()
  return BigInt(value)
}

function reference(type: string, title: string | null): PType {
  if (type.toLowerCase() === 'class') return new ClassType(title?.toLowerCase() ?? null)
  return new ResourceType(capitalizeSegments(type), title)
}
