import { ERROR_CODES, type ErrorCode } from '@pupcat/diagnostics'

/** Checks that share an error code with unrelated ones, and so have a name of their own to set a level by. */
const NAMED_RULES = [
  'AUTOLOADER',
  'DUPLICATE_KEY',
  'MISSING_DEPENDENCY',
  'MODULE_OFF_PIN',
  'UNDECLARED_DEPENDENCY',
  'UNREAD_DATA',
  'UNUSED_KEY',
  'VERSION_RANGE',
] as const

export type ValidationRule = ErrorCode | (typeof NAMED_RULES)[number]

export type RuleLevel = 'error' | 'warning' | 'off'

export function ruleNames(): string[] {
  return [...Object.keys(ERROR_CODES), ...NAMED_RULES]
}
