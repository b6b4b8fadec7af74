import { AugeasError, Scanner } from './scanner.ts'

/** The kinds of value in Augeas's path language. */
export type PathType = 'nodes' | 'string' | 'number' | 'boolean' | 'regexp'

const MAX_DEPTH = 200

/** Each function's result, then the types of each list of arguments that it takes. */
const FUNCTIONS = new Map<string, readonly [PathType, ...string[]]>([
  ['last', ['number', '']],
  ['position', ['number', '']],
  ['label', ['string', '']],
  ['modified', ['boolean', '']],
  ['count', ['number', 'nodes']],
  ['not', ['boolean', 'boolean']],
  ['int', ['number', 'string', 'nodes', 'boolean']],
  ['glob', ['regexp', 'string', 'nodes']],
  ['regexp', ['regexp', 'string', 'nodes', 'string, string', 'nodes, string']],
])

interface Level {
  readonly operator: RegExp
  readonly chains: boolean
}

/** Binary operators, loosest first. */
const LEVELS: readonly Level[] = [
  { operator: /\s*(else)\s*/y, chains: true },
  { operator: /\s*(or)\s*/y, chains: true },
  { operator: /\s*(and)\s*/y, chains: true },
  { operator: /\s*([=!]~|!?=)\s*/y, chains: false },
  { operator: /\s*([<>]=?)\s*/y, chains: false },
  { operator: /\s*([-+])\s*/y, chains: true },
  { operator: /\s*(\*)/y, chains: true },
  { operator: /\s*(\|)/y, chains: true },
]

const AXIS = /(?:self|child|seq|descendant(?:-or-self)?|parent|ancestor|root|(?:preceding|following)-sibling)\s*::/y
const NAME = /(?:(?! (?:or|and|else) )(?:\\.|[^\][|/=()!,\\]))+/sy
const STARTS_VALUE = /[$'"\d]|[a-z]*\s*\(/iy

/** The type of a path expression's value. Throws an AugeasError for one that Augeas would refuse. */
export function typeOfPath(text: string, variables: ReadonlyMap<string, PathType>): PathType {
  return new PathChecker(text, variables).whole()
}

class PathChecker extends Scanner {
  private depth = 0

  constructor(
    text: string,
    private readonly variables: ReadonlyMap<string, PathType>,
  ) {
    super(text)
  }

  whole(): PathType {
    const type = this.expression()
    if (this.rest.trim() !== '') throw this.error('garbage at end of path expression')
    return type
  }

  private expression(): PathType {
    if (++this.depth > MAX_DEPTH) throw this.error('brackets are nested too deeply')
    this.take(/\s*/y)
    const type = this.operation(0)
    this.depth--
    return type
  }

  private operation(tightness: number): PathType {
    const level = LEVELS[tightness]
    if (!level) return this.sees(STARTS_VALUE) ? this.filteredValue() : this.locationPath()
    let left = this.operation(tightness + 1)
    do {
      const operator = this.take(level.operator)
      if (operator === undefined) break
      const right = this.operation(tightness + 1)
      const result = resultOf(operator, left, right)
      if (!result) throw this.error(`type error: '${operator}' does not take ${left} and ${right}`)
      left = result
    } while (level.chains)
    return left
  }

  private locationPath(): PathType {
    const isRoot = this.take(/\s*\/$/y) !== undefined
    if (isRoot) return 'nodes'
    this.take(/\s*\/\/?/y)
    this.steps()
    return 'nodes'
  }

  private steps(): void {
    do {
      const hasAxis = this.take(AXIS) !== undefined
      this.take(/\s*/y)
      const name = this.take(/\*/y) ?? this.take(NAME)
      if (name === undefined) throw this.error('empty name')
      if (hasAxis || !/^\.\.?\s*$/.test(name)) this.predicates()
    } while (this.take(/\s*\/\/?/y) !== undefined)
  }

  /** Whether there were any. */
  private predicates(): boolean {
    const start = this.position
    while (this.take(/\s*\[/y) !== undefined) {
      if (this.expression() === 'regexp') throw this.error('type error: a regexp is no condition')
      if (this.take(/\s*\]/y) === undefined) throw this.error("unmatched '['")
    }
    return this.position > start
  }

  private filteredValue(): PathType {
    const type = this.value()
    const isFiltered = this.predicates()
    const goesOn = this.take(/\s*\/(?:\s*\/)?/y) !== undefined
    if ((isFiltered || goesOn) && type !== 'nodes')
      throw this.error(`type error: a ${type} has no nodes to select from`)
    if (goesOn) this.steps()
    return type
  }

  private value(): PathType {
    if (this.take(/'[^']*'|"[^"]*"/y) !== undefined) return 'string'
    if (this.sees(/['"]/y)) throw this.error('string missing ending \' or "')
    const digits = this.take(/\d+/y)
    if (digits !== undefined) {
      if (Number(digits) >= 2 ** 31) throw this.error('illegal number')
      return 'number'
    }
    if (this.take(/\$/y) !== undefined) {
      const type = this.variables.get(this.take(/[a-z_]\w*/iy) ?? '')
      if (!type) throw this.error('undefined variable')
      return type
    }
    const name = this.take(/([a-z]*)\s*\(/iy) ?? ''
    const type = name === '' ? this.expression() : this.call(name)
    if (this.take(/\s*\)/y) === undefined) throw this.error("unmatched '('")
    return type
  }

  private call(name: string): PathType {
    const [result, ...accepted] = FUNCTIONS.get(name) ?? []
    if (!result) throw this.error(`unknown function ${name}()`)
    const given: PathType[] = []
    if (!this.sees(/\s*\)/y)) {
      do given.push(this.expression())
      while (this.take(/\s*,/y) !== undefined)
    }
    if (!accepted.includes(given.join(', ')))
      throw this.error(`type error: ${name}() does not take (${given.join(', ')})`)
    return result
  }

  private error(reason: string): AugeasError {
    return new AugeasError(
      `Invalid path expression: ${reason}, at |=| in ${this.text.slice(0, this.position)}|=|${this.rest}`,
    )
  }
}

function resultOf(operator: string, left: PathType, right: PathType): PathType | undefined {
  const both = (...types: PathType[]): boolean => left === right && types.includes(left)
  const isText = (type: PathType): boolean => type === 'nodes' || type === 'string'
  const when = (isValid: boolean, type: PathType): PathType | undefined => (isValid ? type : undefined)
  switch (operator) {
    case 'else':
      return both('nodes') ? 'nodes' : 'boolean'
    case 'or':
    case 'and':
      return 'boolean'
    case '=':
    case '!=':
      return when(both('number') || (isText(left) && isText(right)), 'boolean')
    case '=~':
    case '!~':
      return when(isText(left) && right === 'regexp', 'boolean')
    case '+':
      return when(both('number', 'string', 'regexp'), left)
    case '-':
    case '*':
      return when(both('number'), left)
    case '|':
      return when(both('nodes'), left)
    default:
      return when(both('number', 'string'), 'boolean')
  }
}
