import type { ResourceView } from '@pupcat/catalog'
import type { ResourceIndex } from '../resource-index.ts'
import { each, must, oneOf, type Rule, trueOrFalse } from './rules.ts'

/** Every agent has these without declaring them. */
const STANDARD_SCHEDULES = ['puppet', 'hourly', 'daily', 'weekly', 'monthly', 'never']

/** The rules for the attributes that every resource takes. */
export function metaparameterRules(
  { resourceKind: kind, type }: ResourceView,
  index: ResourceIndex,
): Record<string, Rule> {
  const rules = { loglevel: oneOf('debug info notice warning err alert emerg crit verbose'), noop: trueOrFalse }
  const { info } = kind
  // Classes and defines only hand `audit` and `schedule` down, and may have parameters of their own by these names.
  if (!info) return rules
  const isAttribute = (name: string): boolean => name === 'all' || !kind.lacksAttribute(name)
  const isSchedule = (name: string): boolean =>
    STANDARD_SCHEDULES.includes(name) || index.find('Schedule', name) !== undefined
  return {
    ...rules,
    audit: each(must((value) => isAttribute(String(value)), `Cannot audit %s: not a valid attribute for ${type}`)),
    ...(info.attributes.has('schedule')
      ? {}
      : { schedule: must((value) => isSchedule(String(value)), 'Could not find schedule %s') }),
  }
}
