import { mkdirSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { isInGitFolder } from '@pupcat/loader'
import type { ReadEntry } from 'tar'
import { extract } from './download-tools.lazy.ts'

const MOST_BYTES = 1024 ** 3
const MOST_ENTRIES = 200_000
const PLAIN_TYPES = ['File', 'OldFile', 'ContiguousFile', 'Directory']

export interface Unpacked {
  readonly folder: string
  /** The paths of its files, from the top. */
  readonly files: readonly string[]
}

/**
 * Unpacks plain files and folders into `scratch`. Links, devices and `.git` are left out, so no entry can lead a later
 * one elsewhere. `subject` names the archive.
 */
export function unpack(archive: Buffer, scratch: string, subject: string, warn: (message: string) => void): Unpacked {
  const [file, folder] = [join(scratch, 'archive'), join(scratch, 'files')]
  const files: string[] = []
  const skipped: string[] = []
  let [entries, bytes] = [0, 0]
  let refusal: PuppetError | undefined
  const admit = (entry: ReadEntry): boolean => {
    const { path, type, size, mode = 0 } = entry
    if (path.startsWith('/') || path.split('/').includes('..')) {
      refusal ??= new PuppetError('NOT_ALLOWED', `The archive of ${subject} has a path outside its folder: ${path}`)
    }
    bytes += size
    if (++entries > MOST_ENTRIES || bytes > MOST_BYTES) {
      refusal ??= new PuppetError('LIMIT', `The archive of ${subject} unpacks to over 1 GB or 200,000 files`)
    }
    if (refusal || isInGitFolder(path)) return false
    if (!PLAIN_TYPES.includes(type)) {
      skipped.push(path)
      return false
    }
    if (type !== 'Directory') files.push(posix.normalize(path))
    entry.mode = type === 'Directory' || mode & 0o100 ? 0o755 : 0o644
    return true
  }
  writeFileSync(file, archive)
  mkdirSync(folder)
  try {
    const filter = (_: string, entry: object): boolean => admit(entry as ReadEntry)
    extract({ file, cwd: folder, sync: true, strict: true, preserveOwner: false, noMtime: true, filter })
  } catch (error) {
    refusal ??= new PuppetError('EXTERNAL', `Could not unpack ${subject}: ${(error as Error).message}`)
  }
  if (refusal) throw refusal
  if (skipped.length > 0) warn(`The links and special files of ${subject} were left out: ${skipped.join(', ')}`)
  return { folder, files }
}
