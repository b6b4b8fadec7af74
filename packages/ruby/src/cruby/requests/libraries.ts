import { Source, UnknownNameError } from '@pupcat/diagnostics'
import { parseHocon } from '@pupcat/hiera'
import { facterFacts, facterValue } from '../../api/facter.ts'
import { asOptionalText, asText } from '../expect.ts'
import type { Requests } from './index.ts'

/** What the stand-ins for gems ask. */
export const LIBRARY_REQUESTS: Requests = {
  facter: ([name], { currentScope }) =>
    name === null ? facterFacts(currentScope) : facterValue(currentScope, asText(name)),
  /** Gives the value, or else the complaint about a substitution that has none. */
  parse_hocon: ([text, file], { options, interpreter }) => {
    const include = (path: string): Source | undefined => {
      const included = interpreter.files.node.text(path)
      return included === undefined ? undefined : new Source(path, included)
    }
    try {
      return [parseHocon(new Source(asOptionalText(file) ?? null, asText(text)), options.layout.limits, include), null]
    } catch (error) {
      if (error instanceof UnknownNameError) return [null, error.message]
      throw error
    }
  },
}
