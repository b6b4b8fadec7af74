import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { type ErrorCode, type Limits, limitError, Place, PuppetError, Source } from '@pupcat/diagnostics'
import { decodeUserText, userTextEncoding } from '@pupcat/loader'
import { announce } from './activity.ts'

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

/** Reads a file that the user named, outside the sandbox, in UTF-8 or UTF-16. `what` is such as "the facts file". */
export function readUserFile(path: string, what: string, code: ErrorCode, limits?: Limits): Source {
  announce({ reads: [path] })
  try {
    if (limits && statSync(path).size > limits.fileBytes) throw limitError(limits, 'fileBytes', `${path} is too large`)
    return decode(path, readFileSync(path))
  } catch (error) {
    if (error instanceof PuppetError) throw error
    const { code: reason = '', message } = error as NodeJS.ErrnoException
    throw new PuppetError(code, `Could not read ${what} ${path}: ${REASONS[reason] ?? message}`)
  }
}

/** Refuses a legacy code page, since which one it is cannot be known. */
function decode(path: string, bytes: Buffer): Source {
  const source = new Source(path, decodeUserText(bytes))
  if (userTextEncoding(bytes) !== 'utf-8' || isUtf8(bytes)) return source
  throw new PuppetError('ENCODING', `${path} is not valid UTF-8 or UTF-16`, {
    place: new Place(source, source.text.indexOf('\ufffd')),
    hint: 'It may be in a code page such as Windows-1252. Save it as UTF-8.',
  })
}
