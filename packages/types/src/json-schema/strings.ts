import { type EnumType, PatternType, StringType } from '../pcore/strings.ts'
import type { PRegexp } from '../regexp/regexp.ts'
import { anyOf, bounds, type JsonSchema } from './schema.ts'

export function stringSchema(type: StringType | EnumType | PatternType): JsonSchema {
  if (type instanceof StringType) {
    return type.value === null
      ? { type: 'string', ...bounds(type.size, 'minLength', 'maxLength') }
      : { enum: [type.value] }
  }
  if (type instanceof PatternType) {
    const patterns = type.patterns.map(patternSchema)
    return patterns.length === 0 ? { type: 'string' } : { type: 'string', ...anyOf(patterns) }
  }
  if (type.values.length === 0) return anyOf([])
  const listed = { enum: type.values }
  // The list stays beside the pattern, for editors to complete from.
  return type.ignoresCase
    ? anyOf([listed, { type: 'string', pattern: `^(?:${type.values.map(inAnyCase).join('|')})$` }])
    : listed
}

/** A schema's pattern is JavaScript's with the `u` flag alone. One that needs more is left open. */
function patternSchema(pattern: PRegexp): JsonSchema {
  const source = pattern.toJavaScriptSource()
  return source === undefined ? {} : { pattern: source }
}

function inAnyCase(text: string): string {
  return text.replace(/[a-z]|[$()*+.?[\\\]^{|}]/gi, (char) =>
    /[a-z]/i.test(char) ? `[${char.toLowerCase()}${char.toUpperCase()}]` : `\\${char}`,
  )
}
