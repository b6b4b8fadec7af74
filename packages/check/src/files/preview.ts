import type { CatalogView, ResourceView } from '@pupcat/catalog'
import { RelationshipGraph } from '../graph/graph.ts'
import { moduleRelations, type TypeContext } from '../graph/module-relations.ts'
import { AugeasEditor } from './augeas/editor.ts'
import { concatFiles } from './concat.ts'
import { isOn } from './content.ts'
import { DeclaredFiles, pathOf } from './declared.ts'
import { type EditStep, Edits, isEdit } from './edits/edits.ts'
import { markOtherEditors } from './edits/other-editors.ts'
import { Machine } from './machine/machine.ts'
import type { Base } from './open-base.ts'
import { Redaction } from './redaction.ts'

export interface Preview {
  readonly machine: Machine
  readonly redaction: Redaction
  /** The edits in place, in the agent's order. */
  readonly steps: readonly EditStep[]
}

/**
 * The files that one run of an agent leaves, after an `earlier` run if there was one. `context` is undefined for a stored
 * catalog, whose modules are not at hand.
 */
export function previewFiles(
  view: CatalogView,
  context: TypeContext | undefined,
  base: Base | undefined,
  earlier?: Preview,
): Preview {
  const layout = context?.layout
  const machine = earlier?.machine.copy() ?? new Machine(base?.folder)
  const redaction = new Redaction(view)
  const declared = new DeclaredFiles(machine, layout, redaction)
  const edits = new Edits(machine, base && new AugeasEditor(base.augtool, layout), redaction)
  const concats = new Map(concatFiles(view).map((file) => [file.resource, file]))

  // Modules' relationships decide which edit comes first. They can start CRuby, so they are left out where none does.
  const needsModules = context && base && view.resources.some(isEdit)
  const graph = new RelationshipGraph(view, needsModules ? moduleRelations(view, context) : undefined)
  const applied = graph.applyOrder().filter((resource) => !isOn(resource, 'noop'))
  const managed = new Set(view.resources.filter((resource) => isFile(resource) || concats.has(resource)).map(pathOf))

  // Folders and links go first, outermost first, since they decide where other paths lead.
  const structure = new Set(applied.filter((resource) => isFile(resource) && declared.kindOf(resource) !== 'file'))
  for (const resource of [...structure].sort((a, b) => pathOf(a).length - pathOf(b).length))
    declared.file(resource, managed)
  const rest = applied.filter((resource) => !structure.has(resource))
  // Edits that are only listed must not be lost to a file that is written after them.
  for (const resource of base ? rest : [...rest.filter((each) => !isEdit(each)), ...rest.filter(isEdit)]) {
    const concat = concats.get(resource)
    if (concat) declared.concat(concat)
    else if (isFile(resource)) declared.file(resource, managed)
    else if (isEdit(resource)) edits.apply(resource)
  }
  markOtherEditors(machine, applied)
  return { machine, redaction, steps: edits.steps }
}

function isFile({ type }: ResourceView): boolean {
  return type === 'File'
}
