import { Source } from '@pupcat/diagnostics'
import {
  CORE_TAG,
  readYamlDocument,
  resolvePlain,
  Unloadable,
  type YamlCollection,
  type YamlNode,
  type YamlOptions,
  type YamlScalar,
  YamlSymbol,
} from '@pupcat/loader'
import { deepCopy, detachedText, isNumeric, PFloat, PHash, PRegexp, toDouble, type Value } from '@pupcat/types'
import { decline, orDecline } from '../runtime/decline.ts'
import { symbol } from '../runtime/objects.ts'

/** Something in a document that `safe_load` takes only with permission. */
export interface Need {
  readonly kind: 'alias' | 'unknown alias' | 'class'
  readonly name: string
}

/** The classes whose values this engine makes. */
export const LOADABLE_CLASSES = /^(?:Symbol|Regexp)$/

/** The first document of a text as Psych loads it, whatever is permitted. Aliases share their anchor's value. */
export class YamlDocument {
  /** In the order that Psych meets them, each once. */
  readonly needs: Need[] = []
  /** The names of its symbols, apart from those that `symbolize_names` makes. */
  readonly symbols = new Set<string>()
  private readonly value: Value
  /** Undefined while an anchor's value is being built. */
  private readonly anchors = new Map<string, Value | undefined>()
  private readonly anchoredOrInside = new Set<Value>()
  private openAnchors = 0
  private hasAliases = false

  constructor(
    text: string,
    private readonly symbolizesNames: boolean,
    options: YamlOptions,
  ) {
    const { root } = orDecline('YAML that does not load', () => readYamlDocument(new Source(null, text), options))
    this.value = this.build(root)
  }

  /** A value that shares no collection with any other copy. Within it, aliases still share theirs. */
  copy(): Value {
    if (!this.hasAliases) return deepCopy(this.value)
    const copies = new Map<Value, Value>()
    const copyOf = (value: Value): Value => {
      if (!Array.isArray(value) && !(value instanceof PHash)) return value
      const mayBeShared = this.anchoredOrInside.has(value)
      const known = mayBeShared ? copies.get(value) : undefined
      if (known !== undefined) return known
      const made = Array.isArray(value) ? value.map(copyOf) : value.mapObjects(copyOf)
      if (mayBeShared) copies.set(value, made)
      return made
    }
    return copyOf(this.value)
  }

  private build(node: YamlNode): Value {
    if (node.kind === 'alias') return this.alias(node.text)
    const { anchor } = node
    if (anchor === undefined) return this.content(node)
    this.anchors.set(anchor, undefined)
    this.openAnchors++
    const value = this.content(node)
    this.openAnchors--
    // An anchor of the same name inside this value comes later in the text, and so stays.
    if (this.anchors.get(anchor) === undefined) this.anchors.set(anchor, value)
    return value
  }

  private alias(name: string): Value {
    if (!this.hasAliases) this.need('alias', name)
    this.hasAliases = true
    if (!this.anchors.has(name)) return this.need('unknown alias', name)
    const value = this.anchors.get(name)
    return value === undefined ? decline('a YAML alias inside its own anchor') : value
  }

  private content(node: YamlScalar | YamlCollection): Value {
    if ('text' in node) {
      const value = node.tag !== undefined ? this.tagged(node.tag, node.text) : this.untagged(node)
      return typeof value === 'string' ? detachedText(value) : value
    }
    if (node.tag !== undefined) this.checkCollectionTag(node, node.tag)
    const value = node.kind === 'mapping' ? this.mapping(node.items) : node.items.map((item) => this.build(item))
    if (this.openAnchors > 0) this.anchoredOrInside.add(value)
    return value
  }

  private checkCollectionTag({ kind }: YamlCollection, tag: string): void {
    const className = kind === 'mapping' ? /^!ruby\/object:([\w:]+)$/.exec(tag)?.[1] : undefined
    if (className !== undefined && !LOADABLE_CLASSES.test(className)) {
      if (className !== 'Hash') this.need('class', className)
    } else if (/^!(?:ruby\/|map:|seq:|(?:omap|set|str)\b)/.test(tag.replace(CORE_TAG, '!'))) {
      decline('a YAML collection with a tag of Ruby')
    }
  }

  private mapping(items: YamlNode[]): PHash {
    const hash = new PHash()
    for (let index = 0; index < items.length; index += 2) {
      const [keyNode, valueNode] = [items[index], items[index + 1]]
      if (!keyNode || !valueNode) break
      const key = this.build(keyNode)
      const value = this.build(valueNode)
      if (Array.isArray(key) || key instanceof PHash) decline('a YAML key that is a collection')
      if (key === '<<' && keyNode.tag !== `${CORE_TAG}str`) merge(hash, valueNode, value)
      else hash.set(this.symbolizesNames && typeof key === 'string' ? symbol(key) : key, value)
    }
    return hash
  }

  private untagged({ kind, text }: YamlScalar): Value {
    return kind === 'quoted' ? text : this.plain(text)
  }

  private plain(text: string): Value {
    const value = resolvePlain(text)
    if (value instanceof YamlSymbol) return this.symbol(value.name)
    if (!(value instanceof Unloadable)) return value
    const { className } = value
    return className === 'Date' || className === 'Time' ? this.need('class', className) : decline('a bad YAML number')
  }

  /** Under a tag that Psych does not know, even a quoted scalar is read as a plain one. */
  private tagged(tag: string, text: string): Value {
    const short = tag.replace(CORE_TAG, '!')
    if (short === '!str' || tag === '!ruby/string') return text
    if (tag === '!ruby/sym' || tag === '!ruby/symbol') return this.symbol(text)
    if (tag === '!ruby/regexp') return this.regexp(text)
    if (/^!(?:ruby\/|str:|binary$)/.test(short)) return decline('a YAML scalar with a tag of Ruby')
    const value = this.plain(text)
    if (short !== '!float') return value
    return isNumeric(value) ? new PFloat(toDouble(value)) : decline('a bad YAML number')
  }

  private symbol(name: string): Value {
    this.need('class', 'Symbol')
    this.symbols.add(name)
    return symbol(name)
  }

  private regexp(text: string): Value {
    this.need('class', 'Regexp')
    const [, source, letters = ''] = /^\/([^\n]*)\/([mix]*)$/.exec(text) ?? []
    const flags = [...'ixm'].filter((flag) => letters.includes(flag)).join('')
    const regexp = new PRegexp(detachedText(source ?? decline('an unusual regular expression in YAML')), flags)
    orDecline('an invalid regular expression', () => regexp.validate())
    return regexp
  }

  /** Gives nil, to stand in for a value that is never handed out. */
  private need(kind: Need['kind'], name: string): null {
    if (!this.needs.some((need) => need.kind === kind && need.name === name)) this.needs.push({ kind, name })
    return null
  }
}

/** `<<` overwrites the keys before it, and the first of several hashes wins. With anything else it is an ordinary key. */
function merge(hash: PHash, node: YamlNode, value: Value): void {
  const others = node.kind === 'sequence' && Array.isArray(value) ? value.toReversed() : [value]
  if (!others.every((other) => other instanceof PHash)) hash.set('<<', value)
  else for (const other of others) for (const [key, item] of other.entries()) hash.set(key, item)
}
