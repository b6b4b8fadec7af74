import { ObjectInstance } from '../pcore/object/instance.ts'
import { badValue } from '../values/errors.ts'
import { PHash } from '../values/hash.ts'
import { PIterator } from '../values/iterator.ts'
import { codePointLength, rstrip } from '../values/text.ts'
import { DEFAULT, type Value } from '../values/value.ts'
import {
  defaultElementFormats,
  defaultFormats,
  type Format,
  type FormatMap,
  formatFor,
  namedFormats,
  overrideFormats,
  parseFormat,
  readFormatMap,
} from './format-map.ts'
import { indentedLiteral, lineBreak } from './indented-object.ts'
import { checkLetter, formatScalar } from './scalar-format.ts'

const BRACKETS = ['[]', '{}', '()', '<>', '||']

interface Nesting {
  readonly level: number
  /** Whether the value is in an indented array, where a collection starts on a new line. */
  readonly inIndentedArray: boolean
  readonly inArray: boolean
}

const TOP: Nesting = { level: 0, inIndentedArray: false, inArray: false }

/** `String.new(value, formats)`, where `formats` is one format or a hash from types to formats. */
export function formatValue(value: Value, formats: Value = DEFAULT): string {
  if (formats === DEFAULT) {
    return typeof value === 'object' ? render(value, defaultFormats(), TOP) : String(value)
  }
  if (formats instanceof PHash) return render(value, overrideFormats(defaultFormats(), readFormatMap(formats)), TOP)
  if (typeof formats !== 'string')
    throw badValue('string conversion expects a Default value or a Hash of type to format mappings')
  const format = parseFormat(formats)
  if (value instanceof PIterator) return formatValue(value)
  if (!isContainer(value)) return formatScalar(value, format)
  const kind = Array.isArray(value) ? 'Array' : value instanceof PHash ? 'Hash' : 'Object'
  return render(value, [...namedFormats({ [kind]: format }), ...defaultFormats()], TOP)
}

function isCollection(value: Value | undefined): boolean {
  return Array.isArray(value) || value instanceof PHash
}

function isContainer(value: Value): boolean {
  return isCollection(value) || value instanceof ObjectInstance
}

function render(value: Value, formats: FormatMap, nesting: Nesting): string {
  if (value instanceof PIterator) return render([...value], formats, nesting)
  const format = formatFor(value, formats)
  if (Array.isArray(value)) return renderArray(value, format, formats, nesting)
  if (value instanceof PHash) return renderHash(value, format, formats, nesting)
  if (!(value instanceof ObjectInstance)) return formatScalar(value, format)
  const indented =
    checkLetter(format, 'Object', 'spq') === 'p' && (format.flags.includes('#') || nesting.inIndentedArray)
  return indented ? indentedLiteral(value, nesting.level) : value.toString()
}

/** Containers keep to the outer formats at every depth; only other values take their parent's element formats. */
function elementRenderer(format: Format, formats: FormatMap, nesting: Nesting): (element: Value) => string {
  const elementFormats = format.elementFormats ?? defaultElementFormats()
  return (element) => render(element, isContainer(element) ? formats : elementFormats, nesting)
}

/** The text before and after a collection's elements. */
function enclosure({ flags }: Format, usual: string, nesting: Nesting): [string, string] {
  const pair = BRACKETS.find((brackets) => flags.includes(brackets.charAt(0))) ?? (flags.includes(' ') ? '' : usual)
  const breaks = nesting.inIndentedArray || (nesting.inArray && flags.includes('#'))
  return [(breaks ? lineBreak(nesting.level) : '') + pair.charAt(0), pair.charAt(1)]
}

function renderArray(array: Value[], format: Format, formats: FormatMap, nesting: Nesting): string {
  checkLetter(format, 'Array', 'asp')
  const indented = format.flags.includes('#')
  const level = nesting.level + 1
  const texts = array.map(elementRenderer(format, formats, { level, inIndentedArray: indented, inArray: true }))
  const tooWide = indented && format.width !== undefined && widestRun(array, texts) > format.width
  let [result, closing] = enclosure(format, '[]', nesting)
  for (const [index, text] of texts.entries()) {
    const ownLine = !isCollection(array[index]) && (tooWide || (indented && isCollection(array[index - 1])))
    if (index > 0) result += format.separator ?? ', '
    if (ownLine) result = index === 0 ? `${result} ` : trimLine(result) + lineBreak(level)
    if (text.startsWith('\n') && result.endsWith(' ')) result = rstrip(result)
    result += text
  }
  return result + closing
}

function trimLine(text: string): string {
  return text.endsWith('\n') ? text : rstrip(text)
}

/** The length of the longest run of elements that no collection interrupts. */
function widestRun(array: Value[], texts: string[]): number {
  let widest = 0
  let run = 0
  for (const [index, text] of texts.entries()) {
    run = isCollection(array[index]) ? 0 : run + codePointLength(text)
    widest = Math.max(widest, run)
  }
  return widest
}

function renderHash(hash: PHash, format: Format, formats: FormatMap, nesting: Nesting): string {
  if (checkLetter(format, 'Hash', 'hasp') === 'a') return render(hash.entries(), formats, nesting)
  const { separator = ', ', keySeparator = ' => ' } = format
  const element = elementRenderer(format, formats, { ...TOP, level: nesting.level + 1 })
  const entries = hash.entries().map(([key, value]) => element(key) + keySeparator + element(value))
  const [opening, closing] = enclosure(format, '{}', nesting)
  if (!format.flags.includes('#')) return opening + entries.join(separator) + closing
  const lines = entries.map((entry) => lineBreak(nesting.level + 1) + entry).join(trimLine(separator))
  return opening + (lines || '\n') + lineBreak(nesting.level) + closing
}
