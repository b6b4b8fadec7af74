import type { Layout } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { walk } from '@pupcat/parser'
import type { OwnFile } from '@pupcat/validate'
import type { FleetUsage } from './fleet-usage.ts'
import type { UnusedItem } from './unused-report.ts'

const RUBY_FUNCTION = /^lib\/puppet\/(?:parser\/)?functions\/(.+)\.rb$/
const DECLARES_FUNCTION = /\b(?:create_function|newfunction)\b/

/** The classes, defines, functions and templates among a repository's files that no node reaches. */
export function unusedCode(
  layout: Layout,
  files: readonly OwnFile[],
  usage: FleetUsage,
  stubbed: readonly string[],
): UnusedItem[] {
  const deferred = files.filter(({ path }) => usage.hasRead(path)).flatMap(deferredFunctions)
  // A server or an agent calls these, though no compile here loads them.
  const calledElsewhere = new Set([...stubbed, ...deferred])
  return files
    .flatMap((file) => [...definitions(file, usage), ...rubyFunctions(layout, file, usage), ...templates(file, usage)])
    .filter(({ kind, name }) => kind !== 'function' || !calledElsewhere.has(name))
}

function definitions(file: OwnFile, usage: FleetUsage): UnusedItem[] {
  const { path } = file
  return (file.parsed()?.defined ?? []).flatMap(({ node: { kind, at }, name, source }) => {
    if (kind !== 'class' && kind !== 'define' && kind !== 'function') return []
    // Another file may define the same name, as in a module that hides this one.
    const isReached = usage.hasRun(kind, name) && usage.hasRead(path)
    return isReached ? [] : { kind, name, file: path, line: source.lineAt(at) }
  })
}

/** A node reads a Ruby function's file only to call it. */
function rubyFunctions({ files }: Layout, { path, inside }: OwnFile, usage: FleetUsage): UnusedItem[] {
  const name = RUBY_FUNCTION.exec(inside)?.[1]?.replaceAll('/', '::')
  if (name === undefined || usage.hasRead(path)) return []
  const source = files.source(path)
  const at = source.text.search(DECLARES_FUNCTION)
  return at < 0 ? [] : [{ kind: 'function', name, file: path, line: source.lineAt(at) }]
}

/** To have found one is enough, as with `find_template`. */
function templates({ path, inside, module }: OwnFile, usage: FleetUsage): UnusedItem[] {
  if (!module || !inside.startsWith('templates/') || usage.hasLookedFor(path)) return []
  return [{ kind: 'template', name: module.name + inside.slice('templates'.length), file: path, line: 1 }]
}

function deferredFunctions(file: OwnFile): string[] {
  const names: string[] = []
  const tree = file.parsed()?.tree
  if (!tree) return names
  walk(tree, (node) => {
    const [name] = isDeferredCall(node) ? node.args : []
    if (name?.kind === 'string' || name?.kind === 'word') names.push(name.value.replace(/^::/, ''))
  })
  return names
}

function isDeferredCall(node: Ast.Expression): node is Ast.Call | Ast.MethodCall {
  const type = node.kind === 'call' ? node.callee : node.kind === 'methodCall' ? node.receiver : undefined
  return type?.kind === 'typeName' && type.name === 'Deferred'
}
