import type { ResourceView } from '@pupcat/catalog'
import type { Comparison } from '../compare/compare.ts'
import type { ComparedResource } from '../compare/compared.ts'
import type { Sieve } from '../compare/ignore.ts'
import type { Containers } from './containers.ts'
import { type EditedFiles, editedFiles, type RunOnBase } from './edited-files.ts'
import { type SourceReaders, type WholeFile, wholeFiles } from './whole-files.ts'

/** A node's changes, sorted by what they are to the machine. Ignore rules have been applied. */
export interface Subjects {
  /** Every change of a resource of the catalogs. */
  readonly all: readonly ComparedResource[]
  /** The changes to things on the machine, with each concat file and each edited file as one. */
  readonly real: readonly (ComparedResource | WholeFile)[]
  readonly unshown: EditedFiles['unshown']
}

const CONCAT_DEFINES: Readonly<Record<string, string>> = { Concat_file: 'Concat', Concat_fragment: 'Concat::Fragment' }

export function subjectsOf(
  comparison: Comparison,
  sieve: Sieve,
  containers: Containers,
  readers: SourceReaders,
  runOnBase: RunOnBase | undefined,
): Subjects {
  const sifted = comparison.resources().flatMap((compared) => sieve.sift(compared) ?? [])
  const hidden = new Set<string>()
  /** Each whole file takes the place of its first part, and the other parts have none. */
  const standIns = new Map<ComparedResource, WholeFile[]>()
  const { files, unshown } = editedFiles(comparison, sifted, runOnBase)
  for (const file of [...wholeFiles(comparison, sifted, readers), ...files]) {
    for (const part of file.parts) if (!standIns.has(part)) standIns.set(part, [])
    const [first] = file.parts
    if (!first || (file.change.kind === 'changed' && !file.problem && !touchesMachine(file))) continue
    const left = sieve.sift(file)
    if (left) standIns.get(first)?.push({ ...file, ...left })
    else for (const { resource } of file.parts) hidden.add(resource.ref).add(defineOf(resource))
  }
  const isReal = (compared: ComparedResource): boolean =>
    !containers.isStructural(compared.resource) && !isConcatPart(compared) && touchesMachine(compared)
  return {
    all: sifted.filter(({ resource }) => !hidden.has(resource.ref)),
    real: sifted.flatMap((compared) => standIns.get(compared) ?? (isReal(compared) ? [compared] : [])),
    unshown,
  }
}

/** The reference of the define that declares a part of a concat file. */
export function defineOf({ type, title }: ResourceView): string {
  return `${CONCAT_DEFINES[type] ?? type}[${title}]`
}

/** A fragment that no file takes in does nothing. */
function isConcatPart({ resource }: ComparedResource): boolean {
  return resource.type === 'Concat_fragment'
}

/** A resource that only moves to another class, or gets other tags, stays as it is. */
function touchesMachine({ change }: ComparedResource): boolean {
  return change.kind !== 'changed' || change.details.some(({ aspect }) => aspect !== 'containment' && aspect !== 'tag')
}
