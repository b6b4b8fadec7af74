import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Compiled, Outcome } from '@pupcat/compiler'
import { checkNodeName, StreamedFile, toCompiled } from '@pupcat/compiler'
import type { NamedNode, Settings } from '@pupcat/site'
import type { FleetTask } from './workers/task.ts'

interface Setup {
  readonly settings: Settings
  /** When given, each thread writes its own catalogs here, and sends back no text. */
  readonly out: string | undefined
}

export function catalogPath(out: string, node: string): string {
  checkNodeName(node)
  return join(out, `${node}.json`)
}

export const compileTask: FleetTask<Setup, NamedNode, Outcome<Compiled>> = {
  name: 'compile',
  start({ settings, out }, open) {
    const site = open(settings)
    if (out === undefined) return (options) => site.evaluate(options, (result) => toCompiled(result))
    const memory = StreamedFile.newMemory()
    return (options) => {
      const file = new StreamedFile(catalogPath(out, options.node), memory)
      try {
        const outcome = site.evaluate(options, (result) => toCompiled(result, file))
        if (outcome.problem) removeOldCatalog(out, options.node)
        else file.finish()
        return outcome
      } finally {
        file.discard()
      }
    }
  },
  failed({ node }, problem, { out }) {
    if (out !== undefined) removeOldCatalog(out, node)
    return { node, logs: [], problem }
  },
}

function removeOldCatalog(out: string, node: string): void {
  try {
    rmSync(catalogPath(out, node), { force: true })
  } catch {
    // The node's own failure is the one to report.
  }
}
