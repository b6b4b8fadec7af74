import { PuppetError, Source } from '@pupcat/diagnostics'
import { parseJson } from '@pupcat/loader'
import { deepCopy, isAscii, isValidText, PFloat, PHash, Sensitive, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { raiseRoughly } from '../runtime/exception.ts'
import { asOptions, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy, symbol, symbolName } from '../runtime/objects.ts'
import { toText } from '../runtime/text.ts'
import { TextMemo } from './text-memo.ts'

const DEEPEST = 100
const COMPACT = { indent: '', space: '', space_before: '', object_nl: '', array_nl: '' }
const PRETTY = { indent: '  ', space: ' ', space_before: '', object_nl: '\n', array_nl: '\n' }

type Style = typeof COMPACT

function quote(text: string): string {
  return isValidText(text) ? JSON.stringify(text) : decline('JSON of bytes that are not UTF-8')
}

function generate(frame: Frame, value: Value, style: Style, depth = 0): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof PFloat && Number.isFinite(value.value)) return value.toString()
  if (value instanceof Sensitive || symbolName(value) !== undefined) return quote(toText(frame, value))
  if (depth >= DEEPEST) decline('JSON that nests very deeply')
  const enclose = (open: string, parts: string[], lineEnd: string, close: string): string => {
    const lines = parts.map((part) => style.indent.repeat(depth + 1) + part)
    // An empty array has an empty line inside it, and an empty object has none.
    const inside = parts.length === 0 && open === '{' ? '' : lineEnd + lines.join(`,${lineEnd}`)
    return open + inside + (lineEnd && lineEnd + style.indent.repeat(depth)) + close
  }
  if (Array.isArray(value)) {
    return enclose(
      '[',
      value.map((item) => generate(frame, item, style, depth + 1)),
      style.array_nl,
      ']',
    )
  }
  if (!(value instanceof PHash)) return decline('JSON of an object')
  const members = Array.from(
    value.entries(),
    ([key, item]) =>
      `${quote(toText(frame, key))}${style.space_before}:${style.space}${generate(frame, item, style, depth + 1)}`,
  )
  return enclose('{', members, style.object_nl, '}')
}

function styleOf(base: Style, options: Value): Style {
  if (options === null) return base
  const names = ['indent', 'space', 'space_before', 'object_nl', 'array_nl'] as const
  const given = asOptions(options, ...names)
  const style = { ...base }
  for (const name of names) style[name] = asString(given[name] ?? base[name])
  return style
}

/** Parses each text once for all nodes, and gives each caller a copy. */
function jsonParser(errorClass: string): (text: Value) => Value {
  const memo = new TextMemo((text) => ({ value: parseAnew(text, errorClass) }))
  return (text) => deepCopy(memo.get(asString(text)).value)
}

function parseAnew(text: string, errorClass: string): Value {
  // Ruby reads these in ways of its own.
  if (/\\u[dD]|\\u0000|NaN|Infinity/.test(text) || !isValidText(text)) decline('unusual JSON')
  try {
    return parseJson(new Source(null, text))
  } catch (error) {
    if (!(error instanceof PuppetError)) throw error
    return error.code === 'LIMIT' ? decline('JSON that nests very deeply') : raiseRoughly(errorClass, error.message)
  }
}

function withSymbolKeys(value: Value): Value {
  if (Array.isArray(value)) return value.map(withSymbolKeys)
  if (!(value instanceof PHash)) return value
  return new PHash(Array.from(value.entries(), ([key, item]) => [symbol(asString(key)), withSymbolKeys(item)]))
}

export function jsonFunctions(): Methods<Value> {
  const parse = jsonParser('JSON::ParserError')
  return {
    plain: {
      'generate/2'(_, value, options = null) {
        return generate(this, value, styleOf(COMPACT, options))
      },
      dump(_, value) {
        return generate(this, value, COMPACT)
      },
      'pretty_generate/2'(_, value, options = null) {
        return generate(this, value, styleOf(PRETTY, options))
      },
      'parse/2'(_, text, options = new PHash()) {
        const value = parse(text)
        return isTruthy(asOptions(options, 'symbolize_names').symbolize_names ?? null) ? withSymbolKeys(value) : value
      },
      load: (_, text) => (text === null || text === '' ? null : parse(text)),
    },
  }
}

/** `Puppet::Util::Json`. */
export function puppetJsonFunctions(): Methods<Value> {
  const parse = jsonParser('Puppet::Util::Json::ParseError')
  return {
    plain: {
      load: (_, text) => parse(text),
      dump(_, value) {
        return generate(this, value, COMPACT)
      },
    },
  }
}

/** Puppet 7's own dialect, where it agrees with JSON. */
export function psonFunctions(): Methods<Value> {
  const parse = jsonParser('PSON::ParserError')
  return {
    plain: {
      'parse load'(_, text) {
        this.world.needsPuppet7('PSON')
        return /^\s*[[{]/.test(asString(text)) ? parse(text) : decline('PSON that is no collection')
      },
    },
  }
}

export function jsonMethods(): Methods<Value> {
  return {
    plain: {
      to_json(self) {
        return generate(this, self, COMPACT)
      },
      to_pson(self) {
        this.world.needsPuppet7('PSON')
        const text = generate(this, self, COMPACT)
        return isAscii(text) ? text : decline('PSON that is not ASCII')
      },
    },
  }
}
