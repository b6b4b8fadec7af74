import type { Value } from '../../values/value.ts'
import { ClassType, ResourceType } from '../catalog-entry.ts'
import { capitalLabelOf } from '../label.ts'
import type { PType } from '../type.ts'
import { badArguments, checkCount, generalName, wrongArgument } from './arguments.ts'

/** `apache::vhost` as `Apache::Vhost`. A name that already starts with a capital is left as it is. */
export function capitalizeSegments(name: string): string {
  const first = name.charCodeAt(0)
  if (first >= 65 && first <= 90) return name
  const lower = name.toLowerCase()
  let capitalized = ''
  for (let start = 0; start < lower.length; ) {
    const separator = lower.indexOf('::', start)
    const end = separator < 0 ? lower.length : separator + 2
    const letter = lower.charCodeAt(start)
    capitalized +=
      String.fromCharCode(letter >= 97 && letter <= 122 ? letter - 32 : letter) + lower.slice(start + 1, end)
    start = end
  }
  return capitalized
}

function resourceTypeName(value: Value): string {
  const name = typeof value === 'string' ? capitalizeSegments(value) : value instanceof ResourceType && value.typeName
  if (typeof name !== 'string') {
    throw badArguments(`First argument to Resource[] must be a resource type or a String. Got ${generalName(value)}.`)
  }
  if (/^(?:::)?[A-Z]\w*(?:::[A-Z]\w*)*$/.test(name)) return name
  throw badArguments(`Illegal type reference. The given name '${name}' does not conform to the naming rule`)
}

export function resourceType(args: Value[], base: PType): PType {
  const known = base instanceof ResourceType ? base.typeName : null
  checkCount(base.toString(), args.length, 1, known === null ? 2 : 1)
  const typeName = known ?? resourceTypeName(args[0] ?? null)
  const title = args[known === null ? 1 : 0]
  if (title === undefined || typeof title === 'string') return new ResourceType(typeName, title)
  throw wrongArgument(base, title, 'a resource title String')
}

export function classType(args: Value[], base: PType): PType {
  checkCount(base.toString(), args.length, 1)
  const [given = null] = args
  if (typeof given !== 'string') {
    const label = capitalLabelOf(given)
    throw badArguments(`Illegal Class name in class reference. ${label} cannot be used where a String is expected`)
  }
  const name = given.toLowerCase().replace(/^::/, '')
  if (/^(?:::)?[a-z]\w*(?:::[a-z]\w*)*$/.test(name)) return new ClassType(name)
  const rule = String.raw`/^((::)?[a-z_]\w*)(::[a-z]\w*)*$/`
  throw badArguments(`Illegal name. The given name '${given}' does not conform to the naming rule ${rule}`)
}
