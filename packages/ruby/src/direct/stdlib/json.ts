import { PuppetError, Source } from '@pupcat/diagnostics'
import { JsonNestingError, parseJson } from '@pupcat/loader'
import { deepCopy, isAscii, isValidText, PFloat, PHash, Sensitive, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { raiseRoughly } from '../runtime/exception.ts'
import { asCount, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy, symbol, symbolName } from '../runtime/objects.ts'
import { toText } from '../runtime/text.ts'
import { readFile } from './file.ts'
import { textMemo } from './text-memo.ts'

const DEEPEST = 100
const SPACING = ['indent', 'space', 'space_before', 'object_nl', 'array_nl'] as const
const COMPACT = { indent: '', space: '', space_before: '', object_nl: '', array_nl: '', deepest: DEEPEST }
const PRETTY = { ...COMPACT, indent: '  ', space: ' ', object_nl: '\n', array_nl: '\n' }
/** These change the result in ways that this engine does not know. Ruby ignores an option that it has no use for. */
const UNKNOWN_OPTIONS =
  /^(?:ascii_only|escape_slash|depth|create_additions|(?:object|array|decimal)_class|match_string|freeze|allow_blank)$/

type Style = typeof COMPACT

/** The options that have symbols for names, as no others count. */
function optionsOf(given: Value): Map<string | undefined, Value> {
  if (given !== null && !(given instanceof PHash)) return decline('options of JSON that are no hash')
  const options = new Map(given?.entries().map(([key, value]) => [symbolName(key), value]))
  for (const [name = '', value] of options)
    if (UNKNOWN_OPTIONS.test(name) && isTruthy(value)) decline(`the option ${name} of JSON`)
  return options
}

/** Deeper nesting than this is left to CRuby. */
function deepestOf(options: Map<string | undefined, Value>): number {
  const limit = options.get('max_nesting') ?? false
  return limit === false || limit === 0 ? DEEPEST : Math.min(asCount(limit), DEEPEST)
}

function quote(text: string): string {
  return isValidText(text) ? JSON.stringify(text) : decline('JSON of bytes that are not UTF-8')
}

function generate(frame: Frame, value: Value, style: Style): string {
  return write((item) => toText(frame, item), value, style)
}

/** For data that holds no Ruby object. */
export function plainJson(value: Value, isPretty: boolean): string {
  return write(String, value, isPretty ? PRETTY : COMPACT)
}

function write(textOf: (value: Value) => string, value: Value, style: Style, depth = 0): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof PFloat && Number.isFinite(value.value)) return value.toString()
  if (value instanceof Sensitive || symbolName(value) !== undefined) return quote(textOf(value))
  if (depth >= style.deepest) decline('JSON that nests very deeply')
  const enclose = (open: string, parts: string[], lineEnd: string, close: string): string => {
    const lines = parts.map((part) => style.indent.repeat(depth + 1) + part)
    // An empty array has an empty line inside it, and an empty object has none.
    const inside = parts.length === 0 && open === '{' ? '' : lineEnd + lines.join(`,${lineEnd}`)
    return open + inside + (lineEnd && lineEnd + style.indent.repeat(depth)) + close
  }
  if (Array.isArray(value)) {
    return enclose(
      '[',
      value.map((item) => write(textOf, item, style, depth + 1)),
      style.array_nl,
      ']',
    )
  }
  if (!(value instanceof PHash)) return decline('JSON of an object')
  const members = Array.from(
    value.entries(),
    ([key, item]) =>
      `${quote(textOf(key))}${style.space_before}:${style.space}${write(textOf, item, style, depth + 1)}`,
  )
  return enclose('{', members, style.object_nl, '}')
}

function styleOf(base: Style, options: Value): Style {
  if (options === null) return base
  const given = optionsOf(options)
  const style = { ...base, deepest: deepestOf(given) }
  for (const name of SPACING) {
    const text = given.get(name) ?? base[name]
    style[name] = typeof text === 'string' ? text : decline('these options of JSON')
  }
  const dropsLineEnds = given.get('array_nl') === '' || given.get('object_nl') === ''
  return dropsLineEnds && style.indent !== '' ? decline('these options of JSON') : style
}

/** Parses each text once for all nodes, and gives each caller a copy. */
function jsonParser(errorClass: string): (text: Value) => Value {
  const memo = textMemo((text) => ({ value: parseAnew(text, errorClass) }))
  return (text) => deepCopy(memo.get(asString(text)).value)
}

function parseAnew(text: string, errorClass: string): Value {
  // Ruby reads these in ways of its own.
  const hasHalfPair = /\\ud[89a-f]/i.test(text.replace(/\\\\|\\ud[89ab]..\\ud[c-f]../gi, ''))
  if (hasHalfPair || text.includes('\\u0000') || !isValidText(text)) decline('unusual JSON')
  try {
    return parseJson(new Source(null, text))
  } catch (error) {
    if (!(error instanceof PuppetError)) throw error
    return /NaN|Infinity/.test(text) || error instanceof JsonNestingError
      ? decline('unusual JSON')
      : raiseRoughly(errorClass, error.message)
  }
}

function withSymbolKeys(value: Value): Value {
  if (Array.isArray(value)) return value.map(withSymbolKeys)
  if (!(value instanceof PHash)) return value
  return new PHash(Array.from(value.entries(), ([key, item]) => [symbol(asString(key)), withSymbolKeys(item)]))
}

export function jsonFunctions(): Methods<Value> {
  const parse = jsonParser('JSON::ParserError')
  const parseWith = (text: Value, given: Value): Value => {
    const options = optionsOf(given)
    if (deepestOf(options) < DEEPEST) decline('JSON with a low limit of nesting')
    return isTruthy(options.get('symbolize_names') ?? null) ? withSymbolKeys(parse(text)) : parse(text)
  }
  return {
    plain: {
      'generate fast_generate/2'(_, value, options = null) {
        return generate(this, value, styleOf(COMPACT, options))
      },
      dump(_, value) {
        return generate(this, value, COMPACT)
      },
      'pretty_generate/2'(_, value, options = null) {
        return generate(this, value, styleOf(PRETTY, options))
      },
      'parse/2': (_, text, options = null) => parseWith(text, options),
      'load_file/2'(_, path, options = null) {
        return parseWith(readFile(this.world, path), options)
      },
      load(_, text) {
        if (text === null || text === '') return null
        const isPlain = typeof text === 'string' && !/json_class|\\u00[5-7]/.test(text)
        return isPlain ? parse(text) : decline('JSON.load of an object')
      },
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
      'to_json/1'(self, options = null) {
        return generate(this, self, styleOf(COMPACT, options))
      },
      to_pson(self) {
        this.world.needsPuppet7('PSON')
        const text = generate(this, self, COMPACT)
        return isAscii(text) ? text : decline('PSON that is not ASCII')
      },
    },
  }
}
