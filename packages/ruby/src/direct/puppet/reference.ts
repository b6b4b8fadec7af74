import { canonicalName, Reference } from '@pupcat/catalog'
import { ClassType, capitalizeSegments, equalsIgnoringCase, ResourceType, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import { type ClassRef, RubyObject, symbolName, Wrapper } from '../runtime/objects.ts'

/** What looking up a resource type gives. */
export class KnownType extends Wrapper<string> {}

/** A `Puppet::Resource`: how legacy functions and resources hold `File['/a']`. */
export class ResourceReference extends RubyObject {
  constructor(
    readonly type: string,
    readonly title: string,
    rubyClass: ClassRef = 'Puppet::Resource',
  ) {
    super(rubyClass)
  }

  static of(type: ResourceType | ClassType): ResourceReference {
    const [name, title] = type instanceof ClassType ? ['Class', type.className] : [type.typeName, type.title]
    if (name === null || (title === null && name === 'Class')) decline('a type in place of a resource')
    return new ResourceReference(...typeAndTitle(name, title ?? ''))
  }

  get ref(): string {
    return `${this.type}[${this.title}]`
  }

  toType(): Value {
    return this.type === 'Class'
      ? new ClassType(this.title.toLowerCase())
      : new ResourceType(this.type, this.title || null)
  }

  override equals(other: Value): boolean {
    if (other instanceof Reference) decline('== between references of two kinds')
    if (!(other instanceof ResourceReference) || other.ref !== this.ref) return false
    return other.rubyClass === this.rubyClass || decline('== between a resource and a reference')
  }
}

/** Reads either a type and a title, or one text such as `File[/a]`, and spells them as the catalog does. */
export function typeAndTitle(givenType: Value, givenTitle: Value): [type: string, title: string] {
  const text = (value: Value): string =>
    value instanceof KnownType ? value.content : (symbolName(value) ?? asString(value))
  const whole = givenTitle === null ? givenType : givenType === null ? givenTitle : null
  const parts = typeof whole === 'string' ? /^([^[\]]+)\[(.+)\]$/s.exec(whole) : null
  if (!parts && givenTitle === null) decline('a resource reference with no title')
  const name = parts?.[1] ?? (givenType === null ? '' : text(givenType))
  const title = parts?.[2] ?? text(givenTitle)
  const isClass = name === '' || equalsIgnoringCase(name, 'component')
  const type = isClass ? 'Class' : capitalizeSegments(canonicalName(name))
  if (type !== 'Class') return [type, title]
  return [type, title === '' || title === 'main' ? 'main' : capitalizeSegments(canonicalName(title))]
}
