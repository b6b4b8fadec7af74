import { CORE_TYPES } from './core.ts'
import type { ResourceTypeInfo } from './resource-type.ts'
import { VENDORED_TYPES } from './vendored.ts'

export type { ResourceTypeInfo, TitlePattern } from './resource-type.ts'

/** The attributes that every resource takes. */
export const METAPARAMETERS: ReadonlySet<string> = new Set([
  'alias',
  'audit',
  'before',
  'loglevel',
  'noop',
  'notify',
  'require',
  'schedule',
  'stage',
  'subscribe',
  'tag',
])

/** Whether every type, class and define takes this attribute without declaring it. */
export function isUniversalAttribute(name: string): boolean {
  return name === 'name' || METAPARAMETERS.has(name)
}

/** `name` is in lower case. */
export function coreResourceType(name: string): ResourceTypeInfo | undefined {
  return CORE_TYPES.get(name)
}

/** `name` is in lower case. */
export function vendoredResourceType(name: string): ResourceTypeInfo | undefined {
  return VENDORED_TYPES.get(name)
}

export function coreResourceTypeNames(): string[] {
  return CORE_TYPES.names()
}

export function vendoredResourceTypeNames(): string[] {
  return VENDORED_TYPES.names()
}
