import { readFileSync, statSync } from 'node:fs'
import { type ErrorCode, type Limits, limitError, Place, PuppetError, Source } from '@pupcat/diagnostics'
import { decodeUserText } from '@pupcat/loader'
import { announce } from '../observe/activity.ts'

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
    return wellFormed(new Source(path, decodeUserText(readFileSync(path))))
  } catch (error) {
    if (error instanceof PuppetError) throw error
    const { code: reason = '', message } = error as NodeJS.ErrnoException
    throw new PuppetError(code, `Could not read ${what} ${path}: ${REASONS[reason] ?? message}`)
  }
}

/** Bytes of a legacy code page decode to lone surrogates. Which code page it is cannot be known. */
function wellFormed(source: Source): Source {
  if (source.text.isWellFormed()) return source
  throw new PuppetError('ENCODING', `${source.file} is not valid UTF-8 or UTF-16`, {
    place: new Place(source, source.text.search(/\p{Surrogate}/u)),
    hint: 'It may be in a code page such as Windows-1252. Save it as UTF-8.',
  })
}
