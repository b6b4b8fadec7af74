import { PHash } from '../values/hash.ts'
import { AliasType } from './alias.ts'
import { ANY, BinaryType, BOOLEAN, DefaultType, SCALAR, SCALAR_DATA, UNDEF } from './basic.ts'
import { CallableType } from './callable.ts'
import { CatalogEntryType, ClassType, ResourceType } from './catalog-entry.ts'
import { NotUndefType, OptionalType, VariantType } from './choices.ts'
import { ArrayType, COLLECTION, HashType } from './collections.ts'
import { coreTypeFromText } from './from-text.ts'
import { InitType } from './init.ts'
import { IterableType, IteratorType } from './iterable.ts'
import { lazy } from './lazy.ts'
import { FLOAT, INTEGER, NUMERIC } from './numeric.ts'
import { annotationTypes, deferredType, errorType } from './object/built-in.ts'
import { defineObjectType, ObjectType } from './object/object-type.ts'
import { TypeSetType } from './object/type-set.ts'
import { RuntimeType, TypeReferenceType } from './opaque.ts'
import { SemVerRangeType, SemVerType } from './semver.ts'
import { EnumType, PatternType, RegexpType, STRING } from './strings.ts'
import { StructType } from './struct.ts'
import { TimespanType, TimestampType } from './time.ts'
import { TupleType } from './tuple.ts'
import type { PType } from './type.ts'
import { UriType } from './uri.ts'
import { SensitiveType, TypeType } from './wrappers.ts'

function builtInAlias(name: string, text: string): PType {
  return new AliasType(name, () => coreTypeFromText(text), true)
}

function pcoreAlias(name: string, pattern: RegExp): PType {
  return new AliasType(`Pcore::${name}`, () => coreTypeFromText(`Pattern[/\\A${pattern.source}\\z/]`))
}

export const dataType: () => PType = lazy(() =>
  builtInAlias('Data', 'Variant[ScalarData, Undef, Hash[String, Data], Array[Data]]'),
)

export const richDataType: () => PType = lazy(() =>
  builtInAlias(
    'RichData',
    `Variant[Scalar, SemVerRange, Binary, Sensitive, Type, TypeSet, URI, Object, Undef, Default,
      Hash[RichDataKey, RichData], Array[RichData]]`,
  ),
)

const typesByName = lazy((): ReadonlyMap<string, PType> => {
  const typeName = /[A-Z]\w*(?:::[A-Z]\w*)*/
  const classes = [
    ...[ArrayType, BinaryType, CallableType, CatalogEntryType, ClassType, DefaultType, EnumType, HashType, InitType],
    ...[IterableType, IteratorType, NotUndefType, ObjectType, OptionalType, PatternType, RegexpType, ResourceType],
    ...[RuntimeType, SemVerRangeType, SemVerType, SensitiveType, StructType, TimespanType, TimestampType, TupleType],
    ...[TypeReferenceType, TypeSetType, TypeType, UriType, VariantType],
  ]
  const types = [
    ...[ANY, BOOLEAN, COLLECTION, FLOAT, INTEGER, NUMERIC, SCALAR, SCALAR_DATA, STRING, UNDEF],
    ...classes.map((Kind: new () => PType) => new Kind()),
    ...[dataType(), richDataType(), deferredType(), errorType()],
    builtInAlias('RichDataKey', 'Variant[String, Numeric]'),
    builtInAlias('Puppet::LookupKey', 'RichDataKey'),
    builtInAlias('Puppet::LookupValue', 'RichData'),
    defineObjectType('Puppet::LookupContext', () => new PHash()),
    ...annotationTypes(),
    defineObjectType('Pcore', () => new PHash()),
    pcoreAlias('MemberName', /[a-z_]\w*/),
    pcoreAlias('SimpleTypeName', /[A-Z]\w*/),
    pcoreAlias('TypeName', typeName),
    pcoreAlias('QRef', typeName),
  ]
  return new Map(types.map((type) => [type.name.toLowerCase(), type]))
})

/** A type that every environment has, by its name in any case. Unit has no name in Puppet code. */
export function coreType(name: string): PType | undefined {
  return typesByName().get((name.startsWith('::') ? name.slice(2) : name).toLowerCase())
}

export function coreTypeNames(): string[] {
  return Array.from(typesByName().values(), (type) => type.name)
}
