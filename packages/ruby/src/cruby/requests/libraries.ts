import { Source } from '@pupcat/diagnostics'
import { parseHocon } from '@pupcat/hiera'
import { facterFacts, factNamed } from '../../api/facter.ts'
import { asOptionalText, asText } from '../expect.ts'
import type { Requests } from './index.ts'

/** What the stand-ins for gems ask. */
export const LIBRARY_REQUESTS: Requests = {
  facter: ([name], { currentScope }) =>
    name === null ? facterFacts(currentScope) : factNamed(facterFacts(currentScope), asText(name)),
  parse_hocon: ([text, file], { options, interpreter }) => {
    const include = (path: string): Source | undefined => {
      const included = interpreter.files.node.text(path)
      return included === undefined ? undefined : new Source(path, included)
    }
    return parseHocon(new Source(asOptionalText(file) ?? null, asText(text)), options.layout.limits, include)
  },
}
