import { type Limits, limitError, Place, type PuppetError, type Source } from '@pupcat/diagnostics'
import { decodeBytes, deepCopy, detachedText, isNumeric, PFloat, PHash, toDouble, type Value } from '@pupcat/types'
import { yamlError } from './yaml-cursor.ts'
import { resolvePlain, Unloadable, YamlSymbol } from './yaml-scalars.ts'
import { CORE_TAG, type YamlCollection, type YamlNode, type YamlScalar } from './yaml-tree.ts'

export interface YamlDialect {
  /** For facts: `!ruby/object` and the like are plain hashes, and dates and times stay text. */
  readonly lenient?: boolean | undefined
  /** `:name` gives a YamlSymbol, unless it is a key. Otherwise it gives the string `name`. */
  readonly symbols?: boolean | undefined
}

interface Anchored {
  /** Undefined while it is being built. */
  value: Value | undefined
  size: number
  height: number
}

const RUBY_CLASS_TAG =
  /^!(?:ruby\/(?:object|struct|exception|array|hash|hash-with-ivars|string|marshalable)|map|seq|str):(.+)$/
const BARE_RUBY_TAG = /^!ruby\/(object|struct|exception|regexp|range|class|module)$/

/** Gives a tree the values that Psych's `safe_load` would, with aliases allowed. No two values share a container. */
export class YamlValueBuilder {
  private readonly anchors = new Map<string, Anchored>()
  private built = 0
  private expanded = 0
  private deepest = 0

  constructor(
    private readonly source: Source,
    private readonly limits: Limits,
    private readonly dialect: YamlDialect,
  ) {}

  build(node: YamlNode, depth = 0): Value {
    if (node.kind === 'alias') return this.alias(node.text, node.at, depth)
    if (node.anchor === undefined) return this.content(node, depth)
    const anchored: Anchored = { value: undefined, size: 0, height: 0 }
    this.anchors.set(node.anchor, anchored)
    const { built, deepest } = this
    this.deepest = depth
    const value = this.content(node, depth)
    Object.assign(anchored, { value, size: this.built - built, height: this.deepest - depth })
    this.deepest = Math.max(deepest, this.deepest)
    return value
  }

  private content(node: YamlScalar | YamlCollection, depth: number): Value {
    this.built++
    if (depth > this.deepest) this.deepest = depth
    if (node.tag !== undefined) this.checkTag(node, node.tag)
    if ('text' in node) {
      if (node.tag !== undefined) return this.taggedScalar(node, shortTag(node.tag))
      const value = node.kind === 'quoted' ? node.text : this.plain(node)
      return typeof value === 'string' ? detachedText(value) : value
    }
    if (node.kind === 'mapping') return this.mapping(node, depth + 1)
    const items = node.items.map((item) => this.build(item, depth + 1))
    if (node.tag === undefined || shortTag(node.tag) !== '!omap') return items
    return new PHash(items.flatMap((item) => (item instanceof PHash ? [...item.entries()] : [])))
  }

  private alias(name: string, at: number, depth: number): Value {
    const { limits, source } = this
    const anchored = this.anchors.get(name)
    if (!anchored) throw yamlError(source, at, `Unknown alias: ${name}`)
    if (anchored.value === undefined) throw yamlError(source, at, `the alias *${name} is inside its own anchor`)
    this.built += anchored.size
    this.expanded += anchored.size
    this.deepest = Math.max(this.deepest, depth + anchored.height)
    if (this.expanded > limits.yamlExpansion) {
      throw limitError(limits, 'yamlExpansion', 'The YAML aliases expand to too many values', new Place(source, at))
    }
    if (this.deepest > limits.nesting) {
      throw limitError(limits, 'nesting', 'The YAML aliases nest too deeply', new Place(source, at))
    }
    return deepCopy(anchored.value)
  }

  /** `<<` overwrites the keys before it, unlike in the YAML specification. */
  private mapping({ items }: YamlCollection, depth: number): PHash {
    const hash = new PHash()
    for (let index = 0; index < items.length; index += 2) {
      const keyNode = items[index]
      const valueNode = items[index + 1]
      if (!keyNode || !valueNode) break
      const key = this.build(keyNode, depth)
      const value = this.build(valueNode, depth)
      const merged = key === '<<' && keyNode.tag !== `${CORE_TAG}str` ? mergedHashes(valueNode, value) : undefined
      if (!merged) hash.set(key instanceof YamlSymbol ? key.name : key, value)
      else for (const other of merged) for (const [name, item] of other.entries()) hash.set(name, item)
    }
    return hash
  }

  private plain({ text, at }: YamlScalar): Value {
    const value = resolvePlain(text)
    if (value instanceof YamlSymbol) return this.symbol(value.name)
    if (!(value instanceof Unloadable)) return value
    const { className } = value
    if (this.dialect.lenient) return text
    if (className === 'Date' || className === 'Time') throw this.disallowed(className, at, 'Put the value in quotes.')
    throw yamlError(this.source, at, `invalid value for ${className}()`, 'Put the value in quotes.')
  }

  private symbol(name: string): Value {
    return this.dialect.symbols ? new YamlSymbol(name) : name
  }

  /** Under a tag that Psych does not know, even a quoted scalar is read as a plain one. */
  private taggedScalar(node: YamlScalar, tag: string): Value {
    if (tag === '!str' || tag === '!ruby/string') return node.text
    if (tag === '!binary') return decodeBytes(Buffer.from(node.text.replace(/[-_]/g, ''), 'base64'))
    if (tag.startsWith('!ruby/sym')) return this.symbol(node.text)
    const value = this.plain(node)
    if (tag !== '!float') return value
    if (isNumeric(value)) return new PFloat(toDouble(value))
    if (typeof value === 'string' && /^\s*[-+]?(?:\d+|\d*\.\d+)(?:e[-+]?\d+)?\s*$/i.test(value))
      return new PFloat(Number(value))
    throw yamlError(this.source, node.at, 'invalid value for Float()')
  }

  private checkTag(node: YamlNode, tag: string): void {
    if (this.dialect.lenient) return
    const short = shortTag(tag)
    if (node.kind === 'mapping' && (short === '!set' || short === '!omap')) {
      throw this.disallowed(short === '!set' ? 'Psych::Set' : 'Psych::Omap', node.at)
    }
    const bare = BARE_RUBY_TAG.exec(tag)?.[1]?.replace(/^./, (first) => first.toUpperCase())
    const className = RUBY_CLASS_TAG.exec(tag)?.[1] ?? bare
    if (className !== undefined && tag !== '!ruby/object:Hash') throw this.disallowed(className, node.at)
  }

  private disallowed(className: string, at: number, hint?: string): PuppetError {
    return yamlError(this.source, at, `Tried to load unspecified class: ${className}`, hint)
  }
}

/** Psych takes `!str` for `!!str`, and so on. */
function shortTag(tag: string): string {
  return tag.replace(CORE_TAG, '!')
}

/** The hashes that a `<<` key brings in, the weakest first. Undefined when it is an ordinary key after all. */
function mergedHashes(node: YamlNode, value: Value): PHash[] | undefined {
  if (value instanceof PHash) return [value]
  if (node.kind !== 'sequence' || !Array.isArray(value)) return undefined
  return value.every((item) => item instanceof PHash) ? value.toReversed() : undefined
}
