import { canonicalName, findParameter, flatten, type Parameter, toReference } from '@pupcat/catalog'
import { PuppetError } from '@pupcat/diagnostics'
import {
  ClassType,
  capitalizeSegments,
  capitalLabelOf,
  inferType,
  type PType,
  parameterize,
  ResourceType,
  stringify,
  type Value,
  WrongKeyError,
  withArticle,
} from '@pupcat/types'
import type { Scope } from '../scope.ts'

const CLASS_NAME = /^[a-z]\w*(::[a-z]\w*)*$/
const TYPE_NAME = /^(::)?[A-Z]\w*(::[A-Z]\w*)*$/

/** `Type[keys]`: a data type's parameters, references by title, or the attributes of a referenced resource. */
export function indexType(type: PType, keys: Value[], scope: Scope): Value {
  if (type instanceof ClassType) {
    return mapKeys(keys, type.className === null ? classNamed : (key) => attributeOf(type, key, scope))
  }
  if (!(type instanceof ResourceType)) return parameterize(type, keys)
  const { typeName, title } = type
  if (typeName !== null && title !== null && title !== '') return mapKeys(keys, (key) => attributeOf(type, key, scope))
  if (typeName !== null) return mapKeys(keys, (key) => titled(typeName, key))
  const [first = null, ...titles] = keys
  if (first instanceof ResourceType && titles.length === 0) return first
  const name =
    first instanceof ResourceType ? first.typeName : typeof first === 'string' ? capitalizeSegments(first) : null
  if (name === null) {
    const message = `First argument to Resource[] must be a resource type or a String. Got ${typeOf(first)}.`
    throw new WrongKeyError(first, message)
  }
  if (!TYPE_NAME.test(name)) {
    throw new WrongKeyError(
      first,
      `Illegal type reference. The given name '${name}' does not conform to the naming rule`,
    )
  }
  const spelled = capitalizeSegments(canonicalName(name))
  return titles.length === 0
    ? new ResourceType(spelled, null)
    : mapKeys(titles, (key) => titled(spelled, key, 'Resource'))
}

/** One key gives one result; several, or an array, give an array. Undef keys are skipped. */
function mapKeys(keys: Value[], convert: (key: Value) => Value): Value {
  const [first = null] = keys
  if (keys.length === 1 && !Array.isArray(first)) return first === null ? null : convert(first)
  return flatten(keys)
    .filter((key) => key !== null)
    .map(convert)
}

/** `written` is the name before the brackets. */
function titled(typeName: string, title: Value, written = typeName): ResourceType {
  if (typeof title === 'string') return new ResourceType(typeName, title)
  const message = `Error creating type specialization of ${withArticle(written)}-Type, Cannot use ${typeOf(title)} where a resource title String is expected`
  throw new WrongKeyError(title, message)
}

function classNamed(key: Value): ClassType {
  if (typeof key !== 'string') {
    throw new WrongKeyError(
      key,
      `Illegal Class name in class reference. ${capitalLabelOf(key)} cannot be used where a String is expected`,
    )
  }
  const name = canonicalName(key)
  if (CLASS_NAME.test(name)) return new ClassType(name)
  const rule = String.raw`/^((::)?[a-z_]\w*)(::[a-z]\w*)*$/`
  throw new WrongKeyError(key, `Illegal name. The given name '${key}' does not conform to the naming rule ${rule}`)
}

function attributeOf(type: ResourceType | ClassType, name: Value, { compilation }: Scope): Value {
  compilation.layout.tracker.noteNodeState()
  const resource = compilation.catalog.resolve(toReference(type))
  if (!resource) throw new PuppetError('UNKNOWN_RESOURCE', `Resource not found: ${type}`)
  const kind = resource.resourceKind
  if (
    typeof name !== 'string' ||
    (kind.info ? kind.lacksAttribute(name) : !compilation.definitions.of(resource)?.accepts(name))
  ) {
    throw new PuppetError(
      'UNKNOWN_PARAMETER',
      `The resource ${type} does not have a parameter called '${stringify(name)}'`,
    )
  }
  const value = resource.get(name) ?? null
  if (value !== null) return value
  const defaults: Parameter[] = []
  resource.container?.fillDefaults(resource.type, defaults)
  return findParameter(defaults, name)?.value ?? null
}

function typeOf(value: Value): PType {
  return inferType(value, 'generalized')
}
