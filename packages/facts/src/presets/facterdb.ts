import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'

/**
 * The fact sets of a FacterDB folder by name, such as `debian-12-x86_64`. Each comes from the newest
 * Facter that has it. The folder may be FacterDB's own, its `facts`, or that of one Facter version.
 */
export function facterDbFiles(folder: string): Map<string, string> {
  const nameOf = (path: string): string => basename(path, '.facts').toLowerCase().replaceAll(' ', '-')
  return new Map(facterDbPaths(folder).map((path) => [nameOf(path), path]))
}

/** All of its fact sets, those of the oldest Facter first. */
export function facterDbPaths(folder: string): string[] {
  const files: string[] = []
  const visit = (directory: string): void => {
    const entries = readdirSync(directory).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    for (const entry of entries) {
      const path = join(directory, entry)
      if (entry.endsWith('.facts')) files.push(path)
      else if (/^(facts|\d+(\.\d+)*)$/.test(entry)) visit(path)
    }
  }
  visit(folder)
  if (files.length > 0) return files
  throw new PuppetError('BAD_FACTS', `The FacterDB folder ${folder} holds no .facts file`, {
    hint: 'It should hold a folder for each version of Facter, with files such as 4.5/debian-12-x86_64.facts.',
  })
}
