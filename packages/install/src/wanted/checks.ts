// Names and addresses come from the repository under test, and end up in paths, URLs and git's arguments.
import { isAbsolute, resolve } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { SemVerRange } from '@pupcat/types'
import { withoutCredentials } from './wanted.ts'

const GIT_SCHEMES = ['https', 'http', 'ssh', 'git+ssh', 'ssh+git', 'git', 'file']
/** ssh may hand a host or user name to a shell. */
const SSH_AUTHORITY = /^(?:\w[\w.+-]*@)?(?:\w[\w.-]*|\[[\da-f:]+\])(?::\d*)?$/i
const CONTROL_CHARACTER = /[^\x20-\x7e\xa0-\uffff]/

/** `puppetlabs-stdlib`, from that or `puppetlabs/stdlib`. */
export function forgeSlug(title: string): string {
  if (/^\w+[-/]\w+$/.test(title)) return title.replace('/', '-')
  throw new PuppetError('BAD_CONFIG', `A Forge module must be named 'owner/name', not '${title}'`)
}

export function versionRange(text: string): string {
  try {
    SemVerRange.parse(text)
    return text
  } catch {
    throw new PuppetError('BAD_CONFIG', `'${text}' is not a version, nor a range of versions`)
  }
}

export function httpUrl(text: string, what: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).href
  throw new PuppetError('BAD_CONFIG', `${what} must be an http or https URL, not '${withoutCredentials(text)}'`)
}

/** Refuses what git would take for an option or for the name of a program. A relative path starts from `base`. */
export function gitUrl(text: string, base: string): string {
  const refusal = (cause: string): PuppetError =>
    new PuppetError('NOT_ALLOWED', `The git address '${withoutCredentials(text)}' is refused: ${cause}`)
  if (text === '' || text.startsWith('-') || CONTROL_CHARACTER.test(text)) throw refusal('it is no URL or path')
  if (/^[\w+.-]*::/.test(text)) throw refusal('it would run a program')
  const [, scheme, authority = ''] = /^([\w+.-]+):\/\/([^/]*)/.exec(text) ?? []
  if (scheme !== undefined && !GIT_SCHEMES.includes(scheme)) throw refusal('use https, ssh, git or a path')
  // Without a scheme, a colon before any slash means ssh.
  const sshHost = scheme === undefined ? /^([^/]*):/.exec(text)?.[1] : scheme.includes('ssh') ? authority : undefined
  if (sshHost !== undefined && !SSH_AUTHORITY.test(sshHost)) throw refusal('its host or user is no plain name')
  return scheme !== undefined || sshHost !== undefined || isAbsolute(text) ? text : resolve(base, text)
}

export function gitRef(text: string): string {
  if (/^[^\s:+-][^\s:]*$/.test(text) && !CONTROL_CHARACTER.test(text)) return text
  throw new PuppetError('NOT_ALLOWED', `'${text}' is not the name of a branch, tag or commit`)
}
