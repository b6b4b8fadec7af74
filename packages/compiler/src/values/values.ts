/**
 * A Puppet value in JavaScript. Plain cases stay plain: undef is null, an Integer is a number (a bigint
 * beyond 2^53), a Float with a fraction is a number, and a hash is an object. A hash that an object
 * cannot hold exactly, because of its keys or their order, is a Map.
 */
export type PuppetValue =
  | null
  | boolean
  | number
  | bigint
  | string
  | PuppetValue[]
  | { [key: string]: PuppetValue }
  | Map<PuppetValue, PuppetValue>
  | Uint8Array
  | Float
  | Sensitive
  | Deferred
  | Reference
  | RichValue

/** What may be passed in: any PuppetValue, and also a RegExp, a Date (a Timestamp) and undefined (undef). */
export type InputValue = PuppetValue | undefined | RegExp | Date | readonly InputValue[] | InputHash

export type InputHash = { readonly [key: string]: InputValue } | ReadonlyMap<InputValue, InputValue>

/** A Float that a JavaScript number would turn into an Integer, such as `1.0`. */
export class Float {
  constructor(readonly value: number) {}

  valueOf(): number {
    return this.value
  }
}

/** Shows as redacted in strings, JSON and `console.log`. */
export class Sensitive<T extends InputValue = InputValue> {
  constructor(readonly value: T) {}

  toString(): string {
    return 'Sensitive [value redacted]'
  }

  toJSON(): string {
    return this.toString()
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString()
  }
}

/** A call that the agent makes. */
export class Deferred {
  constructor(
    readonly name: string,
    readonly args: readonly InputValue[] = [],
  ) {}
}

/** A resource reference, such as `File['/etc/motd']`. In a catalog's parameters Puppet writes these as strings. */
export class Reference {
  readonly type: string
  readonly title: string

  /** Names are capitalised as in a catalog, so `new Reference('class', 'ntp')` is `Class[Ntp]`. */
  constructor(type: string, title: string) {
    this.type = capitalize(type)
    this.title = this.type === 'Class' && title !== 'main' ? capitalize(title) : title
  }

  toString(): string {
    return `${this.type}[${this.title}]`
  }
}

/** Any other value, in Puppet's rich-data form: `new RichValue('SemVer', '1.2.3')`, or an object with its attributes. */
export class RichValue {
  constructor(
    readonly type: string,
    readonly value: PuppetValue = null,
  ) {}
}

function capitalize(name: string): string {
  return name
    .replace(/^::/, '')
    .toLowerCase()
    .replace(/(?<=^|::)[a-z]/g, (letter) => letter.toUpperCase())
}
