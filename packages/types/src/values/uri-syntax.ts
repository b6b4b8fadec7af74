import { inspectString } from '../format/quote.ts'
import { badValue } from './errors.ts'
import { type Integer, integerOf } from './numbers.ts'
import { isAscii } from './text.ts'

export interface UriParts {
  readonly scheme: string | null
  readonly userinfo: string | null
  readonly host: string | null
  readonly port: Integer | null
  readonly path: string | null
  readonly query: string | null
  readonly fragment: string | null
  readonly opaque: string | null
}

const DEFAULT_PORTS: ReadonlyMap<string | null, number> = new Map([
  ['http', 80],
  ['https', 443],
  ['ws', 80],
  ['wss', 443],
  ['ftp', 21],
  ['ldap', 389],
  ['ldaps', 636],
])

const URI =
  /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/(?:([^/?#@]*)@)?(\[[^\]]*\]|[^/?#:]*)(?::(\d*))?(?=[/?#]|$)|(?!\/\/))([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is

export function defaultPort(scheme: string | null): number | null {
  return DEFAULT_PORTS.get(scheme) ?? null
}

/** Whether a part holds only escapes, the characters that RFC 3986 allows everywhere, and `extra`. */
function keepsTo(part: string, extra: string): boolean {
  return Array.from(part.replace(/%[\da-f]{2}|[\w.~!$&'()*+,;=-]/gi, '')).every((char) => extra.includes(char))
}

export function isValidPart(name: keyof UriParts, text: string): boolean {
  switch (name) {
    case 'scheme':
      return /^[a-z][a-z\d+.-]*$/i.test(text)
    case 'userinfo':
      return keepsTo(text, ':')
    case 'host':
      return /^\[.*\]$/.test(text)
        ? URL.canParse(`http://${text}`) || /^\[v[\da-f]+\..+\]$/.test(text)
        : keepsTo(text, '')
    case 'path':
      return keepsTo(text, ':@/')
    case 'fragment':
    case 'opaque':
      return keepsTo(text, ':@/?')
    default:
      return true
  }
}

/** A query may hold anything: what needs an escape gets one. */
export function escapeQuery(query: string): string {
  const invalid = /%[^\da-f]{2}/i.exec(query)
  if (invalid) throw badValue(`invalid percent escape: ${invalid[0]}`)
  return query
    .replace(/[\t\r\n]/g, '')
    .replace(/[^!$-&(-;=?-_a-~]/gu, (char) => (char === "'" ? '%27' : encodeURIComponent(char.toWellFormed())))
}

export function splitUri(text: string): UriParts {
  if (!isAscii(text)) throw badValue(`URI must be ascii only ${inspectString(text)}`)
  const found = URI.exec(text)
  const [, scheme = null, userinfo = null, host = null, port, path = '', query = null, fragment = null] = found ?? []
  const valid =
    found !== null &&
    isValidPart('userinfo', userinfo ?? '') &&
    isValidPart('host', host ?? '') &&
    isValidPart('path', path) &&
    isValidPart('fragment', fragment ?? '') &&
    (scheme !== null || !/^[^/]*:/.test(path))
  if (!valid) throw badValue(`bad URI(is not URI?): ${inspectString(text)}`)
  if (scheme !== null && host === null && /^[^/]/.test(path)) {
    const opaque = query === null ? path : `${path}?${query}`
    return { scheme, userinfo, host, port: null, path: null, query: null, fragment, opaque }
  }
  const number = port ? integerOf(BigInt(port)) : null
  return { scheme, userinfo, host, port: number, path, query: query && escapeQuery(query), fragment, opaque: null }
}

/** Refuses what has the form of a URI, but not the parts that its scheme needs. */
export function checkScheme({ scheme, opaque, fragment }: UriParts): void {
  if (scheme === 'ftp' && opaque !== null) throw badValue('bad FTP URL')
  if (/^ldaps?$/.test(scheme ?? '') && (opaque ?? fragment) !== null) throw badValue('bad LDAP URL')
  if (scheme !== 'mailto') return
  if (opaque === null) throw badValue('missing opaque part for mailto URL')
  if (!/^(?:[^@,;]+@[^@,;]+(?:$|[,;]))*$/.test(opaque.replace(/\?.*/s, ''))) {
    throw badValue(`unrecognised opaque part for mailtoURL: ${opaque}`)
  }
}
