import { flatten } from '@pupcat/catalog'
import { PuppetError, unlessFaulty } from '@pupcat/diagnostics'
import { newInstance, PHash, type PType, Sensitive, SensitiveType, stringify, type Value } from '@pupcat/types'
import type { Project } from '../project/project.ts'
import { findMisfits, isSettled, type Merging, type Misfit } from './misfits.ts'

/** Why no lookup of `key` that finds `value` can give a `type`. None, if it can under any of the key's options. */
export function misfitsOfLookup(project: Project, key: string, value: Value, type: PType): Misfit[] {
  const options = project.hierarchy.optionsFor(key)
  const verdicts = (options.length > 0 ? options : [new PHash()]).map((one) => misfitsUnder(project, one, value, type))
  return verdicts.some((misfits) => misfits.length === 0) ? [] : (verdicts[0] ?? [])
}

function misfitsUnder(project: Project, options: PHash, written: Value, type: PType): Misfit[] {
  const strategy = unlessFaulty(() => project.hierarchy.hiera.strategies.of(options.get('merge')))
  if (!strategy) return []
  const isUnique = strategy.name === 'unique'
  const depth = strategy.name === 'first' ? 0 : strategy.name.includes('deep') ? Number.POSITIVE_INFINITY : 1
  const knockout = strategy.options?.get('knockout_prefix')
  const merging: Merging = { depth, knockout: typeof knockout === 'string' ? knockout : undefined }
  const value = isUnique && written !== null ? flatten([written]) : written

  const conversion = options.get('convert_to') ?? null
  if (conversion === null) return findMisfits(type, value, merging)
  const [name = null, ...args] = Array.isArray(conversion) ? conversion : [conversion]
  try {
    const compilation = project.compilation()
    const target = compilation.types.parse(stringify(name), compilation)
    if (target instanceof SensitiveType) return findMisfits(type, new Sensitive(value), merging)
    return depth === 0 && isSettled(value) ? findMisfits(type, newInstance(target, [value, ...args]), merging) : []
  } catch (error) {
    if (!(error instanceof PuppetError)) throw error
    // The error's own message may show the value.
    return [{ path: [], message: `has a value that convert_to cannot make into ${stringify(name)}` }]
  }
}
