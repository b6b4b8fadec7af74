import { limitError, type Place } from '@pupcat/diagnostics'
import { deepCopy, PHash, rubyToString, type Value } from '@pupcat/types'
import type { DataFile } from '../backends/data-file.ts'
import { lookupError } from '../errors.ts'
import type { ReadSite } from '../read-watch.ts'
import { dig } from './key.ts'
import type { Search } from './search.ts'

const EMPTY = /^(["']?)(?:::)?\1$/
const CALL = /^(\w+)\((?:"([^"]+)"|'([^']+)')\)$/

/** Replaces `%{...}` in data. Whatever it gives is a fresh copy. */
export class Interpolator {
  /** With `file`, it may be given only that file's own values. `linesWith` finds where they interpolate a variable. */
  constructor(
    protected readonly search: Search,
    private readonly file?: DataFile,
    private readonly linesWith?: (expression: string) => readonly Place[],
  ) {}

  value(value: Value): Value {
    if (typeof value === 'string') return value.includes('%{') ? this.string(value) : value
    if (typeof value !== 'object' || value === null) return value
    return this.file?.hasInterpolation(value) === false ? deepCopy(value) : this.inside(value)
  }

  /** The value of a dotted variable name; undef when any part is missing. */
  variable(expression: string, subject: string): Value {
    const { linesWith } = this
    const watch = linesWith && this.search.scope.readWatch
    if (!watch) return this.read(expression, subject)
    const siteOf = (): ReadSite | undefined => {
      const places = linesWith(expression)
      return places.length > 0 ? { language: 'hiera', places } : undefined
    }
    return watch.readingAt(siteOf, () => this.read(expression, subject))
  }

  private read(expression: string, subject: string): Value {
    const { root, path } = this.search.host.hiera.variablePath(expression)
    if (root === undefined) throw lookupError(`Syntax error in string: ${subject}`)
    const { trail } = this.search
    trail?.enter({ type: 'scope', name: 'Global Scope' })
    const value = this.root(root)
    trail?.leave()
    return value === null ? null : (dig(value, path, expression, trail) ?? null)
  }

  protected root(name: string): Value {
    const { search } = this
    const { trail } = search
    const override = search.overrides?.get(name)
    if (override === undefined) search.scope.noteRead?.(name)
    const value = override === undefined ? search.variable(name) : override
    const fallback = value === undefined ? search.defaults?.get(name) : value
    if (fallback === undefined) search.reportUnset(name, false)
    else if (value === undefined) trail?.settle(name, fallback, 'found_in_defaults')
    else trail?.settle(name, value, override === undefined ? 'found' : 'found_in_overrides')
    return fallback ?? null
  }

  protected call(method: string, argument: string, subject: string): Value {
    if (method === 'literal') return argument
    if (method === 'scope') return this.variable(argument, subject)
    if (method !== 'lookup' && method !== 'hiera' && method !== 'alias') {
      throw lookupError(`Unknown interpolation method '${method}'`, { hint: 'Use lookup, alias, literal or scope.' })
    }
    const { search } = this
    const { overrides, defaults } = search
    if (overrides?.has(argument)) return deepCopy(overrides.get(argument) ?? null)
    const found = search.host.find(argument, search.fork(search.inVersion3 && search.globalOnly))
    if (found !== undefined) return found
    return defaults?.has(argument) ? deepCopy(defaults.get(argument) ?? null) : ''
  }

  private inside(value: Value): Value {
    const convert = (part: Value): Value => this.value(part)
    if (Array.isArray(value)) return value.map(convert)
    return value instanceof PHash ? value.mapEntries(convert) : value
  }

  private string(subject: string): Value {
    const { trail, host } = this.search
    trail?.enter({ type: 'interpolate', name: subject })
    let text = ''
    let done = 0
    for (let start = subject.indexOf('%{'); start >= 0; start = subject.indexOf('%{', done)) {
      const end = subject.indexOf('}', start)
      if (end < 0) break
      const expression = subject.slice(start + 2, end).trim()
      const call = expression.endsWith(')') ? CALL.exec(expression) : null
      if (call?.[1] === 'alias') {
        if (start > 0 || end < subject.length - 1) {
          throw lookupError("'alias' interpolation is only permitted if the expression is equal to the entire string")
        }
        const value = this.call('alias', call[2] ?? call[3] ?? '', subject)
        trail?.leave()
        return value
      }
      text += subject.slice(done, start) + this.expand(expression, call, subject)
      done = end + 1
      const { limits } = host.hiera.layout
      if (text.length > limits.valueSize) throw limitError(limits, 'valueSize', 'An interpolated string is too long')
    }
    trail?.leave()
    return text + subject.slice(done)
  }

  /** What an expression gives is interpolated in its turn. */
  private expand(expression: string, call: RegExpExecArray | null, subject: string): string {
    if (expression.length <= 4 && EMPTY.test(expression)) return ''
    const method = call?.[1] ?? 'scope'
    const argument = call?.[2] ?? call?.[3] ?? expression
    const value = call ? this.call(method, argument, subject) : this.variable(expression, subject)
    if (typeof value === 'string' && !value.includes('%{')) return value
    const inTurn = (): Value => (this.file ? new Interpolator(this.search) : this).value(value)
    return rubyToString(this.search.guard(method === 'scope' ? `scope:${argument}` : argument, inTurn))
  }
}
