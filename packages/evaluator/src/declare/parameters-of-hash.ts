import { type CodeSource, Parameter, type ParameterOrigin, toParameterValue } from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import { labelOf, type PHash } from '@pupcat/types'

/** The attributes that `* => $hash`, `create_resources` or a classifier gives. */
export function parametersOfHash(
  hash: PHash,
  source: CodeSource,
  place: Place | undefined,
  origin: ParameterOrigin = 'declaration',
): Parameter[] {
  const parameters: Parameter[] = []
  hash.forEach((value, name) => {
    if (typeof name !== 'string') {
      throw new PuppetError('BAD_RESOURCE', `An attribute's name must be a String, got ${labelOf(name)}`, { place })
    }
    parameters.push(new Parameter(name, toParameterValue(value), origin, source, place))
  })
  return parameters
}
