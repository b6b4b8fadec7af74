import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import type { Site } from '@pupcat/site'
import type { ValidationOptions } from '../options.ts'
import type { ValidationProblem } from '../report.ts'
import { type RuleLevel, ruleNames } from '../rules.ts'

/** Gives each problem's level. The caller's rules win over those of `pupcat.yaml`, and a named rule over its code. */
export function levelsOf({ config }: Site, options: ValidationOptions): (problem: ValidationProblem) => RuleLevel {
  const [given, configured] = [options.rules ?? {}, config?.data.validate?.rules ?? {}]
  const names = ruleNames()
  const unknown = [...Object.keys(given), ...Object.keys(configured)].find((name) => !names.includes(name))
  if (unknown !== undefined) {
    const message = `There is no rule '${unknown}'`
    const hint =
      didYouMean(unknown.toUpperCase().replaceAll('-', '_'), names) ??
      "A rule is the code in a problem's brackets, or the name on its 'rule:' line."
    throw config && !Object.hasOwn(given, unknown)
      ? config.error(message, ['validate', 'rules', unknown], hint)
      : new PuppetError('BAD_CONFIG', message, { hint })
  }
  return ({ rule, code, severity }) =>
    (given[rule] ?? given[code] ?? configured[rule] ?? configured[code] ?? severity) || 'off'
}
