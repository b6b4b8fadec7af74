import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Compiled, Outcome } from '../environment/engine.ts'
import type { Settings } from '../environment/settings.ts'
import { StreamedFile } from '../files/streamed-file.ts'
import { checkNodeName } from '../nodes/node-name.ts'
import type { NamedNode } from './node-list.ts'
import type { FleetTask } from './task.ts'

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
    const engine = open(settings)
    if (out === undefined) return (options) => engine.compile(options)
    const memory = StreamedFile.newMemory()
    return (options) => {
      const file = new StreamedFile(catalogPath(out, options.node), memory)
      try {
        const outcome = engine.compile(options, file)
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
