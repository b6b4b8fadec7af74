import type { ResourceView } from '@pupcat/catalog'
import { selfAndParents } from '@pupcat/compiler'
import type { Layout } from '@pupcat/loader'
import { stringsOf } from '../../attributes.ts'
import { parseChange, parseCondition } from '../../augeas/commands.ts'
import { contextOf, linesOf } from '../../augeas/resource.ts'
import { AugeasError } from '../../augeas/scanner.ts'
import { Unpreviewable } from '../content.ts'
import type { Machine, MachineView } from '../machine/machine.ts'
import { rooted } from '../machine/paths.ts'
import type { Augtool } from './augtool.ts'
import { type Lenses, lensesFor } from './lenses.ts'
import type { LensByFile } from './scripts.ts'
import { filesAt, literalPaths, readTransforms, type Transform } from './transforms.ts'
import { checked, Tree } from './tree.ts'

/** Previews `augeas` resources with the real Augeas. */
export class AugeasEditor {
  constructor(
    private readonly augtool: Augtool,
    private readonly layout: Layout | undefined,
  ) {}

  /** The new text of each file that the resource is about, or undefined for one that it removes. Throws AugeasErrors. */
  edit(resource: ResourceView, machine: Machine): Map<string, string | undefined> {
    const context = contextOf(resource)
    const changes = linesOf(resource, 'changes').map((line) => parseChange(line, context))
    const [condition] = linesOf(resource, 'onlyif')
      .slice(0, 1)
      .map((line) => parseCondition(line, context))
    if (changes.length === 0) return new Map()
    const root = machine.below(rootOf(resource))
    const lenses = lensesFor(resource, machine, this.layout)
    const expressions = [...changes.flatMap(({ paths }) => paths), ...(condition ? [condition.path] : [])]
    const lensByFile = this.filesOf(resource, expressions, lenses, root)
    const files = new Map(Array.from(lensByFile.keys(), (path) => [path, textToEdit(path, root)]))
    const tree = new Tree(this.augtool, lensByFile, { files, lenses: lenses.usable })
    const texts = !condition || tree.holds(condition) ? tree.changed(changes) : files
    // A resource that is about one file counts among its editors even when it has nothing to change.
    const touched = [...texts].filter(
      ([path, text]) => text !== files.get(path) || (text !== undefined && files.size === 1),
    )
    return new Map(touched.map(([path, text]) => [rooted(rootOf(resource) + path), text]))
  }

  private filesOf(
    resource: ResourceView,
    expressions: readonly string[],
    lenses: Lenses,
    root: MachineView,
  ): LensByFile {
    const [lens] = stringsOf(resource, 'lens')
    const [incl] = stringsOf(resource, 'incl')
    if ((lens === undefined) !== (incl === undefined))
      throw new AugeasError('You must specify both the lens and incl parameters, or neither.')
    if (lens?.startsWith('@'))
      throw new Unpreviewable(`with incl, an agent finds no lens named ${lens}: write ${lens.slice(1)}.lns`)
    if (lenses.refused.includes(`${lens?.split('.')[0]?.toLowerCase()}.aug`))
      throw new Unpreviewable('its lens reads other files, so it is not run')
    const transforms =
      lens === undefined || incl === undefined ? this.autoloaded(lenses) : [{ lens, incl: [incl], excl: [] }]
    const files = filesAt(expressions.flatMap(literalPaths), transforms, root)
    if (files.size === 0) throw new Unpreviewable('no lens here has a file at the paths that it names')
    return files
  }

  private autoloaded({ usable }: Lenses): Transform[] {
    const run = { script: ['print /augeas/load'], autoload: true, lenses: usable, files: new Map() }
    return readTransforms(checked(this.augtool.run(run)).output)
  }
}

/** The file that a resource is about, as far as that shows without Augeas. It may go on into the file's tree. */
export function likelyPath(resource: ResourceView, machine: Machine): string {
  const context = contextOf(resource)
  const [incl] = stringsOf(resource, 'incl')
  const written =
    context ||
    (linesOf(resource, 'changes')
      .join('\n')
      .match(/\/files\/.*/)?.[0] ??
      '')
  const path = rooted(rootOf(resource) + (incl ?? literalPaths(written)[0] ?? ''))
  return selfAndParents(path).find((each) => machine.kindOf(each) === 'file') ?? path
}

function rootOf(resource: ResourceView): string {
  return `${stringsOf(resource, 'root')[0] ?? ''}/`
}

function textToEdit(path: string, root: MachineView): string | undefined {
  const text = root.textOf(path)?.clear
  if (text === undefined && root.kindOf(path) === 'file') throw new Unpreviewable(`the text of ${path} is not known`)
  return text
}
