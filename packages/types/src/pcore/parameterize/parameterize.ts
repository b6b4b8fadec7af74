import { PuppetError } from '@pupcat/diagnostics'
import { PHash } from '../../values/hash.ts'
import type { Value } from '../../values/value.ts'
import { AliasType } from '../alias.ts'
import { DefaultType } from '../basic.ts'
import { ClassType } from '../catalog-entry.ts'
import { InitType } from '../init.ts'
import { IterableType, IteratorType } from '../iterable.ts'
import { labelOf } from '../label.ts'
import { lazy } from '../lazy.ts'
import { literalText } from '../literal.ts'
import { ObjectType } from '../object/object-type.ts'
import { ParameterizedObjectType } from '../object/parameterized.ts'
import { TypeSetType } from '../object/type-set.ts'
import { TypeReferenceType } from '../opaque.ts'
import type { PType } from '../type.ts'
import { SensitiveType, TypeType } from '../wrappers.ts'
import { badArguments, checkCount, checkEach, flatten, isBound, typeArgument } from './arguments.ts'
import * as containers from './containers.ts'
import * as references from './references.ts'
import * as scalars from './scalars.ts'

type Builder = (args: Value[], base: PType) => PType

/** Most types take an array of parameters as if its elements had been written out. */
function flat(build: Builder): Builder {
  return (args, base) => build(flatten(args), base)
}

function wrapping(Wrapper: new (type: PType) => PType): Builder {
  return flat((args, base) => new Wrapper(containers.soleType(args, base)))
}

function definitionOf(args: Value[], base: PType): () => PHash {
  checkCount(`${base.name}-Type`, args.length, 1)
  const [hash] = checkEach(base, args, 1, 'Hash', (arg) => arg instanceof PHash)
  return () => hash
}

const builders = lazy(
  (): ReadonlyMap<string, Builder> =>
    new Map<string, Builder>([
      ['Array', flat(containers.arrayType)],
      ['Boolean', flat(scalars.booleanType)],
      ['Callable', containers.callableType],
      ['Class', flat(references.classType)],
      ['Collection', flat(containers.collectionType)],
      ['Enum', flat(scalars.enumType)],
      ['Float', flat(scalars.floatType)],
      ['Hash', flat(containers.hashType)],
      ['Init', (args, base) => new InitType(typeArgument(base, args[0]), args.slice(1))],
      ['Integer', flat(scalars.integerType)],
      ['Iterable', wrapping(IterableType)],
      ['Iterator', wrapping(IteratorType)],
      ['NotUndef', flat(containers.notUndefType)],
      ['Object', flat((args, base) => ObjectType.anonymous(definitionOf(args, base)).checked())],
      ['Optional', flat(containers.optionalType)],
      ['Pattern', flat(scalars.patternType)],
      ['Regexp', flat(scalars.regexpType)],
      ['Resource', flat(references.resourceType)],
      ['Runtime', flat(scalars.runtimeType)],
      ['SemVer', flat(scalars.semVerType)],
      ['Sensitive', wrapping(SensitiveType)],
      ['String', flat(scalars.stringType)],
      ['Struct', containers.structType],
      ['Timespan', flat(scalars.timespanType)],
      ['Timestamp', flat(scalars.timestampType)],
      ['Tuple', flat(containers.tupleType)],
      ['Type', wrapping(TypeType)],
      ['TypeSet', flat((args, base) => TypeSetType.anonymous(definitionOf(args, base)))],
      ['URI', flat(scalars.uriType)],
      ['Variant', flat(containers.variantType)],
    ]),
)

function builderFor(base: PType): Builder | undefined {
  if (base instanceof ObjectType && base.isNamed) return (args) => ParameterizedObjectType.given(base, flatten(args))
  return base instanceof AliasType ? undefined : builders().get(base.name)
}

/** `Base[args]` in an expression. For Resource and Class it gives one reference. */
export function parameterize(base: PType, args: Value[]): PType {
  const build = builderFor(base)
  if (build !== undefined) return build(args, base)
  if (base instanceof TypeReferenceType) {
    throw new PuppetError('UNKNOWN_TYPE', `Resource type not found: ${base.reference}`)
  }
  throw new PuppetError('BAD_OPERATION', `Operator '[]' is not applicable to ${labelOf(base)}.`)
}

/** `Base[args]` in a type alias or in a string, which Puppet reads by slightly different rules. */
export function parameterizeInDefinition(base: PType, args: Value[]): PType {
  if (base instanceof TypeReferenceType) return new TypeReferenceType(base.reference + literalText(args))
  if (builderFor(base) === undefined) throw badArguments(`Not a parameterized type <${base.name}>`)
  // Its parent may be a type that is still being defined.
  if (base.name === 'Object') return ObjectType.anonymous(definitionOf(args, base))
  if (base.name === 'Class' && args.length === 1 && typeof args[0] === 'string')
    return new ClassType(args[0].replace(/^::/, ''))
  const isOnlySize = args.length === 2 && args.every(isBound)
  // With only a size, Puppet takes the keyword `default` for the missing types.
  if (isOnlySize && base.name === 'Array') return parameterize(base, [new DefaultType(), ...args])
  if (isOnlySize && base.name === 'Hash') return parameterize(base, [new DefaultType(), new DefaultType(), ...args])
  const isListed = base.name === 'Callable' || base.name === 'Init'
  if (!isListed && args.some(Array.isArray))
    throw badArguments(`The parameters of ${base.name} cannot be an Array here`)
  return parameterize(base, args)
}
