import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import { DURATIONS, INTEGERS, type SettingValue, stockSettings } from './stock.ts'

const SECONDS_IN: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, y: 31_536_000 }
const DIGESTS = ['sha256', 'sha384', 'sha512', 'sha224', 'md5']

/** The settings that have an option of their own, with its flag. */
const OWN_FLAGS: Readonly<Record<string, string>> = {
  environment: '--env',
  strict: '--strict',
  strict_variables: '--strict-variables',
}

/** A value that a user gives, in its own type or as puppet.conf spells it, in the type that the setting has. */
export function parseSetting(name: string, given: string | number | boolean | readonly string[]): SettingValue {
  const stock = stockSettings().get(name)
  if (stock === undefined) {
    const hint = didYouMean(name, [...stockSettings().keys()])
    throw new PuppetError('BAD_CONFIG', `Puppet has no setting '${name}'`, { hint })
  }
  if (Object.hasOwn(OWN_FLAGS, name)) {
    throw new PuppetError('BAD_CONFIG', `The setting '${name}' has an option of its own`, {
      hint: `Use ${OWN_FLAGS[name]}, or the key '${name}' at the top of pupcat.yaml.`,
    })
  }
  const refuse = (expected: string): never => {
    throw new PuppetError('BAD_CONFIG', `The setting '${name}' must be ${expected}`)
  }
  const text = String(given)
  if (typeof stock === 'boolean') return parseBoolean(text) ?? refuse('true or false')
  if (Object.hasOwn(DURATIONS, name)) return parseDuration(text) ?? refuse("a duration such as 30m, or 'unlimited'")
  if (Object.hasOwn(INTEGERS, name)) return /^\d{1,15}$/.test(text) ? Number(text) : refuse('a whole number')
  if (name === 'digest_algorithm' && !DIGESTS.includes(text)) return refuse(`one of ${DIGESTS.join(', ')}`)
  if (name === 'autosign' || name === 'certificate_revocation') return parseBoolean(text) ?? text
  return Array.isArray(stock) ? text.split(/\s*,\s*/).filter((item) => item !== '') : text
}

export function parseBoolean(text: string): boolean | undefined {
  return /^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined
}

export function parseDuration(text: string): number | undefined {
  if (text === 'unlimited') return Number.POSITIVE_INFINITY
  const [, count, unit = 's'] = /^(\d{1,9})([smhdy])?$/.exec(text) ?? []
  const seconds = Number(count) * (SECONDS_IN[unit] ?? 1)
  return Number.isSafeInteger(seconds) ? seconds : undefined
}
