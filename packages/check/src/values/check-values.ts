import type { ResourceView } from '@pupcat/catalog'
import { didYouMean, type PuppetError } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { attributeOf, isDeferredAttribute } from '../attributes.ts'
import { builtInType, isBuiltIn } from '../built-in.ts'
import { type Fault, faultError } from '../problem.ts'
import type { ResourceIndex } from '../resource-index.ts'
import { ACCOUNT_RULES } from './accounts.ts'
import { EXEC_RULES } from './exec.ts'
import { FILE_RULES } from './file.ts'
import { metaparameterRules } from './metaparameters.ts'
import { moduleProviders } from './providers.ts'
import type { Rule, Subject, TypeRules } from './rules.ts'
import { SCHEDULING_RULES } from './scheduling.ts'
import { SOFTWARE_RULES } from './software.ts'
import { SYSTEM_RULES } from './system.ts'

const RULES = {
  ...ACCOUNT_RULES,
  ...EXEC_RULES,
  ...FILE_RULES,
  ...SCHEDULING_RULES,
  ...SOFTWARE_RULES,
  ...SYSTEM_RULES,
}

/** Judges resources that are all of one type: their metaparameters, and every attribute if the type is built in. */
export function checkValues(
  resources: readonly ResourceView[],
  index: ResourceIndex,
  layout: Layout,
  kernel: string | undefined,
): PuppetError[] {
  const [first] = resources
  if (!first) return []
  const type = first.type.toLowerCase()
  const { attributes, providers, whole }: TypeRules = (isBuiltIn(first) && RULES[type]?.()) || { attributes: {} }
  const rules = Object.entries({ ...metaparameterRules(first, index), ...attributes })
  if (providers !== undefined) rules.push(['provider', providerRule(type, providers.split(/\s+/), layout)])
  else if (namesModuleProvider(resources, layout)) rules.push(['provider', providerRule(type, [], layout)])
  const hasType = (name: string): boolean => (builtInType(name) ?? layout.findResourceType(name)) !== undefined

  return resources.flatMap((resource) => {
    const subject: Subject = { get: (name) => attributeOf(resource, name), kernel, hasType }
    const faults = rules.flatMap(([attribute, rule]): Fault[] => {
      const value = subject.get(attribute)
      const fault = value === undefined || isDeferredAttribute(resource, attribute) ? undefined : rule(value, subject)
      if (fault === undefined) return []
      return [typeof fault === 'string' ? { attribute, reason: fault } : { ...fault, attribute }]
    })
    // As on an agent, the whole is judged only when each part is valid.
    const reason = faults.length === 0 ? whole?.(subject) : undefined
    if (reason !== undefined) faults.push({ reason })
    return faults.map((fault) => faultError(resource, fault))
  })
}

/** A module's type with no providers may mean something else by `provider`. */
function namesModuleProvider(resources: readonly ResourceView[], layout: Layout): boolean {
  const naming = resources.find((resource) => resource.resourceKind.info && resource.parameters.has('provider'))
  return naming !== undefined && moduleProviders(naming.type.toLowerCase(), layout).length > 0
}

function providerRule(type: string, own: readonly string[], layout: Layout): Rule {
  let added: string[] | undefined
  return (value) => {
    const name = String([value].flat()[0])
    if (own.includes(name)) return undefined
    added ??= moduleProviders(type, layout)
    return added.includes(name)
      ? undefined
      : { reason: `Invalid ${type} provider '${name}'`, hint: didYouMean(name, [...own, ...added]) }
  }
}
