import { canonicalName } from '@pupcat/catalog'
import { CompileError, checkOptions } from '@pupcat/compiler'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import { compareText } from '@pupcat/fleet'
import { splitKey } from '@pupcat/hiera'
import { type Reach, selectNodes, type Workspace } from '@pupcat/site'
import * as z from 'zod/mini'
import { askFleet, checkReachOptions, type ReachOptions } from './fleet-reach.ts'
import type { ImpactQuery, ImpactReason, ImpactReport } from './impact-report.ts'
import { PathImpact } from './path-impact.ts'

/** The nodes that depend on some files, folders, Hiera keys or classes. */
export async function impact(workspace: Workspace, query: ImpactQuery, options: ReachOptions): Promise<ImpactReport> {
  try {
    const { paths, keys, classes } = checkQuery(query)
    checkReachOptions(options, 'impact()')
    // The workers see the files as they are now, so this thread must too.
    workspace.refresh()
    const nodes = selectNodes(workspace.site, options.nodes)
    const factsFiles = new Map(nodes.map(({ node, facts }) => [node, typeof facts === 'string' ? facts : undefined]))
    const ofPaths = new PathImpact(workspace.site, paths)
    const roots = keys.map((subject) => ({ subject, root: rootOf(subject) }))
    const found = new Map<string, ImpactReason[]>()
    const collectors: string[] = []
    const exported = new Set<string>()
    const { total, failed } = await askFleet(workspace, { ...options, nodes }, (result) => {
      const { node, reach } = result
      const reasons = [
        ...ofPaths.reasonsOf(result, factsFiles.get(node)),
        ...roots.filter(({ root }) => looksUp(reach, root)).map(({ subject }) => reason('looks-up', subject)),
        ...classes.filter((name) => declares(reach, name)).map((name) => reason('declares', name)),
      ]
      if (reasons.length > 0) found.set(node, reasons)
      if (reach?.collects) collectors.push(node)
      if (reach?.exports) for (const { subject } of reasons) exported.add(subject)
    })
    for (const node of workspace.site.settings.collectExported ? collectors : []) addCollected(found, node, exported)
    const reached = new Set([...found.values()].flat().map(({ subject }) => subject))
    for (const name of classes) if (!reached.has(name)) warnIfUnknown(workspace, name)
    const listed = Array.from(found, ([node, reasons]) => ({ node, reasons }))
    return { version: 1, total, nodes: listed.sort((a, b) => compareText(a.node, b.node)), failed }
  } catch (error) {
    throw CompileError.from(error)
  }
}

function reason(how: ImpactReason['how'], subject: string): ImpactReason {
  return { how, subject }
}

/** Every lookup reads `lookup_options`. */
function looksUp(reach: Reach | undefined, root: string): boolean {
  return reach !== undefined && (root === 'lookup_options' ? reach.keys.length > 0 : reach.keys.includes(root))
}

function declares(reach: Reach | undefined, written: string): boolean {
  const name = canonicalName(written)
  return reach !== undefined && (reach.classes.includes(name) || reach.defines.includes(name))
}

function addCollected(found: Map<string, ImpactReason[]>, node: string, exported: ReadonlySet<string>): void {
  const own = found.get(node) ?? []
  const others = [...exported].filter((subject) => !own.some((known) => known.subject === subject)).sort()
  if (others.length > 0) found.set(node, [...own, ...others.map((subject) => reason('collects', subject))])
}

/** Data files are searched for a key's first part, whatever follows a dot. */
function rootOf(key: string): string {
  const [root] = splitKey(key) ?? []
  if (typeof root !== 'string') throw new PuppetError('BAD_CONFIG', `Syntax error in key: '${key}'`)
  return root
}

/** A typing mistake must not pass for a class that nobody uses. */
function warnIfUnknown(workspace: Workspace, written: string): void {
  const name = canonicalName(written)
  const known = workspace.site.compiler.layout.knownNames('class', name)
  if (known.includes(name)) return
  const message = [`No module has a file for '${name}'.`, didYouMean(name, known)].filter(Boolean).join(' ')
  workspace.log([{ level: 'warning', message }])
}

function checkQuery(query: ImpactQuery): Record<keyof ImpactQuery, string[]> {
  const list = z.optional(z.array(z.string().check(z.minLength(1))))
  checkOptions(z.strictObject({ paths: list, keys: list, classes: list }), query, 'impact()')
  const [paths, keys, classes] = [[...new Set(query.paths)], [...new Set(query.keys)], [...new Set(query.classes)]]
  if (paths.length + keys.length + classes.length > 0) return { paths, keys, classes }
  throw new PuppetError('BAD_CONFIG', 'impact() needs a path, a key or a class')
}
