import { extname } from 'node:path'
import { readUserFile } from '@pupcat/compiler'
import { type Limits, PuppetError, type Source } from '@pupcat/diagnostics'
import { parseJson, parseYaml } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'
import { withTrusted } from './trusted.ts'

/** The keys that Puppet, PuppetDB and onceover put around a node's facts. */
const ENVELOPE_KEYS =
  /^(name|certname|values|facts|trusted(_external)?|timestamp|expiration|environment|hash|producer(_timestamp)?|package_inventory)$/

/** Reads facts in any form that Facter, Puppet, PuppetDB or onceover has them. `node` picks among several nodes'. */
export function readFactsFile(path: string, limits: Limits, node?: string): PHash {
  return parseFacts(readFactsText(path, limits), limits, node)
}

export function readFactsText(path: string, limits: Limits): Source {
  return readUserFile(path, 'the facts file', 'BAD_FACTS', limits)
}

export function parseFacts(source: Source, limits: Limits, node?: string): PHash {
  const path = source.file ?? ''
  const facts = unwrap(parse(source, limits), node, path)
  if (facts) return facts
  const fault = source.text.trim() === '' ? 'is empty' : 'does not hold a hash of facts'
  throw new PuppetError('BAD_FACTS', `The facts file ${path} ${fault}`, {
    place: source.placeOfLine(1),
    hint: "Save the output of 'puppet facts show' or 'facter --json'.",
  })
}

function parse(source: Source, limits: Limits): Value {
  if (source.text.trim() === '') return null
  return isJson(source) ? parseJson(source) : parseYaml(source, { limits, lenient: true })
}

/** Goes by the file's extension, unless that is unknown or the text is plainly YAML. */
function isJson({ file, text }: Source): boolean {
  const extension = extname(file ?? '').toLowerCase()
  if (extension === '.json') return !/^\s*(---|[\w-]+:)/.test(text)
  return !/^\.ya?ml$/.test(extension) && /^\s*[{[]/.test(text)
}

function unwrap(data: Value, node: string | undefined, path: string): PHash | undefined {
  if (Array.isArray(data)) return fromRows(data, node, path)
  if (!(data instanceof PHash)) return undefined
  const inner = data.get('values') ?? data.get('facts')
  if (typeof inner !== 'object' || inner === null) return withTrusted(data, data)
  if (!Array.from(data.keys()).every((key) => ENVELOPE_KEYS.test(String(key)))) return withTrusted(data, data)
  const rows = inner instanceof PHash && inner.size <= 2 ? inner.get('data') : undefined
  const facts = Array.isArray(rows) ? fromRows(rows, node, path) : inner
  if (Array.isArray(facts)) return fromRows(facts, node, path)
  return facts instanceof PHash ? withTrusted(facts, data) : undefined
}

/** A PuppetDB query's answer: a row for each fact, or a row for each node. */
function fromRows(list: Value[], node: string | undefined, path: string): PHash | undefined {
  const all = list.filter((row) => row instanceof PHash)
  if (all.length === 0 || all.length < list.length) return undefined
  const nodes = new Set(all.map((row) => row.get('certname')))
  if (nodes.size > 1 && (node === undefined || !nodes.has(node))) {
    throw new PuppetError(
      'BAD_FACTS',
      `The facts file ${path} is about ${nodes.size} nodes, but not ${node ?? 'this one'}`,
    )
  }
  const rows = nodes.size > 1 ? all.filter((row) => row.get('certname') === node) : all
  if (rows.every((row) => row.has('name') && row.has('value'))) {
    return new PHash(rows.map((row) => [row.get('name') ?? null, row.get('value') ?? null]))
  }
  return rows.length === 1 ? unwrap(rows[0] ?? null, node, path) : undefined
}
