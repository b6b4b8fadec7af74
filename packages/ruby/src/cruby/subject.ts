/** The module code that a call into CRuby runs. In a message it shows as its label: "The function 'merge'". */
export class Subject {
  constructor(
    readonly kind: 'function' | 'resource type' | 'data type' | 'template' | 'interpreter',
    private readonly label: string,
  ) {}

  static named(kind: 'function' | 'resource type' | 'data type', name: string): Subject {
    return new Subject(kind, `The ${kind} '${name}'`)
  }

  /** For pupcat's own Ruby. */
  static interpreter(): Subject {
    return new Subject('interpreter', 'Ruby')
  }

  toString(): string {
    return this.label
  }
}
