import { PuppetError } from '@pupcat/diagnostics'

export function badValue(message: string): PuppetError {
  return new PuppetError('BAD_VALUE', message)
}
