/**
 * Bits for the attributes that some step of a compile looks for. A resource keeps the union of its parameters',
 * so that each step passes over the many resources that have none without a look at their parameters.
 */
export const Trait = {
  tag: 1,
  alias: 2,
  stage: 4,
  name: 8,
  title: 16,
  relationship: 32,
  /** A container gives it to what it contains. */
  handedDown: 64,
  /** It is part of what identifies a resource of its type. */
  key: 128,
  /** Its built-in or Ruby type may have no such attribute. */
  unknown: 256,
} as const

const BY_NAME: ReadonlyMap<string, number> = new Map([
  ['tag', Trait.tag | Trait.handedDown],
  ['alias', Trait.alias | Trait.handedDown],
  ['stage', Trait.stage | Trait.handedDown],
  ['name', Trait.name | Trait.key],
  ['title', Trait.title],
  ...['require', 'before', 'notify', 'subscribe'].map((name) => [name, Trait.relationship] as const),
  ...['noop', 'schedule', 'audit', 'loglevel'].map((name) => [name, Trait.handedDown] as const),
])

/** Those that an attribute has on any type. */
export function commonTraits(name: string): number {
  return BY_NAME.get(name) ?? 0
}
