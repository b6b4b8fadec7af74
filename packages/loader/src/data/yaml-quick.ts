import { type Limits, limitError, Place, type Source } from '@pupcat/diagnostics'
import { NO_TOKEN, UnusualYaml, YamlCursor } from './yaml-cursor.ts'
import { readBlockScalar, readPlain, readQuoted } from './yaml-scalar-text.ts'
import { CORE_TAG, emptyNode, type YamlNode } from './yaml-tree.ts'

const NAME = /[&*][\w-]+(?=[ \t\n,\]}:]|$)/y
const TAG = /!!?[\w/:.-]+(?=[ \t\n]|$)|!(?=[ \t\n])/y
const VERSION_DIRECTIVE = /%YAML +1\.[12] *\n(?=---)/y
const MAX_KEY_LENGTH = 1024

/**
 * Reads the first document of everyday YAML, many times faster than the `yaml` package, and as lenient about
 * indentation inside quotes and brackets as Psych is. Throws UnusualYaml at the rest, and at most mistakes.
 */
export class QuickYamlReader {
  /** After `read`, where a document that Psych cuts short goes on. */
  unreadFrom: number | undefined = undefined
  private readonly cursor: YamlCursor
  private depth = 0

  constructor(
    source: Source,
    private readonly limits: Limits,
  ) {
    this.cursor = new YamlCursor(source)
  }

  read(): YamlNode {
    const { cursor } = this
    cursor.skipToToken(false)
    if (cursor.take(VERSION_DIRECTIVE)) cursor.enterLine(cursor.at)
    const marked = cursor.endsDocument && cursor.next !== undefined
    if (marked && cursor.next === '.') throw new UnusualYaml()
    if (marked) cursor.at += 3
    cursor.skipToToken(false)
    const indent = cursor.startsLine ? cursor.column : 0
    const root = this.blockNode(-1, marked)
    cursor.skipToToken(false)
    // Psych takes a line that is indented less than the first for the start of a document that it never reads.
    const isOutdented = 'items' in root && cursor.startsLine && cursor.column < indent && !cursor.sees(':')
    if (cursor.endsDocument) return root
    if (!isOutdented) throw new UnusualYaml()
    this.unreadFrom = cursor.at
    return root
  }

  /** A node inside a collection at `indent`. After a key, anchor or tag, a block collection must start on a line of its own. */
  private blockNode(indent: number, afterKey: boolean, afterProperty = false): YamlNode {
    const { cursor } = this
    const before = cursor.at
    cursor.skipToToken(false)
    const { column, startsLine, next, lineStart } = cursor
    if (cursor.endsDocument) return emptyNode(before)
    const mayNest = startsLine || !(afterKey || afterProperty)
    if (cursor.sees('-') && mayNest && column >= (afterKey ? indent : indent + 1)) return this.sequence(column)
    if (startsLine && column <= indent) return emptyNode(before)
    if (next === '|' || next === '>') return { kind: 'quoted', at: cursor.at, text: readBlockScalar(cursor, indent) }
    if (next === '&' || next === '!') return this.withProperties(() => this.blockNode(indent, afterKey, true))
    const node = this.inlineNode(indent, false)
    if (!this.endsKey(node, lineStart)) return node
    if (!mayNest) throw new UnusualYaml()
    return this.mapping(column, node)
  }

  private withProperties(read: () => YamlNode): YamlNode {
    const { cursor } = this
    const property = cursor.take(cursor.next === '&' ? NAME : TAG)
    if (property === undefined || cursor.next === ':') throw new UnusualYaml()
    const field = property[0] === '&' ? 'anchor' : 'tag'
    const node = this.nested(read)
    if (node.kind === 'alias' || node[field] !== undefined) throw new UnusualYaml()
    node[field] = field === 'anchor' ? property.slice(1) : property.replace(/^!!/, CORE_TAG)
    return node
  }

  /** Consumes the colon after a node that began on the line at `lineStart`, if that makes it a key. */
  private endsKey(node: YamlNode, lineStart: number): boolean {
    const { cursor } = this
    if (cursor.lineStart !== lineStart) return false
    cursor.skipBlanks()
    if (!cursor.sees(':') || cursor.at - node.at > MAX_KEY_LENGTH) return false
    cursor.at++
    return true
  }

