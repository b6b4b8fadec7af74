import type { Place } from '@pupcat/diagnostics'
import type { Findings } from '../findings.ts'
import { DEFINITION_KINDS, type ParsedFile, placeOf } from '../project/definitions.ts'
import type { Project } from '../project/project.ts'

/** A name that a file defines. A class and a defined type cannot have the same one. */
interface Claim {
  readonly key: string
  readonly subject: string
  readonly place: Place
}

/** Reports a name that is defined twice in a file, or across the site manifest's files, which all load together. */
export function checkDuplicates({ definitions }: Project, file: ParsedFile, findings: Findings): void {
  const sitePaths = definitions.sitePaths()
  const earlier = sitePaths.slice(0, Math.max(0, sitePaths.indexOf(file.source.file ?? '')))
  const taken = new Map<string, Place>()
  for (const parsed of earlier.flatMap((path) => definitions.parsed(path) ?? [])) {
    for (const { key, place } of claimsOf(parsed)) taken.set(key, taken.get(key) ?? place)
  }
  for (const { key, subject, place } of claimsOf(file)) {
    const first = taken.get(key)
    const related = first && [{ label: 'first defined here', place: first }]
    if (related) findings.add('error', 'DUPLICATE_DEFINITION', `The ${subject} is already defined`, { place, related })
    else taken.set(key, place)
  }
}

function claimsOf({ tree, source, defined }: ParsedFile): Claim[] {
  const named = defined.map(({ node, name }) => {
    const { label, folder } = DEFINITION_KINDS[node.kind]
    return { key: `${folder} ${name}`, subject: `${label} '${node.name}'`, place: placeOf(source, node) }
  })
  const matches = tree.body.flatMap((node) => (node.kind === 'node' ? node.matches : []))
  const nodes = matches.map((match) => {
    const name =
      match.kind === 'regexp' ? `/${match.pattern}/` : match.kind === 'string' ? match.value.toLowerCase() : 'default'
    return { key: `node ${name}`, subject: `node '${name}'`, place: placeOf(source, match) }
  })
  return [...named, ...nodes]
}
