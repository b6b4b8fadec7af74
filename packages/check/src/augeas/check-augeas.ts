import { posix } from 'node:path'
import type { ResourceView } from '@pupcat/catalog'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { attributeOf, stringsOf } from '../attributes.ts'
import { type Fault, faultError } from '../problem.ts'
import type { ResourceIndex } from '../resource-index.ts'
import { CommandChecker } from './command-checker.ts'
import { parseChange, parseCondition } from './commands.ts'
import { contextOf, linesOf } from './resource.ts'
import { AugeasError } from './scanner.ts'
import { STOCK_LENSES } from './stock-lenses.ts'

/** Checks the commands and the lens of every `augeas` resource. */
export function checkAugeas(index: ResourceIndex, layout: Layout): PuppetError[] {
  const resources = index.ofType('Augeas')
  if (resources.length === 0) return []
  const lenses = knownLenses(index, layout)
  return resources.flatMap((resource) =>
    [...lensFaults(resource, lenses), ...commandFaults(resource)].map((fault) => faultError(resource, fault)),
  )
}

/** Augeas's own, those that modules sync to the node, and those that the catalog installs as files. */
function knownLenses(index: ResourceIndex, layout: Layout): string[] {
  const synced = layout.libraryDirectories().flatMap((library) => layout.files.list(`${library}/augeas/lenses`))
  const installed = index.ofType('File').flatMap((file) => stringsOf(file, 'path'))
  const added = [...synced, ...installed]
    .filter((path) => path.endsWith('.aug'))
    .map((path) => posix.basename(path, '.aug'))
  return [...STOCK_LENSES.split(/\s+/), ...added]
}

function lensFaults(resource: ResourceView, lenses: readonly string[]): Fault[] {
  const { parameters } = resource
  if (parameters.has('lens') !== parameters.has('incl'))
    return [{ reason: 'You must specify both the lens and incl parameters, or neither.' }]
  const lens = attributeOf(resource, 'lens')
  if (typeof lens !== 'string') return []
  // Augeas's other form, '@Hosts', finds only modules that are already loaded, and with `incl` none is.
  const module = /^(\w+)\.\w+$/.exec(lens)?.[1]
  if (module === undefined) {
    return [
      {
        attribute: 'lens',
        reason: `'${lens}' is not the name of a lens`,
        hint: "A lens is named as in 'Hosts.lns'.",
      },
    ]
  }
  // A load path is on the node, where any lens may be.
  if (lenses.includes(module.toLowerCase()) || (attributeOf(resource, 'load_path') ?? '') !== '') return []
  const hint = didYouMean(module, lenses) ?? `A module provides it as lib/augeas/lenses/${module.toLowerCase()}.aug.`
  return [
    { attribute: 'lens', reason: `Can not find lens ${lens}: it neither comes with Augeas nor is in a module`, hint },
  ]
}

function commandFaults(resource: ResourceView): Fault[] {
  const context = contextOf(resource)
  const checker = new CommandChecker()
  const check = (attribute: string, lines: string[], run: (line: string) => void): Fault[] => {
    for (const line of lines) {
      try {
        run(line)
      } catch (error) {
        if (!(error instanceof AugeasError || error instanceof PuppetError)) throw error
        // Later lines may use a variable that this one fails to define.
        return [{ attribute, reason: `${error.message}\n  in: ${line.trim()}` }]
      }
    }
    return []
  }
  return [
    ...check('onlyif', linesOf(resource, 'onlyif').slice(0, 1), (line) =>
      checker.condition(parseCondition(line, context)),
    ),
    ...check('changes', linesOf(resource, 'changes'), (line) => checker.change(parseChange(line, context))),
  ]
}
