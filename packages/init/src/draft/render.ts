import { resolvePlain } from '@pupcat/loader'
import { PFloat, PHash, stringify, type Value } from '@pupcat/types'
import { Document, isMap, type Node, Pair, Scalar, YAMLMap, YAMLSeq } from 'yaml'
import type { Draft, Setting } from './draft.ts'

/** The order of the file's sections. Any others come first. */
const SECTIONS = ['paths', 'nodes', 'matrix', 'facts', 'hiera', 'stubs']
/** A longer list or hash gets a line for each item. */
const LONGEST_LINE = 90
const LONGEST_COMMENT = 240

/** The text of the file. `heading` is the lines of its first comment. */
export function renderDraft(draft: Draft, heading: readonly string[] = []): string {
  const top = new YAMLMap<Scalar, Node>()
  const rank = ({ keys }: Setting): number => SECTIONS.indexOf(keys[0] ?? '')
  for (const setting of [{ keys: ['version'], value: 1 }, ...draft.settings].sort((a, b) => rank(a) - rank(b))) {
    add(top, setting)
  }
  for (const { key } of top.items) key.spaceBefore = SECTIONS.includes(String(key.value))
  const document = new Document(top)
  if (heading.length > 0) document.commentBefore = heading.map(commentLine).join('\n')
  return document.toString({ lineWidth: 0, singleQuote: true })
}

function add(top: YAMLMap<Scalar, Node>, { keys, value, reason, isGuess }: Setting): void {
  let map = top
  for (const key of keys.slice(0, -1)) {
    const known = map.get(key)
    const inner = isMap<Scalar, Node>(known) ? known : new YAMLMap<Scalar, Node>()
    if (inner !== known) map.set(scalar(key), inner)
    inner.flow = false
    map = inner
  }
  const [key, node] = [scalar(keys.at(-1) ?? ''), toNode(value)]
  if (reason) key.commentBefore = commentLine(isGuess ? `GUESS: ${reason}` : reason)
  map.delete(key.value)
  map.add(new Pair(key, node))
}

function toNode(value: Value): Node {
  const flow = stringify(value).length <= LONGEST_LINE
  if (Array.isArray(value)) return Object.assign(new YAMLSeq(), { flow, items: value.map(toNode) })
  if (!(value instanceof PHash)) return scalar(value)
  const items = value.entries().map(([key, item]) => new Pair(scalar(key), toNode(item)))
  return Object.assign(new YAMLMap(), { flow, items })
}

function scalar(value: Value): Scalar {
  if (value instanceof PFloat) return Object.assign(new Scalar(value.value), { minFractionDigits: 1 })
  if (typeof value === 'object' && value !== null) return scalar(stringify(value))
  // Puppet's YAML takes more bare words for other things than the library's does.
  const needsQuotes = typeof value === 'string' && resolvePlain(value) !== value
  return Object.assign(new Scalar(value), needsQuotes ? { type: Scalar.QUOTE_SINGLE } : {})
}

/** A reason quotes the repository's own text, which must not end the comment. */
function commentLine(text: string): string {
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
  return line === '' ? ' ' : ` ${line.length > LONGEST_COMMENT ? `${line.slice(0, LONGEST_COMMENT)}...` : line}`
}
