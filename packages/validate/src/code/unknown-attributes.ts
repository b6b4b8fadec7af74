import { isUniversalAttribute, METAPARAMETERS } from '@pupcat/catalog'
import { didYouMean, PuppetError, type Source, unlessFaulty } from '@pupcat/diagnostics'
import { placeOf } from '../project/definitions.ts'
import type { Meaning } from '../project/names.ts'
import type { Project } from '../project/project.ts'
import type { NamedAttribute, Use } from '../project/uses.ts'

/** How Ruby types, and those of the Resource API, plainly declare an attribute. */
const DECLARED_IN_RUBY = /^\s*(?:new(?:param|property)[( ]+:(\w+)|ensurable\b|(\w+): +\{\s+(?:type|desc):)/gm

/** An error for each parameter that a use sets, and that its class or resource type lacks. */
export function unknownAttributes(project: Project, use: Use, meaning: Meaning, source: Source): PuppetError[] {
  const set = use.attributes.filter(({ name }) => !isUniversalAttribute(name))
  const known = set.length > 0 ? parametersOf(project, use.name, meaning, set) : undefined
  if (!known) return []
  const { defined } = meaning
  const owner = use.kind === 'class' ? 'class' : defined ? 'defined type' : 'resource type'
  return set
    .filter(({ name }) => !known.includes(name))
    .map(
      ({ name, span }) =>
        new PuppetError('UNKNOWN_PARAMETER', `The ${owner} '${use.name}' has no parameter named '${name}'`, {
          place: placeOf(source, span),
          hint: didYouMean(name, [...known, 'name', ...METAPARAMETERS]),
        }),
    )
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
  const { kinds } = project.evaluator.codebase
  const info = unlessFaulty(() => kinds.native(type, project.compilation())?.info)
  return info && [...info.attributes]
}
