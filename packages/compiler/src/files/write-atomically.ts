import { readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'

const prefix = (): string => `.pupcat-${process.pid}-`

/** The file ends up whole or unchanged. Its folder must exist. */
export function writeAtomically(path: string, content: string): void {
  const temporary = temporaryPath(dirname(path))
  completeAndMove(temporary, path, () => writeFileSync(temporary, content, { flag: 'wx' }))
}

/** If either step fails, `temporary` is removed and `path` is unchanged. */
export function completeAndMove(temporary: string, path: string, complete: () => void): void {
  try {
    complete()
    renameSync(temporary, path)
  } catch (error) {
    rmSync(temporary, { force: true })
    throw writeError(path, error)
  }
}

/** A new name in `directory`, which `removeUnfinishedWrites` knows. */
export function temporaryPath(directory: string): string {
  return join(directory, `${prefix()}${Math.random().toString(36).slice(2)}.tmp`)
}

export function writeError(path: string, cause: unknown): PuppetError {
  const [reason] = (cause as Error).message.split(',')
  return new PuppetError('EXTERNAL', `Could not write ${path}: ${reason}`)
}

/** Removes what a worker of this process left in `directory` when it was stopped in the middle of a write. */
export function removeUnfinishedWrites(directory: string): void {
  for (const file of readdirSync(directory)) {
    if (file.startsWith(prefix())) rmSync(join(directory, file), { force: true })
  }
}
