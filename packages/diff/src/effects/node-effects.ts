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
import type { SourceReaders, WholeFile } from './whole-files.ts'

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

  /** The edits behind a change, and the keys of the changed classes and defines on the way. */
  const originOf = (
    shown: ResourceChange,
    parts: readonly ComparedResource[],
  ): Pick<DiffEffect, 'causes' | 'folded'> => {
    const { causes = [], via = [], isTraced = false } = code?.trace(shown, parts) ?? {}
    const around = isTraced ? [] : parts.flatMap((part) => likelyBehind(part, containers, structure, !code))
    const refs = new Set([...parts.map(({ resource }) => defineOf(resource)), ...via, ...around])
    return { causes, folded: [...refs].flatMap((ref) => structure.get(ref)?.key ?? []) }
  }
  const ofResource = (subject: ComparedResource): DiffEffect => ({
    change: digestOf(subject.change),
    ...outcomes.of(subject, unshown.get(subject.resource)),
    ...originOf(subject.change, [subject]),
  })
  const ofFile = (file: WholeFile): DiffEffect => {
    const { causes, folded } = originOf(file.change, file.parts)
    const partKeys = file.parts.map(({ change }) => digestOf(change))
    return { file: file.change, ...outcomes.ofFile(file), causes, folded: [...folded, ...partKeys] }
  }
  const effects = real.map((subject) => ('parts' in subject ? ofFile(subject) : ofResource(subject)))
  return { changes: all.map(({ change }) => change), effects, ignored: sieve.ignored }
}

/**
 * Guesses which changed classes and defines are behind a change that could not be traced to an edit: its containers that
 * are added or removed with it, or whose parameters change. With `trustsTags`, so are the classes in its tags. Tags are
 * loose evidence, so such a class counts only if its change shares a word with the resource's.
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
