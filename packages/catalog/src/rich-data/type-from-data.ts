import { PuppetError } from '@pupcat/diagnostics'
import {
  AliasType,
  ANY,
  CallableType,
  coreType,
  DEFAULT,
  IntegerType,
  NotUndefType,
  ObjectType,
  OptionalType,
  PHash,
  PType,
  parameterize,
  StringType,
  TupleType,
  UNIT,
  type Value,
} from '@pupcat/types'
import { PCORE_PREFIX } from './keys.ts'

/** The inverse of `typeToData`, given attributes that are already converted. A Struct's element becomes a pair. */
export function typeFromData(typeName: string, attributes: PHash): Value {
  const get = (name: string): Value => attributes.get(name) ?? null
  const typeAt = (name: string): PType | null => {
    const value = get(name)
    return value instanceof PType ? value : null
  }
  const kind = typeName.slice(PCORE_PREFIX.length).replace(/Type$/, '')
  switch (kind) {
    case 'Unit':
      return UNIT
    case 'StructElement': {
      const key = typeAt('key_type')
      return [key instanceof OptionalType ? key : new NotUndefType(key), get('value_type')]
    }
    case 'TypeAlias':
      return new AliasType(String(get('name')), () => typeAt('resolved_type') ?? ANY)
    case 'Object': {
      const definition = get('_pcore_init_hash')
      return ObjectType.anonymous(() => (definition instanceof PHash ? definition : new PHash()))
    }
    case 'ObjectTypeExtension':
      return parameterize(typeAt('base_type') ?? ANY, [get('init_parameters')].flat())
    case 'Callable': {
      const parameters = get('param_types')
      return new CallableType(
        parameters instanceof TupleType ? parameters : null,
        typeAt('block_type'),
        typeAt('return_type'),
      )
    }
  }
  const text = get('size_type_or_value')
  if (typeof text === 'string') return StringType.exactly(text)
  const base = coreType(kind)
  if (!base) throw new PuppetError('BAD_DATA', `No implementation mapping found for Puppet Type ${typeName}`)
  const args = Array.from(attributes.entries(), ([name, value]) => argumentsFor(name, value)).flat()
  if (kind === 'Hash' && args.length === 1) args.push(ANY)
  return args.length === 0 ? base : parameterize(base, args)
}

/** What an attribute adds between the brackets of its type. Attributes come in the order of the type's parameters. */
function argumentsFor(name: Value, value: Value): Value[] {
  if (String(name).startsWith('size_type') && value instanceof IntegerType) {
    return [value.from, value.to].map((bound) => (bound === Infinity || bound === -Infinity ? DEFAULT : bound))
  }
  if (!Array.isArray(value)) return [value ?? DEFAULT]
  if (name !== 'elements' || value.length === 0) return value
  return [new PHash(value.filter(Array.isArray).map(([key, type]) => [key, type]))]
}
