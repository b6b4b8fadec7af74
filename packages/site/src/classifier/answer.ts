import { type Limits, PuppetError, type Source } from '@pupcat/diagnostics'
import { parseYaml, placeInData } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'

/** What a classifier says of one node. */
export interface Classification {
  /** Each name with its parameters, or undef. */
  readonly classes: PHash
  readonly parameters: PHash
  readonly environment: string | undefined
}

/** Reads the YAML of an external node classifier. As in Puppet, other keys are ignored. */
export function parseAnswer(source: Source, node: string, limits: Limits): Classification {
  const invalid = (fault: string, ...keys: Value[]): PuppetError =>
    new PuppetError('EXTERNAL', `Could not load external node results for ${node}: ${fault}`, {
      place: placeInData(source, keys) ?? source.placeOfLine(1),
    })
  const answer = parseYaml(source, { limits })
  if (!(answer instanceof PHash)) throw invalid("expected a hash of 'classes', 'parameters' and 'environment'")

  const parameters = answer.get('parameters') || new PHash()
  if (!(parameters instanceof PHash)) throw invalid("'parameters' must be a hash", 'parameters')

  const environment = answer.get('environment') || undefined
  if (environment !== undefined && !(typeof environment === 'string' && /^\w+$/.test(environment))) {
    throw invalid("'environment' must be a name of letters, digits and underscores", 'environment')
  }

  const given = answer.get('classes') || []
  const classes = Array.isArray(given) ? new PHash(given.map((name) => [name, null])) : given
  if (!(classes instanceof PHash)) throw invalid("'classes' must be a list or a hash", 'classes')
  classes.forEach((attributes, name) => {
    if (typeof name !== 'string') throw invalid('the name of a class must be a string', 'classes')
    // As in Puppet, `false` does not leave a class out: it is one more way to give no parameters.
    const isEmpty =
      attributes === null ||
      attributes === false ||
      attributes === '' ||
      (Array.isArray(attributes) && attributes.length === 0)
    if (!isEmpty && !(attributes instanceof PHash)) {
      throw invalid(`the parameters of the class ${name} must be a hash`, 'classes', name)
    }
  })
  return { classes, parameters, environment }
}
