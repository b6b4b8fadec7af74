import { createHash } from 'node:crypto'
import { constants, copyFileSync, mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from 'node:fs'

export interface TreeSummary {
  /** Of the paths and contents of all files and links. */
  readonly digest: string
  readonly bytes: number
}

/** Follows no link. `skips` is given paths from the top of `folder`. */
export function summarizeTree(folder: string, skips: (path: string) => boolean = () => false): TreeSummary {
  const hash = createHash('sha256')
  let bytes = 0
  const visit = (prefix: string): void => {
    const entries = readdirSync(`${folder}/${prefix}`, { withFileTypes: true })
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = prefix + entry.name
      if (skips(path)) continue
      if (entry.isDirectory()) {
        visit(`${path}/`)
        continue
      }
      const whole = `${folder}/${path}`
      const content = entry.isFile() ? readFileSync(whole) : entry.isSymbolicLink() ? readlinkSync(whole) : ''
      hash.update(`${path}\0${entry.isFile()}\0${content.length}\0`).update(content)
      bytes += content.length
    }
  }
  visit('')
  return { digest: hash.digest('hex'), bytes }
}

/** Makes `to`, and copies links as links. `fs.cpSync` takes several times as long. */
export function copyTree(from: string, to: string, except: readonly string[] = []): void {
  mkdirSync(to)
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    if (except.includes(entry.name)) continue
    const [source, copy] = [`${from}/${entry.name}`, `${to}/${entry.name}`]
    if (entry.isDirectory()) copyTree(source, copy)
    else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), copy)
    else copyFileSync(source, copy, constants.COPYFILE_FICLONE)
  }
}
