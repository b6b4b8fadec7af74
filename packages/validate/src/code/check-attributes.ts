import { METAPARAMETERS } from '@pupcat/catalog'
import { didYouMean, type Source } from '@pupcat/diagnostics'
import { type Findings, unlessFaulty } from '../findings.ts'
import type { Project } from '../project.ts'
import { placeOf } from './definitions.ts'
import type { Meaning } from './names.ts'
import type { NamedAttribute, Use } from './uses.ts'

/** How Ruby types, and those of the Resource API, plainly declare an attribute. */
const DECLARED_IN_RUBY = /^\s*(?:new(?:param|property)[( ]+:(\w+)|ensurable\b|(\w+): +\{\s+(?:type|desc):)/gm

/** That a class or resource type has each parameter that a use of it sets. */
export function checkAttributes(
  project: Project,
  use: Use,
  meaning: Meaning,
  source: Source,
  findings: Findings,
): void {
  const set = use.attributes.filter(({ name }) => name !== 'name' && !METAPARAMETERS.has(name))
  const known = set.length > 0 ? parametersOf(project, use.name, meaning, set) : undefined
  if (!known) return
  const { defined } = meaning
  const owner = use.kind === 'class' ? 'class' : defined ? 'defined type' : 'resource type'
  for (const { name, span } of set.filter((attribute) => !known.includes(attribute.name))) {
    findings.add('error', 'UNKNOWN_PARAMETER', `The ${owner} '${use.name}' has no parameter named '${name}'`, {
      place: placeOf(source, span),
      hint: didYouMean(name, [...known, 'name', ...METAPARAMETERS]),
    })
  }
}

function parametersOf(
  project: Project,
  type: string,
  { defined, isNative, path }: Meaning,
  set: readonly NamedAttribute[],
): string[] | undefined {
  if (defined && 'parameters' in defined.node) return defined.node.parameters.map(({ name }) => name)
  if (!isNative) return undefined
  // To run a type's Ruby takes far longer than all else, and is needed only to prove that an attribute is unknown.
  const ruby = path?.endsWith('.rb') ? (unlessFaulty(() => project.layout.files.text(path)) ?? '') : ''
  const evident = Array.from(ruby.matchAll(DECLARED_IN_RUBY), (match) => match[1] ?? match[2] ?? 'ensure')
  if (set.every(({ name }) => evident.includes(name))) return evident
  const { kinds } = project.evaluator.environment
  const info = unlessFaulty(() => kinds.native(type, project.compilation())?.info)
  return info && [...info.attributes]
}
