import { flatten } from '@pupcat/catalog'
import { didYouMean } from '@pupcat/diagnostics'
import { rubyInspect, rubyToString, type Value } from '@pupcat/types'
import type { Fault } from '../problem.ts'

/** The resource that a rule judges, and the node that it is for. */
export interface Subject {
  /** An attribute's value. Undefined when it is not set; a Deferred one is there, but equals nothing. */
  get(attribute: string): Value | undefined
  /** The `kernel` fact. When it is not known, whatever some platform accepts is accepted. */
  readonly kernel: string | undefined
  /** Whether Puppet or a module has a resource type of this name. Defines do not count. */
  hasType(name: string): boolean
}

/** Says what is wrong with a value, if anything. */
export type Rule = (value: Value, subject: Subject) => string | Fault | undefined

/** What an agent demands of a resource type's values, where that does not depend on the node's state. */
export interface TypeRules {
  readonly attributes: Readonly<Record<string, Rule>>
  /** Puppet's own providers, with spaces between them. */
  readonly providers?: string
  /** Judges how the attributes go together. */
  readonly whole?: (subject: Subject) => string | undefined
}

/** Rules by type name. They are built when a catalog has the type. */
export type RuleTable = Readonly<Record<string, () => TypeRules>>

/** The same rule for several attributes, with spaces between their names. */
export function forEvery(attributes: string, rule: Rule): Record<string, Rule> {
  return Object.fromEntries(attributes.split(/\s+/).map((name) => [name, rule]))
}

/** Applies a rule to each value of a list, as an agent does for a property. */
export function each(rule: Rule): Rule {
  return (value, subject) =>
    flatten(value)
      .map((item) => rule(item, subject))
      .find((fault) => fault !== undefined)
}

/** As `each`, where an agent fails on anything but a String. */
export function eachString(...rules: Rule[]): Rule {
  return each(allOf(must(isString, 'The value must be a String, not %s'), ...rules))
}

export function allOf(...rules: Rule[]): Rule {
  return (value, subject) => rules.map((rule) => rule(value, subject)).find((fault) => fault !== undefined)
}

/** Demands that a value pass a test, or that its text match a pattern. In `reason`, `%s` stands for the value. */
export function must(test: RegExp | ((value: Value, subject: Subject) => boolean), reason: string): Rule {
  return (value, subject) => {
    const passes = test instanceof RegExp ? test.test(rubyToString(value)) : test(value, subject)
    return passes ? undefined : reason.replace('%s', () => rubyToString(value))
  }
}

export function mustNot(pattern: RegExp, reason: string): Rule {
  return must((value) => !pattern.test(rubyToString(value)), reason)
}

/** One of some words, with spaces between them, or text that matches one of the patterns. */
export function oneOf(words: string, ...patterns: RegExp[]): Rule {
  const valid: string[] = words.match(/\S+/g) ?? []
  return (value) => {
    const text = rubyToString(value)
    if (valid.includes(text) || patterns.some((pattern) => pattern.test(text))) return undefined
    const listed = valid.length > 0 ? ` Valid values are ${valid.join(', ')}.` : ''
    const matched = patterns.length > 0 ? ` Valid values match ${patterns.join(', ')}.` : ''
    return { reason: `Invalid value ${rubyInspect(value)}.${listed}${matched}`, hint: didYouMean(text, valid) }
  }
}

export const trueOrFalse: Rule = oneOf('true false')

export const yesOrNo: Rule = oneOf('true false yes no')

export const yesOrNoInAnyCase: Rule = must(/^(?:true|false|yes|no)$/i, 'expected a boolean value')

export const presentOrAbsent: Rule = each(oneOf('present absent'))

export function isYes(value: Value | undefined): boolean {
  return /^(?:true|yes)$/i.test(rubyToString(value ?? null))
}

export function isString(value: Value): boolean {
  return typeof value === 'string'
}

export function isAbsolutePath(value: Value, { kernel }: Subject): boolean {
  if (typeof value !== 'string') return false
  const onWindows = /^(?:[a-z]:[\\/]|[\\/]{2}[^\\/]+[\\/][^\\/])/i.test(value)
  if (kernel === undefined) return onWindows || value.startsWith('/')
  return kernel === 'windows' ? onWindows : value.startsWith('/')
}

/** The attributes, of those named, that are set. */
export function given(subject: Subject, attributes: string): string[] {
  return attributes.split(' ').filter((name) => subject.get(name) !== undefined)
}
