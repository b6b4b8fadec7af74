import { Backtracker, type Spans } from './backtracker.ts'
import { nativeIsExact, nativeSource } from './native.ts'
import type { Pattern } from './parser.ts'

/** Searches with a JavaScript regex as far as that gives Ruby's answer, and with the backtracker beyond. */
export class Matcher {
  private readonly native: RegExp | undefined
  private isExact: boolean | undefined = undefined
  private tests: Map<string, RegExp> | undefined = undefined

  constructor(readonly pattern: Pattern) {
    const source = nativeSource(pattern.root)
    this.native = source === undefined ? undefined : new RegExp(source, 'gu')
  }

  test(text: string): boolean {
    if (!this.native) return this.exec(text, 0) !== null
    this.native.lastIndex = 0
    return this.native.test(text)
  }

  exec(text: string, from: number): RegExpExecArray | null {
    const { native } = this
    if (!native) return this.backtrack(text, from, from)
    native.lastIndex = from
    const match = native.exec(text)
    if (!match) return null
    this.isExact ??= nativeIsExact(this.pattern.root)
    return this.isExact ? this.withNames(match) : this.backtrack(text, from, match.index)
  }

  private backtrack(text: string, searchStart: number, from: number): RegExpExecArray | null {
    this.tests ??= new Map()
    const spans = new Backtracker(this.pattern, this.tests, text, searchStart).search(from)
    return spans ? this.withNames(matchOf(text, spans, this.pattern.groups.count + 1)) : null
  }

  /** Of groups that share a name, the last one that matched counts. */
  private withNames(match: RegExpExecArray): RegExpExecArray {
    if (this.pattern.groups.names.size === 0) return match
    const named = Object.create(null)
    for (const [name, numbers] of this.pattern.groups.names) {
      named[name] = numbers.map((number) => match[number]).findLast((value) => value !== undefined)
    }
    match.groups = named
    return match
  }
}

function matchOf(text: string, spans: Spans, groupCount: number): RegExpExecArray {
  const captures = Array.from({ length: groupCount }, (_, number) => {
    const span = spans[number]
    return span && text.slice(...span)
  })
  return Object.assign(captures, { index: spans[0]?.[0], input: text, groups: undefined }) as RegExpExecArray
}
