import { PuppetError } from '@pupcat/diagnostics'
import { PRegexp } from './regexp.ts'

/** Why Ruby would refuse a pattern. What is valid and merely beyond us fails only if it is used. */
export function regexpProblem(pattern: string): string | undefined {
  try {
    new PRegexp(pattern).validate()
  } catch (error) {
    if (!(error instanceof PuppetError)) throw error
    if (error.code === 'BAD_REGEXP') return error.message
  }
  return undefined
}
