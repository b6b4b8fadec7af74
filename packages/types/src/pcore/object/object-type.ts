import { PuppetError } from '@pupcat/diagnostics'
import { describeSignatureMismatch, Signature } from '../../mismatch/signature.ts'
import { PHash } from '../../values/hash.ts'
import { type Block, ObjectValue, type Value } from '../../values/value.ts'
import { acceptsUndef } from '../basic.ts'
import { StructType } from '../struct.ts'
import { PLAIN_TEXT, PType, type TextStyle } from '../type.ts'
import { invalidDefinition, type ObjectDefinition, type ObjectMember, readDefinition } from './definition.ts'
import { definitionHash, definitionText } from './definition-text.ts'
import { ObjectInstance } from './instance.ts'
import { ParameterizedObjectType } from './parameterized.ts'

/** Behaviour that an Object type gets from outside the language, such as from a Ruby class. */
export interface ObjectImplementation {
  /** Turns the checked arguments of `new`, by name and without defaults, into the attributes of the instance. */
  construct?(given: PHash, type: ObjectType): PHash
  /** Runs a function, whose arguments are already checked, or reads a derived attribute. */
  call(instance: ObjectInstance, name: string, args: Value[], block: Block | undefined): Value
}

/** The two forms of `new`: with a hash, and with the attributes in order. */
interface Constructors {
  readonly byName: Signature
  readonly byPosition: Signature
}

/** A named Object type. `definition` runs on first use, so it may refer to the type itself. */
export function defineObjectType(
  name: string,
  definition: () => PHash,
  implementation?: ObjectImplementation,
): ObjectType {
  return new ObjectType(name, definition, implementation)
}

export class ObjectType extends PType {
  private knownDefinition: ObjectDefinition | undefined
  private knownConstructors: Constructors | undefined
  private isResolving: boolean

  constructor(
    name = 'Object',
    readonly source: () => PHash = () => new PHash(),
    private readonly ownImplementation: ObjectImplementation | undefined = undefined,
  ) {
    super(name)
    this.knownDefinition = undefined
    this.knownConstructors = undefined
    this.isResolving = false
  }

  /** `Object[{...}]`, whose hash may give it a name. */
  static anonymous(source: () => PHash): ObjectType {
    const name = source().get('name')
    return new ObjectType(typeof name === 'string' ? name : undefined, source)
  }

  get isNamed(): boolean {
    return this.name !== 'Object'
  }

  get definition(): ObjectDefinition {
    if (this.knownDefinition !== undefined) return this.knownDefinition
    if (this.isResolving) throw invalidDefinition(`The Object type '${this.name}' inherits from itself`)
    this.isResolving = true
    try {
      this.knownDefinition = readDefinition(this.name, this.source())
      return this.knownDefinition
    } finally {
      this.isResolving = false
    }
  }

  get implementation(): ObjectImplementation | undefined {
    return this.ownImplementation ?? this.definition.parent?.implementation
  }

  /** Reports now any mistake in the definition, unless that is being read. */
  checked(): this {
    if (!this.isResolving) void this.definition
    return this
  }

  /** The hash that declares it. */
  initHash(): PHash {
    return definitionHash(this.definition, this.isNamed ? this.name : undefined)
  }

  /** The attributes that an instance stores. */
  storedAttributes(): ObjectMember[] {
    const members = [...this.definition.members.values()]
    return members.filter(({ role, kind }) => role === 'attribute' && kind !== 'constant' && kind !== 'derived')
  }

  signatures(): Signature[] {
    const { byName, byPosition } = this.constructors()
    return [byName, byPosition]
  }

  /** Puppet's `new`. */
  instantiate(args: Value[]): ObjectInstance {
    const given = this.argumentsByName(args)
    return new ObjectInstance(this, this.implementation?.construct?.(given, this) ?? given)
  }

  isInstance(value: Value): boolean {
    if (value instanceof ObjectInstance) return value.type === this || this.covers(value.type)
    if (value instanceof ObjectValue && value.typeName === this.name) return true
    return value instanceof PType && this.isRoot
  }

  override covers(other: PType): boolean {
    const type = other instanceof ParameterizedObjectType ? other.base : other
    if (!(type instanceof ObjectType)) return false
    if (this.isRoot || this.equals(type)) return true
    const parent = type.definition.parent
    return parent !== undefined && this.covers(parent)
  }

  override text(style: TextStyle = PLAIN_TEXT): string {
    const localName = style.localNames?.get(this)
    if (!style.expand && (this.isNamed || !style.exact)) return localName ?? this.name
    const hash = this.initHash()
    if (localName !== undefined) hash.delete('name')
    return definitionText(hash, style)
  }

  override toString(): string {
    return this.expandedText()
  }

  /** Plain `Object`, which all others descend from. */
  private get isRoot(): boolean {
    return !this.isNamed && this.source().size === 0
  }

  private argumentsByName(args: Value[]): PHash {
    const { byName, byPosition } = this.constructors()
    if (args[0] instanceof PHash && byName.accepts(args, undefined)) return args[0]
    if (byPosition.accepts(args, undefined)) {
      const needed = this.storedAttributes().filter(({ value }) => value === undefined).length
      if (args.length < needed && this.implementation === undefined) {
        throw new PuppetError(
          'BAD_ARGUMENTS',
          `wrong number of arguments (given ${args.length}, expected ${needed} or more)`,
        )
      }
      return new PHash(byPosition.parameters.slice(0, args.length).map(({ name }, at) => [name, args[at] ?? null]))
    }
    const subject = `'new_${this.isNamed ? this.name : ''}'`
    throw new PuppetError('BAD_ARGUMENTS', describeSignatureMismatch(subject, this.signatures(), args, undefined))
  }

  private constructors(): Constructors {
    this.knownConstructors ??= constructorsFor(this.storedAttributes())
    return this.knownConstructors
  }
}

function constructorsFor(attributes: readonly ObjectMember[]): Constructors {
  const isOptional = ({ value, type }: ObjectMember): boolean => value !== undefined || acceptsUndef(type)
  const members = attributes.map((member) => ({ name: member.name, optional: isOptional(member), type: member.type }))
  const required = members.filter((member) => !member.optional).length
  const ordered = attributes.toSorted((a, b) => Number(a.value !== undefined) - Number(b.value !== undefined))
  return {
    byName: new Signature([{ name: 'hash', type: new StructType(members), optional: false, repeated: false }]),
    byPosition: new Signature(
      ordered.map(({ name, type }, at) => ({ name, type, optional: at >= required, repeated: false })),
    ),
  }
}
