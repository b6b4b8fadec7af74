import { AliasType, iterate, PHash, type PType, type Value } from '@pupcat/types'
import { readType, typeKind } from '../../api/data-types.ts'
import { untilStopped } from '../core/kernel.ts'
import { decline } from '../runtime/decline.ts'
import { Enumerator } from '../runtime/enumerator.ts'
import { asArray, asName } from '../runtime/expect.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { toPuppet } from './to-puppet.ts'

const TYPES = 'Puppet::Pops::Types'
const WRAPPER = 'TypeWithContained'

/** Each class by the middle of its name: its parent, and the readers that it adds. lib/puppet/pops/types.rb agrees. */
const CLASSES: Readonly<Record<string, readonly [parent: string, readers?: string]>> = {
  Array: ['Collection', 'element_type'],
  Binary: ['Any'],
  Boolean: ['ScalarData', 'value'],
  Callable: ['Any', 'param_types block_type return_type size_range'],
  CatalogEntry: ['Any'],
  Class: ['CatalogEntry', 'class_name'],
  Collection: ['Any', 'size_type size_range'],
  Default: ['Any'],
  Enum: ['ScalarData', 'values case_insensitive?'],
  Float: ['Numeric'],
  Hash: ['Collection', 'key_type value_type element_type'],
  Init: [WRAPPER],
  Integer: ['Numeric', 'range finite_range? size'],
  Iterable: [WRAPPER, 'element_type'],
  Iterator: [WRAPPER, 'element_type'],
  NotUndef: [WRAPPER],
  Numeric: ['ScalarData', 'from to numeric_from numeric_to unbounded?'],
  Object: ['Any'],
  Optional: [WRAPPER, 'optional_type'],
  Pattern: ['ScalarData', 'patterns'],
  Regexp: ['Scalar', 'pattern regexp'],
  Resource: ['CatalogEntry', 'type_name title downcased_name'],
  Runtime: ['Any', 'runtime runtime_type_name'],
  Scalar: ['Any'],
  ScalarData: ['Scalar'],
  SemVer: ['Scalar'],
  SemVerRange: ['Any'],
  Sensitive: [WRAPPER],
  String: ['ScalarData', 'value values size_type size_type_or_value'],
  Struct: ['Any'],
  Timespan: ['Scalar'],
  Timestamp: ['Scalar'],
  Tuple: ['Any', 'types size_type size_range'],
  Type: [WRAPPER],
  TypeAlias: ['Any', 'resolved_type'],
  TypeReference: ['Any', 'type_string'],
  [WRAPPER]: ['Any', 'type'],
  Undef: ['Any'],
  URI: ['Any'],
  Variant: ['Any', 'types'],
}

/** What `each` on a type and `Iterable.asserted_iterable` give. */
export class PuppetIterator extends Enumerator {
  constructor(readonly source: Value) {
    super((block) => {
      for (const item of iterate(source) ?? decline('a value that is not iterable')) block.yield1(item)
      return source
    })
  }

  override get classRef(): string {
    return `${TYPES}::Iterator`
  }
}

function iteratorMethods(): Methods<PuppetIterator> {
  return {
    plain: { 'hash_style?': (self) => self.source instanceof PHash },
    withBlock: {
      each(self, block) {
        return untilStopped(this.world, () => self.each(block)) ?? self
      },
    },
  }
}

/** A key of a Struct: its name, its type and its value's type. */
type StructElement = Wrapper<Value[]>

function read(type: PType, reader: string): Value {
  const value = readType(type, reader)
  return value === undefined ? decline(`${reader} of this type`) : value
}

function elementsOf(type: PType): StructElement[] {
  return asArray(read(type, 'members')).map((member) => new Wrapper(`${TYPES}::PStructElement`, asArray(member)))
}

function walking(itemsOf: (type: PType) => Value): Methods<PType> {
  const each = (type: PType, block: Proc): Value => {
    const items = itemsOf(type)
    for (const item of iterate(items) ?? decline('a type that is not iterable')) block.yield1(item)
    return items === type ? new PuppetIterator(type) : items
  }
  return { withBlock: { each }, plain: { each: (type) => new PuppetIterator(itemsOf(type)) } }
}

/** An alias passes on what it does not know itself. */
function aliasMethods(): Methods<PType> {
  const readers = Object.values(CLASSES).flatMap(([, names]) => names?.split(' ') ?? [])
  const passedOn = (name: string): Variadic<PType> =>
    function (self, args, block) {
      return self instanceof AliasType ? send(this, self.target, name, args, block) : decline(name)
    }
  return {
    plain: { 'respond_to?': (_, name) => asName(name) !== 'unwrap' && decline('respond_to? on a type alias') },
    variadic: Object.fromEntries([...readers, 'each', 'elements', 'map'].map((name) => [name, passedOn(name)])),
  }
}

function extraMethods(kind: string): Methods<PType>[] {
  if (kind === 'Enum' || kind === 'Integer') return [walking((type) => type)]
  if (kind === 'Tuple' || kind === 'Variant') return [walking((type) => read(type, 'types'))]
  if (kind === 'Struct') return [walking(elementsOf), { plain: { elements: elementsOf } }]
  return kind === 'TypeAlias' ? [aliasMethods()] : []
}

function classDefinition(kind: string, parent: string, readers: string | undefined): Definition {
  const entries = readers?.split(' ').map((name) => [name, (self: PType): Value => read(self, name)])
  return {
    parent: `${TYPES}::P${parent}Type`,
    includes: /^(?:Struct|Tuple|Variant)$/.test(kind) ? ['Enumerable'] : [],
    methods: [{ plain: Object.fromEntries(entries ?? []) }, ...extraMethods(kind)],
  }
}

/** Data types as values. */
export function dataTypeDefinitions(asType: (value: Value) => PType): Definitions {
  const anyMethods: Methods<PType> = {
    plain: {
      to_s: (self) => self.toString(),
      name: (self) => self.name,
      simple_name: typeKind,
      'instance?'(self, value) {
        return self.isInstance(toPuppet(this.world, value))
      },
      'assignable?': (self, other) => self.isAssignableFrom(asType(other)),
    },
  }
  const part =
    (index: number) =>
    (self: StructElement): Value =>
      self.content[index] ?? null
  const classes = Object.entries(CLASSES).map(([kind, [parent, readers]]) => [
    `${TYPES}::P${kind}Type`,
    (): Definition => classDefinition(kind, parent, readers),
  ])
  return {
    ...Object.fromEntries(classes),
    [`${TYPES}::PAnyType`]: () => ({ parent: 'Object', methods: [anyMethods] }),
    [`${TYPES}::PStructElement`]: () => ({
      parent: 'Object',
      methods: [{ plain: { name: part(0), key_type: part(1), value_type: part(2) } }],
    }),
    [`${TYPES}::Iterator`]: () => ({
      parent: 'Enumerator',
      methods: [iteratorMethods()],
    }),
  }
}
