import { digestOf } from '@pupcat/fleet'
import type { IgnoreRule } from '@pupcat/site'
import { capitalizeSegments } from '@pupcat/types'
import type { ResourceChange } from '../compare/change.ts'
import type { Comparison } from '../compare/compare.ts'
import type { ComparedResource } from '../compare/compared.ts'
import { Sieve } from '../compare/ignore.ts'
import { wordsOfChange } from '../compare/words.ts'
import { Containers } from './containers.ts'
import type { RunOnBase } from './edited-files.ts'
import type { DiffCause, DiffEffect } from './effect.ts'
import { Outcomes } from './outcomes.ts'
import type { ModuleTypes } from './refreshes.ts'
import { defineOf, subjectsOf } from './subjects.ts'
import type { SourceReaders } from './whole-files.ts'

export interface Trace {
  readonly causes: readonly DiffCause[]
  /** The references of the classes and defines through which the edits reach the change. */
  readonly via: ReadonlySet<string>
  /** Whether `via` leads all the way from the edits to the change. */
  readonly isTraced: boolean
}

/** What the two sides' code can tell. Stored catalogs come with none. */
export interface CodeKnowledge {
  readonly readers: SourceReaders
  readonly types: ModuleTypes
  /** Finds the edits behind `shown`, which stands for the changes of `parts`. */
  trace(shown: ResourceChange, parts: readonly ComparedResource[]): Trace
}

export interface NodeEffects {
  readonly changes: ResourceChange[]
  readonly effects: DiffEffect[]
  /** For each rule, how many resources or details it hid. */
  readonly ignored: readonly number[]
}

/** One node's changes, less what the rules hide, and what they do to the machine. */
export function nodeEffects(
  comparison: Comparison,
  rules: readonly IgnoreRule[],
  code?: CodeKnowledge,
  runOnBase?: RunOnBase,
): NodeEffects {
  const sieve = new Sieve(rules, comparison)
  const containers = new Containers(comparison.before, comparison.after)
  const readers: SourceReaders = code?.readers ?? { before: () => 'remote', after: () => 'remote' }
  const { all, real, unshown } = subjectsOf(comparison, sieve, containers, readers, runOnBase)
  const outcomes = new Outcomes(comparison, real, readers, code?.types)
  const structure = new Map(
    all
      .filter(({ resource }) => containers.isStructural(resource))
      .map(({ resource, change }) => [resource.ref, { change, key: digestOf(change) }]),
  )

  const effects = real.map((subject): DiffEffect => {
    const isWhole = 'parts' in subject
    const parts = isWhole ? subject.parts : [subject]
    const { causes = [], via = [], isTraced = false } = code?.trace(subject.change, parts) ?? {}
    const around = parts.flatMap((part) => (isTraced ? [] : likelyBehind(part, containers, structure, !code)))
    const refs = new Set([...parts.map(({ resource }) => defineOf(resource)), ...via, ...around])
    const folded = [...refs].flatMap((ref) => structure.get(ref)?.key ?? [])
    const outcome =
      isWhole && subject.editors
        ? outcomes.ofEdited(subject.change, subject.editors)
        : outcomes.of(subject, unshown.get(subject.resource))
    if (!isWhole) return { change: digestOf(subject.change), ...outcome, causes, folded }
    const failure = subject.problem && { remark: `the agent will fail on ${subject.problem}`, refreshes: [] }
    const partKeys = parts.map(({ change }) => digestOf(change))
    return { file: subject.change, ...outcome, ...failure, causes, folded: [...folded, ...partKeys] }
  })
  return { changes: all.map(({ change }) => change), effects, ignored: sieve.ignored }
}

/**
 * Where the way from an edit is not known: the containers around a resource that come or go with it, or whose parameters change. Its tags
 * name the classes that declared it, but more besides, so a changed one of those must share a word with the change.
 */
function likelyBehind(
  part: ComparedResource,
  containers: Containers,
  structure: ReadonlyMap<string, { readonly change: ResourceChange }>,
  trustsTags: boolean,
): string[] {
  const around = containers.around(part)
  const tagged = trustsTags ? part.resource.tags.map((tag) => `Class[${capitalizeSegments(tag)}]`) : []
  return [...around, ...tagged].filter((ref) => {
    const change = structure.get(ref)?.change
    if (change?.kind !== 'changed') return change?.kind === part.change.kind
    if (!change.details.some(({ aspect }) => aspect === 'parameter')) return false
    const words = wordsOfChange(change)
    return around.has(ref) || [...wordsOfChange(part.change)].some((word) => words.has(word))
  })
}
