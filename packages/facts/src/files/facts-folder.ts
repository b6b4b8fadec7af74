import { existsSync, readdirSync } from 'node:fs'
import { extname, join } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'

const EXTENSIONS = ['.json', '.yaml', '.yml']

/** The nodes that have a facts file in `directory`, sorted. */
export function nodesInFolder(directory: string): string[] {
  if (!existsSync(directory)) {
    throw new PuppetError('BAD_FACTS', `The facts folder ${directory} does not exist`, {
      hint: "Give --facts-dir a folder that holds NODE.json or NODE.yaml for each node, or let 'pupcat init' find the nodes.",
    })
  }
  const files = readdirSync(directory).filter((file) => !file.startsWith('.') && EXTENSIONS.includes(extname(file)))
  return [...new Set(files.map((file) => file.slice(0, file.lastIndexOf('.'))))].sort()
}

export function factsFileNames(node: string): string[] {
  return EXTENSIONS.map((extension) => node + extension)
}

export function findFactsFile(directory: string, node: string): string | undefined {
  const [file, other] = factsFileNames(node)
    .map((name) => join(directory, name))
    .filter(existsSync)
  if (other === undefined) return file
  throw new PuppetError('BAD_FACTS', `${node} has two facts files: ${file} and ${other}`, { hint: 'Remove one.' })
}
