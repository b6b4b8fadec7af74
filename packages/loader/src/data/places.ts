import { Place, type Source, unlessFaulty } from '@pupcat/diagnostics'
import { hashKeyOf, type Value } from '@pupcat/types'
import { readYamlDocument, type YamlOptions } from './yaml.ts'
import { resolvePlain, Unloadable, YamlSymbol } from './yaml-scalars.ts'
import { pairsOf, type YamlNode } from './yaml-tree.ts'

/** Where a YAML or JSON text has the key or element at `path`, or else the nearest one that holds it. Parses again. */
export function placeInData(written: Source, path: readonly Value[]): Place | undefined {
  const document = unlessFaulty(() => readYamlDocument(written))
  if (!document) return undefined
  const finder = new NodeFinder(document.root)
  let found: Found | undefined
  for (const step of path) {
    const child = finder.child(found?.value ?? document.root, step)
    if (!child) break
    found = child
  }
  return found && placeOf(document.source, found.label)
}

export interface DuplicateKey {
  readonly key: Value
  readonly place: Place
  readonly first: Place
}

/** The keys that a mapping of a YAML or JSON text, at any depth, has more than once. `<<` may repeat. */
export function duplicateKeys(written: Source, options: YamlOptions = {}): DuplicateKey[] {
  const { source, root } = readYamlDocument(written, options)
  const found: DuplicateKey[] = []
  const visit = (node: YamlNode): void => {
    if (!('items' in node)) return
    const seen = new Map<string, YamlNode>()
    for (const [label] of node.kind === 'mapping' ? pairsOf(node) : []) {
      const key = keyOf(label)
      if (key === undefined || key === '<<') continue
      const first = seen.get(hashKeyOf(key))
      if (first) found.push({ key, place: placeOf(source, label), first: placeOf(source, first) })
      else seen.set(hashKeyOf(key), label)
    }
    node.items.forEach(visit)
  }
  visit(root)
  return found
}

interface Found {
  /** The key, or the element itself. */
  readonly label: YamlNode
  readonly value: YamlNode
}

/** Walks a tree through aliases and merge keys. */
class NodeFinder {
  private readonly targets = new Map<YamlNode, YamlNode>()

  constructor(root: YamlNode) {
    const anchors = new Map<string, YamlNode>()
    const visit = (node: YamlNode): void => {
      const target = node.kind === 'alias' ? anchors.get(node.text) : undefined
      if (target) this.targets.set(node, target)
      if ('items' in node) node.items.forEach(visit)
      if (node.anchor !== undefined) anchors.set(node.anchor, node)
    }
    visit(root)
  }

  child(parent: YamlNode, step: Value): Found | undefined {
    const node = this.targets.get(parent) ?? parent
    if (node.kind === 'sequence') {
      const item = typeof step === 'number' ? node.items[step] : undefined
      return item && { label: item, value: item }
    }
    if (node.kind !== 'mapping') return undefined
    for (const [label, value] of pairsOf(node).reverse()) {
      const key = keyOf(label)
      if (key !== undefined && hashKeyOf(key) === hashKeyOf(step)) return { label, value }
      if (key !== '<<') continue
      for (const merged of value.kind === 'sequence' ? value.items : [value]) {
        const found = this.child(merged, step)
        if (found) return found
      }
    }
    return undefined
  }
}

function keyOf(node: YamlNode): Value | undefined {
  if (node.kind !== 'plain') return node.kind === 'quoted' ? node.text : undefined
  const key = resolvePlain(node.text)
  if (key instanceof YamlSymbol) return key.name
  return key instanceof Unloadable ? node.text : key
}

function placeOf(source: Source, node: YamlNode): Place {
  const length =
    node.kind === 'plain' || node.kind === 'quoted' ? node.text.length + (node.kind === 'plain' ? 0 : 2) : 1
  return new Place(source, node.at, node.at, node.at + Math.max(length, 1))
}
