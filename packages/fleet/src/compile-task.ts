import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Compiled, Outcome } from '@pupcat/compiler'
import { checkNodeName, StreamedFile, toCompiled } from '@pupcat/compiler'
import { type NamedNode, type Product, type Recalled, SERVED, type Settings } from '@pupcat/site'
import { describeWritten, isAsWritten, type WrittenFile } from './reuse/written-file.ts'
import type { FleetTask } from './workers/task.ts'

interface Setup {
  readonly settings: Settings
  /** When given, each thread writes its own catalogs here, and sends back no text. */
  readonly out: string | undefined
  /** Without `out`, whether the caller needs the text of each catalog, so that no node can be skipped. */
  readonly needsText: boolean
}

export function catalogPath(out: string, node: string): string {
  checkNodeName(node)
  return join(out, `${node}.json`)
}

export const compileTask: FleetTask<Setup, NamedNode, Outcome<Compiled>> = {
  name: 'compile',
  start({ settings, out }, open) {
    const site = open(settings)
    const { records } = site
    const compile = (options: NamedNode, file?: StreamedFile): Outcome<Compiled> =>
      site.evaluate(options, (result) => {
        const compiled = toCompiled(result, file)
        records.attachServed(result.catalog)
        return compiled
      })
    if (out === undefined) return (options) => compile(options)
    const memory = StreamedFile.newMemory()
    return (options) => {
      const path = catalogPath(out, options.node)
      const file = new StreamedFile(path, memory, records.isKeeping)
      try {
        const outcome = compile(options, file)
        if (outcome.problem) removeOldCatalog(out, options.node)
        const digest = outcome.problem ? undefined : file.finish()
        if (digest !== undefined) records.attach(writtenTo(out), () => describeWritten(path, digest))
        return outcome
      } finally {
        file.discard()
      }
    }
  },
  recall({ settings, out, needsText }, open) {
    const site = open(settings)
    const isDone = (recalled: Recalled): boolean => {
      if (out === undefined) return !needsText && recalled.product(SERVED) !== undefined
      const written = recalled.hasMoved ? undefined : recalled.product(writtenTo(out))
      return written !== undefined && isAsWritten(catalogPath(out, recalled.news.node), written)
    }
    return (options) => {
      const found = options.profile ? undefined : site.recall(options).find((one) => one.problem ?? isDone(one))
      if (!found?.problem) return found && { ...found.news, value: { text: '', profile: undefined } }
      if (out !== undefined) removeOldCatalog(out, options.node)
      return { ...found.news, problem: found.problem }
    }
  },
  failed({ node }, problem, { out }) {
    if (out !== undefined) removeOldCatalog(out, node)
    return { node, logs: [], problem }
  },
}

function writtenTo(out: string): Product<WrittenFile> {
  return { name: `catalog ${out}` }
}

function removeOldCatalog(out: string, node: string): void {
  try {
    rmSync(catalogPath(out, node), { force: true })
  } catch {
    // The node's own failure is the one to report.
  }
}
