import { readFileSync, statSync } from 'node:fs'
import { type ErrorCode, type Limits, limitError, PuppetError, Source } from '@pupcat/diagnostics'
import { decodeUserText } from '@pupcat/loader'

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

/** Reads a file that the user named, outside the sandbox, in UTF-8 or UTF-16. `what` is such as "the facts file". */
export function readUserFile(path: string, what: string, code: ErrorCode, limits?: Limits): Source {
  try {
    if (limits && statSync(path).size > limits.fileBytes) throw limitError(limits, 'fileBytes', `${path} is too large`)
    return new Source(path, decodeUserText(readFileSync(path)))
  } catch (error) {
    if (error instanceof PuppetError) throw error
    const { code: reason = '', message } = error as NodeJS.ErrnoException
    throw new PuppetError(code, `Could not read ${what} ${path}: ${REASONS[reason] ?? message}`)
  }
}
