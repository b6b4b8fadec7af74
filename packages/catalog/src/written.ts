import type { Place } from '@pupcat/diagnostics'
import { areSame, flatText, PFloat, PHash, Sensitive, type Value } from '@pupcat/types'
import type { Catalog } from './catalog.ts'
import { Parameter } from './parameter.ts'
import { Reference } from './reference.ts'
import type { CatalogKind, Resource } from './resource.ts'
import type { Tags } from './tags.ts'
import type { Title } from './title.ts'

const ARRAY = Symbol('array')
const HASH = Symbol('hash')
const SENSITIVE = Symbol('sensitive')
const MISMATCH = -1

/** Values in the order of a walk, with none that can change. A collection is its mark, its size and its items. */
type Token = Value | Parameter | typeof ARRAY | typeof HASH | typeof SENSITIVE

/**
 * The JSON that was last written for a title, with all that it was made from. Comparing a resource with that
 * costs less than escaping and joining its values again.
 */
export class WrittenResource {
  readonly json: string
  private readonly tags: Tags
  private readonly place: Place | undefined
  private readonly exported: boolean
  private readonly kind: CatalogKind

  private constructor(
    resource: Resource,
    private readonly tokens: readonly Token[],
    json: string,
  ) {
    this.json = flatText(json)
    this.tags = resource.tags
    this.place = resource.place
    this.exported = resource.exported
    this.kind = resource.kind
  }

  /** Undefined when the resource holds a value that cannot be compared. */
  static of(resource: Resource, json: string): WrittenResource | undefined {
    const tokens: Token[] = []
    for (const parameter of resource.parameters) {
      const { name, value } = parameter
      const isFixed = typeof value !== 'object' || value === null || value instanceof Reference
      tokens.push(isFixed && !parameter.replaced ? parameter : name)
      if (tokens.at(-1) !== parameter && !record(value, tokens)) return undefined
    }
    return new WrittenResource(resource, tokens, json)
  }

  describes({ tags, place, exported, kind, parameters }: Resource): boolean {
    if (tags !== this.tags || place !== this.place) return false
    if (exported !== this.exported || kind !== this.kind) return false
    const { tokens } = this
    let at = 0
    for (let index = 0; index < parameters.length && at !== MISMATCH; index++) {
      const parameter = parameters[index]
      const token = tokens[at++]
      if (token === parameter || !parameter) continue
      if (token === parameter.name) at = compare(parameter.value, tokens, at)
      else if (!(token instanceof Parameter) || token.name !== parameter.name) return false
      else if (!isSameLeaf(parameter.value, token.value)) return false
    }
    return at === tokens.length
  }
}

function record(value: Value, tokens: Token[]): boolean {
  if (Array.isArray(value)) {
    tokens.push(ARRAY, value.length)
    return value.every((item) => record(item, tokens))
  }
  if (value instanceof PHash) {
    tokens.push(HASH, value.size)
    return !value.some((item, key) => !record(key, tokens) || !record(item, tokens))
  }
  if (value instanceof Sensitive) {
    tokens.push(SENSITIVE)
    return record(value.value, tokens)
  }
  tokens.push(value)
  return typeof value !== 'object' || value === null || value instanceof Reference || value instanceof PFloat
}

/** Gives the index after the value's tokens, which start at `start`. */
function compare(value: Value, tokens: readonly Token[], start: number): number {
  const token = tokens[start]
  if (value === token) return start + 1
  if (typeof token !== 'symbol') return isSameLeaf(value, token) ? start + 1 : MISMATCH
  if (token === SENSITIVE) return value instanceof Sensitive ? compare(value.value, tokens, start + 1) : MISMATCH
  let at = start + 2
  if (token === ARRAY) {
    if (!Array.isArray(value) || value.length !== tokens[start + 1]) return MISMATCH
    for (let index = 0; index < value.length && at !== MISMATCH; index++) at = compare(value[index] ?? null, tokens, at)
    return at
  }
  return value instanceof PHash && value.size === tokens[start + 1] ? compareEntries(value, tokens, at) : MISMATCH
}

function compareEntries(hash: PHash, tokens: readonly Token[], start: number): number {
  let at = start
  hash.forEach((item, key) => {
    if (at !== MISMATCH) at = compare(key, tokens, at)
    if (at !== MISMATCH) at = compare(item, tokens, at)
  })
  return at
}

function isSameLeaf(value: Value, token: Token | undefined): boolean {
  if (value === token) return true
  if (value instanceof Reference && token instanceof Reference) {
    return value.resourceType === token.resourceType && value.resourceTitle === token.resourceTitle
  }
  return value instanceof PFloat && token instanceof PFloat && Object.is(value.value, token.value)
}

/** The JSON of the tags and classes of the catalog that was last written. Neighbouring nodes mostly have the same. */
export class WrittenLists {
  private tagSets: readonly Tags[] = []
  private tagsText = '[]'
  private classes: readonly string[] = []
  private classesText = '[]'

  tagsJson({ tags }: Catalog): string {
    if (!areSame(tags.sets, this.tagSets, (one, other) => one === other || one.toJson() === other.toJson())) {
      this.tagSets = tags.sets.slice()
      this.tagsText = JSON.stringify(tags.list())
    }
    return this.tagsText
  }

  classesJson({ classes }: Catalog): string {
    if (!areSame(classes, this.classes, (one, other) => one === other)) {
      this.classes = classes.slice()
      this.classesText = JSON.stringify(classes)
    }
    return this.classesText
  }
}

/** The edges that were last written for a container. */
export class WrittenEdges {
  readonly json: string
  private readonly targets: readonly Title[]

  constructor(contents: readonly Resource[], json: string) {
    this.json = flatText(json)
    this.targets = contents.filter(({ virtual }) => !virtual).map(({ knownTitle }) => knownTitle)
  }

  describes(contents: readonly Resource[]): boolean {
    let at = 0
    for (const { virtual, knownTitle } of contents) if (!virtual && knownTitle !== this.targets[at++]) return false
    return at === this.targets.length
  }
}