  private mapping(indent: number, firstKey: YamlNode): YamlNode {
    const { cursor } = this
    return this.nested(() => {
      const items = [firstKey, this.blockNode(indent, true)]
      while (this.continuesAt(indent)) {
        const { lineStart } = cursor
        const key = this.inlineNode(indent, false)
        if (!this.endsKey(key, lineStart)) throw new UnusualYaml()
        items.push(key, this.blockNode(indent, true))
      }
      return { kind: 'mapping', at: firstKey.at, items }
    })
  }

  private sequence(indent: number): YamlNode {
    const { cursor } = this
    const { at } = cursor
    return this.nested(() => {
      const items: YamlNode[] = []
      do {
        cursor.at++
        while (cursor.next === ' ') cursor.at++
        if (cursor.next === '\t') cursor.refuseTab(cursor.at)
        items.push(this.blockNode(indent, false))
      } while (this.continuesAt(indent) && cursor.sees('-'))
      return { kind: 'sequence', at, items }
    })
  }

  private continuesAt(indent: number): boolean {
    const { cursor } = this
    cursor.skipToToken(false)
    if (cursor.endsDocument) return false
    if (!cursor.startsLine || cursor.column > indent) throw new UnusualYaml()
    return cursor.column === indent
  }

  private inlineNode(indent: number, inFlow: boolean): YamlNode {
    const { cursor } = this
    const { at, next = '' } = cursor
    if (next === '"' || next === "'") return { kind: 'quoted', at, text: readQuoted(cursor) }
    if (next === '[' || next === '{') return this.nested(() => this.flowCollection(indent))
    if (next === '*') {
      const name = cursor.take(NAME)
      if (name === undefined) throw new UnusualYaml()
      return { kind: 'alias', at, text: name.slice(1) }
    }
    if ('@`'.includes(next) || (next === '%' && cursor.column > 0)) {
      if (next === '') throw new UnusualYaml()
      cursor.fail(`${NO_TOKEN}: '${next}'`, at, 'Put the value in quotes.')
    }
    if (inFlow && next === ':')
      cursor.fail(
        "did not find expected node content while parsing a flow node, before ':'",
        at,
        'Put the value in quotes.',
      )
    const isIndicator = '-?:'.includes(next) && (cursor.isBlankAt(at + 1) || (inFlow && next !== '-'))
    if (isIndicator || ',]}&!|>%'.includes(next)) throw new UnusualYaml()
    return { kind: 'plain', at, text: readPlain(cursor, indent, inFlow) }
  }

  private flowCollection(indent: number): YamlNode {
    const { cursor } = this
    const { at } = cursor
    const isMapping = cursor.next === '{'
    const close = isMapping ? '}' : ']'
    const items: YamlNode[] = []
    do {
      cursor.at++
      if (this.nextInFlow() === close) break
      const { lineStart } = cursor
      const first = this.flowNode(indent)
      const isPair = this.nextInFlow() === ':' && cursor.lineStart === lineStart
      if (isPair) cursor.at++
      const second = isPair ? this.flowValue(indent) : emptyNode(cursor.at)
      if (isMapping) items.push(first, second)
      else items.push(isPair ? { kind: 'mapping', at: first.at, items: [first, second] } : first)
    } while (this.nextInFlow() === ',')
    if (cursor.next !== close) throw new UnusualYaml()
    cursor.at++
    return { kind: isMapping ? 'mapping' : 'sequence', at, items }
  }

  private flowValue(indent: number): YamlNode {
    return ',]}'.includes(this.nextInFlow()) ? emptyNode(this.cursor.at) : this.flowNode(indent)
  }

  private flowNode(indent: number): YamlNode {
    const { next } = this.cursor
    return next === '&' || next === '!'
      ? this.withProperties(() => this.flowValue(indent))
      : this.inlineNode(indent, true)
  }

  private nextInFlow(): string {
    const { cursor } = this
    cursor.skipToToken(true)
    if (cursor.endsDocument) throw new UnusualYaml()
    return cursor.next ?? ''
  }

  private nested(read: () => YamlNode): YamlNode {
    const { cursor, limits } = this
    if (++this.depth > limits.nesting) {
      throw limitError(limits, 'nesting', 'The YAML is nested too deeply', new Place(cursor.source, cursor.at))
    }
    const node = read()
    this.depth--
    return node
  }
}
