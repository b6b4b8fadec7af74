import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isPresent } from '@pupcat/compiler'
import { copyTree } from '../cache/tree.ts'
import { digestOfModule, MARKER, type Marker, writeMarker } from './marker.ts'

const STAGING = /^\.pupcat-install-(\d+)-\w{6}$/

/** Puts a copy of `files` at `path`, in place of what is there. At no moment is a part of a module at `path`. */
export function placeModule(
  path: string,
  files: { readonly folder: string; readonly digest?: string },
  marker: Omit<Marker, 'digest'>,
): void {
  withStaging(dirname(path), (staging) => {
    const copy = join(staging, 'new')
    const leftOut = [MARKER, ...(marker.excludesSpec ? ['spec'] : [])]
    copyTree(files.folder, copy, leftOut)
    const isWhole = !leftOut.some((name) => isPresent(join(files.folder, name)))
    writeMarker(copy, { ...marker, digest: (isWhole && files.digest) || digestOfModule(copy) })
    if (isPresent(path)) renameSync(path, join(staging, 'old'))
    renameSync(copy, path)
  })
}

export function removeModule(path: string): void {
  withStaging(dirname(path), (staging) => renameSync(path, join(staging, 'old')))
}

/** Clears away what an install that was killed left in a module folder. */
export function removeLeftovers(folder: string): void {
  for (const name of namesIn(folder)) {
    const owner = STAGING.exec(name)?.[1]
    if (owner !== undefined && !isRunning(Number(owner))) rmSync(join(folder, name), { recursive: true, force: true })
  }
}

export function namesIn(folder: string): string[] {
  return existsSync(`${folder}/`) ? readdirSync(folder) : []
}

/** The staging folder is on the same disk as the module, and its name is no module's. */
function withStaging(folder: string, work: (staging: string) => void): void {
  mkdirSync(folder, { recursive: true })
  const staging = mkdtempSync(join(folder, `.pupcat-install-${process.pid}-`))
  try {
    work(staging)
  } finally {
    rmSync(staging, { recursive: true, force: true })
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}
