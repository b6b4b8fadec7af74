/** A YAML document as it was written, before scalars get types. It survives JSON, for the cache. */
export type YamlNode = YamlScalar | YamlCollection | YamlAlias

interface Written {
  /** Its offset in the source. */
  readonly at: number
  anchor?: string
  /** In full: `!!str` is `tag:yaml.org,2002:str`. */
  tag?: string
}

export interface YamlScalar extends Written {
  /** Block scalars count as quoted. */
  readonly kind: 'plain' | 'quoted'
  readonly text: string
}

export interface YamlCollection extends Written {
  readonly kind: 'mapping' | 'sequence'
  /** In a mapping, keys and values take turns. */
  readonly items: YamlNode[]
}

export interface YamlAlias extends Written {
  readonly kind: 'alias'
  readonly text: string
}

export const CORE_TAG = 'tag:yaml.org,2002:'

export function emptyNode(at: number): YamlScalar {
  return { kind: 'plain', at, text: '' }
}

/** The keys and values of a mapping. */
export function pairsOf({ items, at }: YamlCollection): [key: YamlNode, value: YamlNode][] {
  return items.flatMap((key, index) => (index % 2 === 0 ? [[key, items[index + 1] ?? emptyNode(at)]] : []))
}
