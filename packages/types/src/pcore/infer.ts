import { PRegexp } from '../regexp/regexp.ts'
import { SemVerRange } from '../semver/range.ts'
import { SemVer } from '../semver/semver.ts'
import { Timespan } from '../time/timespan.ts'
import { Timestamp } from '../time/timestamp.ts'
import { Binary } from '../values/binary.ts'
import { PHash } from '../values/hash.ts'
import { PIterator } from '../values/iterator.ts'
import { PFloat } from '../values/numbers.ts'
import { Uri } from '../values/uri.ts'
import { DEFAULT, ObjectValue, type RichValue, Sensitive, type Value } from '../values/value.ts'
import { ANY, BinaryType, BooleanType, DefaultType, UNDEF, UNIT } from './basic.ts'
import { variantOf } from './choices.ts'
import { ArrayType, HashType } from './collections.ts'
import { commonType } from './common-type.ts'
import { IteratorType } from './iterable.ts'
import { FloatType, IntegerType } from './numeric.ts'
import { ObjectInstance } from './object/instance.ts'
import { defineObjectType } from './object/object-type.ts'
import { ParameterizedObjectType } from './object/parameterized.ts'
import { RuntimeType } from './opaque.ts'
import { SemVerRangeType, SemVerType } from './semver.ts'
import { EnumType, RegexpType, StringType } from './strings.ts'
import { StructType } from './struct.ts'
import { TimespanType, TimestampType } from './time.ts'
import { TupleType } from './tuple.ts'
import { PType } from './type.ts'
import { UriType } from './uri.ts'
import { SensitiveType, TypeType } from './wrappers.ts'

/** The three answers of Puppet's `type()`: a type for each element, one for all elements, or that without ranges. */
export function inferType(value: Value, detail: 'detailed' | 'reduced' | 'generalized'): PType {
  if (detail === 'detailed') return detailedType(value)
  return detail === 'reduced' ? reducedType(value) : reducedType(value).generalize()
}

function detailedType(value: Value): PType {
  if (Array.isArray(value) && value.length > 0) return new TupleType(value.map(detailedType))
  if (value instanceof SemVer) return new SemVerType([SemVerRange.exactly(value)])
  if (!(value instanceof PHash) || value.size === 0) return reducedType(value)
  const keys = value.keys()
  if (keys.every((key) => typeof key === 'string' && key !== '')) {
    return new StructType(
      Array.from(value.entries(), ([key, item]) => ({ name: String(key), optional: false, type: detailedType(item) })),
    )
  }
  const valueType = variantOf(Array.from(value.values(), detailedType))
  return new HashType(variantOf(keys.map(detailedType)), valueType, IntegerType.exactly(value.size))
}

function reducedType(value: Value): PType {
  if (value === null) return UNDEF
  if (typeof value === 'string') return StringType.exactly(value)
  if (typeof value === 'boolean') return new BooleanType(value)
  if (typeof value !== 'object') return IntegerType.exactly(value)
  if (Array.isArray(value)) return new ArrayType(typeOfAll(value), IntegerType.exactly(value.length))
  if (!(value instanceof PHash)) return richValueType(value)
  return new HashType(typeOfAll(value.keys()), typeOfAll(value.values()), IntegerType.exactly(value.size))
}

function typeOfAll(values: readonly Value[]): PType {
  if (values.length === 0) return UNIT
  // Joining strings one by one would sort an ever longer Enum each time.
  if (values.length > 2 && values.every((value) => typeof value === 'string') && new Set(values).size > 1) {
    return new EnumType(values)
  }
  return values.map(reducedType).reduce((all, type) => commonType(all, type))
}

function richValueType(value: RichValue): PType {
  if (value instanceof PFloat) return new FloatType(value.value, value.value)
  if (value instanceof PType) return new TypeType(value)
  if (value instanceof PRegexp) return new RegexpType(value)
  if (value instanceof Sensitive) return new SensitiveType(reducedType(value.value))
  if (value instanceof Timestamp) return new TimestampType(value, value)
  if (value instanceof Timespan) return new TimespanType(value, value)
  if (value instanceof SemVer) return new SemVerType()
  if (value instanceof SemVerRange) return new SemVerRangeType()
  if (value instanceof Binary) return new BinaryType()
  if (value instanceof Uri) return UriType.like(value)
  if (value instanceof PIterator) return new IteratorType(value.elementType ?? ANY)
  if (value instanceof ObjectInstance) return ParameterizedObjectType.of(value)
  if (value instanceof ObjectValue) return defineObjectType(value.typeName, () => new PHash())
  return value === DEFAULT ? new DefaultType() : new RuntimeType()
}
