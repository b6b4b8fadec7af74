import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmdirSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { type NodeFile, rooted } from '@pupcat/check'
import { isPresent, readUserFile, selfAndParents, writeAtomically } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import * as z from 'zod/mini'
import type { NodeFiles } from './files.ts'
import { type Item, planOf } from './plan.ts'

/** The list of owners and modes. It also tells the next run what it may replace. */
const LIST = '/.pupcat-files.json'

/** The folder that a node's files are written to. It follows no link there, and replaces only what it wrote itself. */
export class OutputFolder {
  constructor(private readonly root: string) {}

  /** Gives its path. */
  create(): string {
    try {
      mkdirSync(this.root, { recursive: true })
    } catch (error) {
      throw writeError(this.root, error)
    }
    return this.root
  }

  /** Gives `found` back, with a problem for each file that could not be written. */
  write(found: NodeFiles, hasSecrets: boolean): NodeFiles {
    const { items, unplaced } = planOf(found.files, LIST)
    this.create()
    const earlier = this.writtenEarlier()
    for (const [place, { kind }] of items) this.checkIsFree(place, kind, earlier)
    for (const place of [...earlier].sort().reverse()) this.remove(place)

    const files = found.files.map(({ content: _, ...listed }) => listed)
    writeAtomically(this.at(LIST), `${JSON.stringify({ ...found, files, written: [...items.keys()] }, null, 2)}\n`)
    const failures = new Map(unplaced)
    // Links go last, so that nothing goes through one even where the disk takes two names for the same.
    for (const [place, item] of [...items].sort(
      ([, a], [, b]) => Number(a.kind === 'link') - Number(b.kind === 'link'),
    )) {
      try {
        this.make(place, item, hasSecrets)
      } catch (error) {
        if (item.file) failures.set(item.file, String((error as Error).message.split(',')[0]))
      }
    }
    const withFailure = (file: NodeFile): NodeFile => {
      const reason = failures.get(file)
      return reason ? { ...file, problems: [...file.problems, `${file.resources[0]}: not written: ${reason}`] } : file
    }
    return { ...found, files: found.files.map(withFailure) }
  }

  private make(place: string, item: Item, hasSecrets: boolean): void {
    const path = this.at(place)
    if (!this.isBelowFolders(place)) throw new Error('its folder could not be made')
    // Whoever runs this must be able to read the files and to remove them. With secrets in them, nobody else may.
    const usual = item.kind === 'directory' ? 0o755 : 0o644
    const wanted = /^[0-7]+$/.test(item.file?.mode ?? '') ? Number.parseInt(item.file?.mode ?? '', 8) : usual
    const mode = (wanted & (hasSecrets ? 0o700 : 0o777)) | (item.kind === 'directory' ? 0o700 : 0o400)
    if (item.kind === 'link') symlinkSync(item.target, path)
    else if (item.kind === 'file') writeFileSync(path, item.content, { flag: 'wx', mode })
    else if (this.kindAt(place) === 'directory') return
    else mkdirSync(path, { mode })
    // The umask has had its say in the first mode.
    if (item.kind !== 'link') chmodSync(path, mode)
  }

  private checkIsFree(place: string, kind: Item['kind'], earlier: ReadonlySet<string>): void {
    const present = this.isBelowFolders(place) ? this.kindAt(place) : undefined
    if (present === undefined || earlier.has(place) || (present === 'directory' && kind === 'directory')) return
    throw new PuppetError('EXTERNAL', `${this.at(place)} is in the way, and pupcat did not write it`, {
      hint: 'Give an empty folder, or one that an earlier run has filled.',
    })
  }

  private writtenEarlier(): Set<string> {
    if (!isPresent(this.at(LIST))) return new Set()
    try {
      const { text } = readUserFile(this.at(LIST), 'the list of files', 'BAD_DATA')
      return new Set(
        z
          .object({ written: z.array(z.string()) })
          .parse(JSON.parse(text))
          .written.map(rooted),
      )
    } catch {
      throw new PuppetError('BAD_DATA', `${this.at(LIST)} is not a list that pupcat wrote`, {
        hint: 'Give an empty folder.',
      })
    }
  }

  /** A folder stays while it holds someone else's files. */
  private remove(place: string): void {
    const kind = place !== '/' && this.isBelowFolders(place) ? this.kindAt(place) : undefined
    try {
      if (kind === 'other') unlinkSync(this.at(place))
      else if (kind && readdirSync(this.at(place)).length === 0) rmdirSync(this.at(place))
    } catch (error) {
      throw writeError(this.at(place), error)
    }
  }

  private isBelowFolders(place: string): boolean {
    const outermostFirst = selfAndParents(place).slice(1, -1).reverse()
    return outermostFirst.every((parent) => this.kindAt(parent) === 'directory')
  }

  private kindAt(place: string): 'directory' | 'other' | undefined {
    if (!isPresent(this.at(place))) return undefined
    return lstatSync(this.at(place)).isDirectory() ? 'directory' : 'other'
  }

  private at(place: string): string {
    return join(this.root, place)
  }
}

function writeError(path: string, cause: unknown): PuppetError {
  return new PuppetError('EXTERNAL', `Could not write ${path}: ${(cause as Error).message.split(',')[0]}`)
}
