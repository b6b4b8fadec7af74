import type { ResourceView } from '@pupcat/catalog'
import { PuppetError, Source } from '@pupcat/diagnostics'
import { parseJson, parseYaml, readYamlDocument, resolvePlain, type YamlNode, YamlSymbol } from '@pupcat/loader'
import { dataText } from '@pupcat/ruby'
import { hashKeyOf, PHash, rubyEquals, rubyToString, type Value } from '@pupcat/types'
import { isOn, type Piece, textOf, Unwritable, unknownPiece } from './content.ts'

/** Merges fragments that are YAML or JSON documents, and writes the result as Ruby would. Throws `Unwritable`. */
export function mergePieces(file: ResourceView, pieces: readonly Piece[]): Piece[] {
  const format = textOf(file, 'format') ?? ''
  const language = format === 'yaml' ? 'yaml' : 'json'
  const known = pieces.filter(({ unknown }) => unknown === undefined)
  const sensitive = known.some((piece) => piece.sensitive)
  const documents = known.map((piece) => parse(piece, language))
  const merger = new Merger(file, sensitive)
  const data = format.includes('array') ? documents : documents.reduce((a, b) => merger.merge(a, b), new PHash())
  const text = dataText(data, format.endsWith('pretty') ? 'pretty-json' : language)
  const whole =
    text === undefined
      ? unknownPiece(file, `its ${format} has text that Ruby escapes`)
      : { resource: file, text, sensitive }
  return [whole, ...pieces.filter(({ unknown }) => unknown !== undefined)]
}

function parse({ resource, text, sensitive }: Piece, language: 'yaml' | 'json'): Value {
  const source = new Source(null, text)
  try {
    if (language === 'json') return parseJson(source)
    if (isUnsafe(readYamlDocument(source).root)) throw new Unwritable(resource, 'concat loads no YAML alias or symbol')
    return parseYaml(source)
  } catch (error) {
    if (!(error instanceof PuppetError)) throw error
    throw new Unwritable(resource, `It is not valid ${language.toUpperCase()}${sensitive ? '' : `: ${error.message}`}`)
  }
}

function isUnsafe(node: YamlNode): boolean {
  if ('items' in node) return node.items.some(isUnsafe)
  return node.kind === 'alias' || (node.kind === 'plain' && resolvePlain(node.text) instanceof YamlSymbol)
}

/** Hashes merge deeply and arrays unite. Other values must agree, unless `force` lets the earlier one win. */
class Merger {
  constructor(
    private readonly file: ResourceView,
    private readonly sensitive: boolean,
  ) {}

  merge(earlier: Value, later: Value): Value {
    if (isEmpty(later)) return earlier
    if (isEmpty(earlier) && (typeof later === 'string' || isCollection(later))) return later
    if (Array.isArray(earlier) && Array.isArray(later)) {
      return [...new Map([...earlier, ...later].map((item) => [hashKeyOf(item), item])).values()]
    }
    if (!(earlier instanceof PHash && later instanceof PHash)) {
      throw new Unwritable(this.file, 'Its fragments must be all hashes or all arrays')
    }
    const merged = new PHash(earlier.entries())
    for (const [key, value] of later.entries()) {
      const existing = merged.get(key)
      merged.set(key, existing === undefined ? value : this.settle(key, existing, value))
    }
    return merged
  }

  private settle(key: Value, earlier: Value, later: Value): Value {
    const areAlike = isCollection(earlier) && isCollection(later) && Array.isArray(earlier) === Array.isArray(later)
    if (areAlike) return this.merge(earlier, later)
    if (rubyEquals(earlier, later) || isOn(this.file, 'force')) return earlier
    const name = this.sensitive ? '' : ` '${rubyToString(key)}'`
    throw new Unwritable(this.file, `Duplicate key${name} with different values. Use 'force' to keep the first.`)
  }
}

function isCollection(value: Value): value is Value[] | PHash {
  return Array.isArray(value) || value instanceof PHash
}

function isEmpty(value: Value): boolean {
  if (value instanceof PHash) return value.size === 0
  return value === null || value === '' || (Array.isArray(value) && value.length === 0)
}
