import { assertInstance } from '../../mismatch/describe.ts'
import { PHash } from '../../values/hash.ts'
import { DEFAULT, type Value } from '../../values/value.ts'
import { impliesConstraints, meetsConstraints } from '../constraints.ts'
import { literalText } from '../literal.ts'
import { badArguments } from '../parameterize/arguments.ts'
import { PType, type TextStyle } from '../type.ts'
import { ObjectInstance } from './instance.ts'
import type { ObjectType } from './object-type.ts'

/** An Object type with values for its type parameters, such as `Error['timeout']`. */
export class ParameterizedObjectType extends PType {
  constructor(
    readonly base: ObjectType,
    readonly constraints: PHash,
  ) {
    super(base.name)
  }

  /** `Base[args]`: the parameters in order, or one hash of them by name. */
  static given(base: ObjectType, args: readonly Value[]): ParameterizedObjectType {
    const declared = base.definition.typeParameters
    const [first] = declared.values()
    if (first === undefined) throw badArguments(`The ${base.name}-Type cannot be parameterized using []`)
    const [hash] = args
    const isByName = args.length === 1 && hash instanceof PHash && !first.type.isInstance(hash)
    const entries = isByName
      ? hash.entries()
      : Array.from(declared.keys(), (name, at): [Value, Value] => [
          name,
          at < args.length ? (args[at] ?? null) : DEFAULT,
        ])
    const constraints = new PHash()
    for (const [name, value] of entries) {
      const parameter = declared.get(String(name))
      if (parameter === undefined) throw badArguments(`'${name}' is not a known type parameter for ${base.name}-Type`)
      if (value === DEFAULT) continue
      assertInstance(parameter.label, parameter.type, value)
      constraints.set(name, value)
    }
    if (constraints.size > 0) return new ParameterizedObjectType(base, constraints)
    throw badArguments(`The ${base.name}-Type cannot be parameterized using an empty parameter list`)
  }

  /** The type of an instance: its Object type, with any parameters taken from the attributes of the same names. */
  static of(instance: ObjectInstance): PType {
    const names = [...instance.type.definition.typeParameters.keys()]
    if (names.length === 0) return instance.type
    return new ParameterizedObjectType(
      instance.type,
      new PHash(names.map((name) => [name, instance.attribute(name) ?? null])),
    )
  }

  isInstance(value: Value): boolean {
    if (!(value instanceof ObjectInstance) || !this.base.isInstance(value)) return false
    return meetsConstraints(this.constraints, (name) => value.attribute(name))
  }

  override covers(other: PType): boolean {
    if (!(other instanceof ParameterizedObjectType) || !this.base.covers(other)) return false
    return impliesConstraints(other.constraints, this.constraints)
  }

  override generalize(): PType {
    return this.base
  }

  protected override argumentTexts(style: TextStyle): string[] {
    const names = [...this.base.definition.typeParameters.keys()]
    if (names.length > 2) return [literalText(this.constraints, style)]
    const shown = names.slice(0, names.findLastIndex((name) => this.constraints.has(name)) + 1)
    return shown.map((name) =>
      this.constraints.has(name) ? literalText(this.constraints.get(name) ?? null, style) : 'default',
    )
  }
}
