import {
  AliasType,
  nounFor,
  PatternType,
  PHash,
  PRegexp,
  PType,
  RegexpType,
  rubySplit,
  rubySubstitute,
  rubyToString,
  Sensitive,
  type Value,
  VariantType,
} from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { badArguments, defineFunctions, type FunctionTable, type Overload, on } from '../builtin.ts'

const SECRET_OR_NOT = 'Variant[String,Sensitive[String]]'
const TARGET = `Variant[Array[${SECRET_OR_NOT}],Sensitive[Array[${SECRET_OR_NOT}]],${SECRET_OR_NOT}] $target`
const REPLACEMENT = 'Variant[String,Hash[String,String]] $replacement'

/** Functions that apply a regular expression. */
export const PATTERN_FUNCTIONS: FunctionTable = defineFunctions({
  match: () => [
    on(['String $string', 'Variant[Any, Type] $pattern'], ([text, pattern], _, scope) => match(text, pattern, scope)),
    on(['Array[String] $string', 'Variant[Any, Type] $pattern'], ([texts, pattern], _, scope) =>
      texts.map((text) => match(text, pattern, scope)),
    ),
  ],

  split: () => [...splitting('String $str'), ...splitting('Sensitive[String] $sensitive')],

  regsubst: () => [
    on(
      [
        TARGET,
        'String $pattern',
        REPLACEMENT,
        'Optional[Pattern[/^[GEIM]*$/]] $flags?',
        "Enum['N','E','S','U'] $encoding?",
      ],
      ([target, source, replacement, given, encoding], _, scope, place) => {
        if (encoding !== undefined && scope.compilation.options.compat === 8) {
          const message =
            "The regsubst() function's encoding argument has been ignored since Ruby 1.9 and will be removed in a future release"
          scope.compilation.warnOnce('regsubst encoding', message, place)
        }
        const flags = given ?? ''
        const options =
          (flags.includes('M') ? 'm' : '') + (flags.includes('I') ? 'i' : '') + (flags.includes('E') ? 'x' : '')
        return substitute(target, scope.compilation.regexp(source, options), replacement, flags.includes('G'))
      },
    ),
    on(
      [TARGET, 'Variant[Regexp,Type[Regexp]] $pattern', REPLACEMENT, 'Pattern[/^G?$/] $flags?'],
      ([target, pattern, replacement, flags]) =>
        // Puppet looks for the text of a Regexp type's pattern, not for what it matches.
        substitute(
          target,
          pattern instanceof PRegexp ? pattern : (regexpOfType(pattern)?.source ?? ''),
          replacement,
          flags === 'G',
        ),
    ),
  ],
})

function regexpOfType(type: Value): PRegexp | undefined {
  const resolved = type instanceof PType ? type.resolved() : type
  return (resolved instanceof RegexpType && resolved.pattern) || undefined
}

function match(text: string, pattern: Value, scope: Scope): Value {
  if (typeof pattern === 'string') return match(text, scope.compilation.regexp(pattern), scope)
  if (pattern instanceof PRegexp) {
    const found = pattern.exec(text)
    return found?.map((group) => group ?? null) ?? null
  }
  if (pattern instanceof AliasType) return match(text, pattern.resolved(), scope)
  if (pattern instanceof RegexpType) {
    const regexp = regexpOfType(pattern)
    if (!regexp) throw badArguments('Given Regexp Type has no regular expression')
    return match(text, regexp, scope)
  }
  for (const choice of choicesOf(pattern)) {
    const found = match(text, choice, scope)
    if (found) return found
  }
  return null
}

function choicesOf(pattern: Value): readonly Value[] {
  if (Array.isArray(pattern)) return pattern
  if (pattern instanceof VariantType) return pattern.types
  if (pattern instanceof PatternType) return pattern.patterns
  throw badArguments(
    `match() expects pattern of T, where T is String, Regexp, Regexp[r], Pattern[p], or Array[T]. Got ${nounFor(pattern)}`,
  )
}

function splitting(subject: 'String $str' | 'Sensitive[String] $sensitive'): Overload[] {
  return [
    on([subject, 'String $pattern'], ([text, source], _, scope) =>
      split(text, scope.compilation.regexp(source), scope),
    ),
    on([subject, 'Regexp $pattern'], ([text, regexp], _, scope) => split(text, regexp, scope)),
    on([subject, 'Type[Regexp] $pattern'], ([text, type], _, scope) =>
      split(text, regexpOfType(type) ?? scope.compilation.regexp(''), scope),
    ),
  ]
}

function split(text: Value, separator: PRegexp, scope: Scope): Value {
  if (typeof text === 'string') return rubySplit(text, separator)
  if (!(text instanceof Sensitive) || scope.compilation.options.compat === 7) {
    throw badArguments("'split' parameter 'str' expects a String value, got Sensitive[String]")
  }
  return new Sensitive(split(text.value, separator, scope))
}

function substitute(target: Value, pattern: PRegexp | string, replacement: Value, all: boolean): Value {
  if (Array.isArray(target)) return target.map((item) => substitute(item, pattern, replacement, all))
  if (target instanceof Sensitive) {
    const result = substitute(target.value, pattern, replacement, all)
    // As in Puppet, a Sensitive array comes back as a plain one.
    return Array.isArray(result) ? result : new Sensitive(result)
  }
  const replace =
    replacement instanceof PHash
      ? (found: RegExpExecArray) => rubyToString(replacement.get(found[0]) ?? '')
      : String(replacement)
  return rubySubstitute(String(target), pattern, replace, all)
}
