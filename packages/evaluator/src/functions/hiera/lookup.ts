import type { LookupRequest } from '@pupcat/hiera'
import { type Block, PHash, PType, type Value } from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { defineFunctions, type FunctionTable, on } from '../builtin.ts'

const OPTIONS =
  'value_type => Optional[ValueType], default_value => Optional[DefaultValueType], override => Optional[Hash[String, Any]], ' +
  'default_values_hash => Optional[Hash[String, Any]], merge => Optional[MergeType]'

const TYPES = {
  NameType: 'Variant[String, Array[String]]',
  ValueType: 'Type',
  DefaultValueType: 'Any',
  MergeType: 'Variant[String[1], Hash[String, Scalar]]',
  OptionsWithName: `Struct[{name => NameType, ${OPTIONS}}]`,
  OptionsWithoutName: `Struct[{${OPTIONS}}]`,
}

/** A block wins over a default value. Undefined when there is neither. */
export function fallbackOf(name: Value, value: Value | undefined, block: Block | undefined): LookupRequest['fallback'] {
  if (block) return { label: 'Value returned from default block', value: () => block.call([name]) }
  return value === undefined ? undefined : { label: 'Default value', value: () => value }
}

function lookUp(
  scope: Scope,
  name: Value,
  type: Value | undefined,
  merge: Value | undefined,
  fallback?: LookupRequest['fallback'],
  options?: PHash,
): Value {
  const request: LookupRequest = {
    names: Array.isArray(name) ? name.map(String) : [String(name)],
    type: type instanceof PType ? type : undefined,
    merge,
    overrides: hashOf(options?.get('override')),
    defaults: hashOf(options?.get('default_values_hash')),
    fallback,
  }
  return scope.compilation.hiera.answer(request, scope)
}

function lookUpWithOptions(scope: Scope, givenName: Value | undefined, given: Value, block: Block | undefined): Value {
  const options = hashOf(given)
  const name = givenName ?? options?.get('name') ?? null
  const fallback = fallbackOf(name, options?.get('default_value'), block)
  return lookUp(scope, name, options?.get('value_type'), options?.get('merge'), fallback, options)
}

function hashOf(value: Value | undefined): PHash | undefined {
  return value instanceof PHash ? value : undefined
}

export const LOOKUP_FUNCTIONS: FunctionTable = defineFunctions({
  lookup: () => [
    on(
      ['NameType $name', 'ValueType $value_type?', 'MergeType $merge?'],
      ([name, type, merge], _, scope) => lookUp(scope, name, type, merge),
      TYPES,
    ),
    on(
      [
        'NameType $name',
        'Optional[ValueType] $value_type',
        'Optional[MergeType] $merge',
        'DefaultValueType $default_value',
      ],
      ([name, type, merge, value], _, scope) => lookUp(scope, name, type, merge, fallbackOf(name, value, undefined)),
      TYPES,
    ),
    on(
      ['NameType $name', 'ValueType $value_type?', 'MergeType $merge?', 'Callable[1, 1] &block'],
      ([name, type, merge], block, scope) => lookUp(scope, name, type, merge, fallbackOf(name, undefined, block)),
      TYPES,
    ),
    on(
      ['OptionsWithName $options_hash', 'Callable[1, 1] &block?'],
      ([options], block, scope) => lookUpWithOptions(scope, undefined, options, block),
      TYPES,
    ),
    on(
      ['NameType $name', 'OptionsWithoutName $options_hash', 'Callable[1, 1] &block?'],
      ([name, options], block, scope) => lookUpWithOptions(scope, name, options, block),
      TYPES,
    ),
  ],
})
