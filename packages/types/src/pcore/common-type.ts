import { ANY, SCALAR, SCALAR_DATA, UndefType, UnitType } from './basic.ts'
import { CallableType } from './callable.ts'
import { ClassType, ResourceType } from './catalog-entry.ts'
import { VariantType, variantOf } from './choices.ts'
import { ArrayType, HashType } from './collections.ts'
import { dataType, richDataType } from './core-types.ts'
import { FloatType, IntegerType, NUMERIC } from './numeric.ts'
import { EnumType, listedStrings, PatternType, RegexpType, STRING, StringType } from './strings.ts'
import type { PType } from './type.ts'
import { TypeType } from './wrappers.ts'

/** The one type that Puppet infers for elements of both types. Undef gives way to any other. */
export function commonType(a: PType, b: PType): PType {
  if (a instanceof UndefType) return b
  if (b instanceof UndefType) return a
  if (a instanceof UnitType) return b
  if (a.isAssignableFrom(b)) return a
  if (b.isAssignableFrom(a)) return b
  const holdsBoth = (type: PType): boolean => type.isAssignableFrom(a) && type.isAssignableFrom(b)
  return ofOneKind(a, b) ?? [NUMERIC, SCALAR_DATA, SCALAR, dataType(), richDataType()].find(holdsBoth) ?? ANY
}

function ofOneKind(a: PType, b: PType): PType | undefined {
  if (a instanceof ArrayType && b instanceof ArrayType) return new ArrayType(commonType(a.element, b.element))
  if (a instanceof HashType && b instanceof HashType) {
    return new HashType(commonType(a.key, b.key), commonType(a.value, b.value))
  }
  if (a instanceof IntegerType && b instanceof IntegerType) return a.union(b)
  if (a instanceof FloatType && b instanceof FloatType) return a.union(b)
  if (a instanceof PatternType && b instanceof PatternType) return new PatternType([...a.patterns, ...b.patterns])
  if (a instanceof VariantType && b instanceof VariantType) return variantOf([a, b])
  if (a instanceof RegexpType && b instanceof RegexpType) return new RegexpType()
  if (a instanceof CallableType && b instanceof CallableType) return new CallableType()
  if (a instanceof ClassType && b instanceof ClassType) return new ClassType()
  if (a instanceof ResourceType && b instanceof ResourceType) {
    return new ResourceType(a.typeName === b.typeName ? a.typeName : null)
  }
  if (a instanceof TypeType && b instanceof TypeType)
    return new TypeType(a.type && b.type && commonType(a.type, b.type))
  return commonStringType(a, b)
}

function commonStringType(a: PType, b: PType): PType | undefined {
  if (![a, b].every((type) => type instanceof StringType || type instanceof EnumType)) return undefined
  const lists = [listedStrings(a), listedStrings(b)]
  if (lists.every((list) => list.length > 0)) return new EnumType(lists.flat())
  if (!(a instanceof StringType && b instanceof StringType)) return new EnumType()
  return a.size && b.size ? new StringType(a.size.union(b.size)) : STRING
}
