import { badValue } from './errors.ts'
import { PHash } from './hash.ts'
import type { Integer } from './numbers.ts'
import { checkScheme, defaultPort, splitUri, type UriParts } from './uri-syntax.ts'
import { ObjectValue, type Value } from './value.ts'

const PART_NAMES = ['scheme', 'userinfo', 'host', 'port', 'path', 'query', 'fragment', 'opaque'] as const

export type UriPartName = (typeof PART_NAMES)[number]

/** A URI, with the parts that Ruby's `URI` gives it. A missing part is null. */
export class Uri extends ObjectValue implements UriParts {
  readonly scheme: string | null
  readonly userinfo: string | null
  readonly host: string | null
  /** The scheme's default when the text has none. */
  readonly port: Integer | null
  readonly path: string | null
  readonly query: string | null
  readonly fragment: string | null
  readonly opaque: string | null

  constructor(parts: UriParts) {
    super()
    this.scheme = parts.scheme?.toLowerCase() ?? null
    this.userinfo = this.scheme === 'file' ? null : parts.userinfo
    this.host = parts.host || (this.scheme === 'file' ? '' : null)
    this.port = this.scheme === 'file' ? null : (parts.port ?? defaultPort(this.scheme))
    this.path = parts.opaque === null ? parts.path || (this.scheme === 'ftp' ? '/' : '') : null
    this.query = parts.query
    this.fragment = parts.fragment
    this.opaque = parts.opaque
  }

  static parse(text: string): Uri {
    const uri = new Uri(splitUri(text))
    checkScheme(uri)
    return uri
  }

  get typeName(): string {
    return 'URI'
  }

  hasMethod(name: string): name is UriPartName {
    return PART_NAMES.some((part) => part === name)
  }

  callMethod(name: string): Value {
    if (!this.hasMethod(name)) throw badValue(`A URI has no attribute '${name}'`)
    // The path of an FTP address is relative to the login folder.
    if (name === 'path' && this.scheme === 'ftp') return this.path?.replace(/^\//, '').replace(/^%2F/, '/') ?? null
    return this[name]
  }

  /** The parts that are set. */
  toHash(): PHash {
    return new PHash(PART_NAMES.filter((name) => this[name] !== null).map((name) => [name, this.callMethod(name)]))
  }

  /** Resolves a reference against this URI, as `+` does. */
  merge(other: Uri | string): Uri {
    const reference = typeof other === 'string' ? Uri.parse(other) : other
    if (reference.scheme !== null) return reference
    if (this.scheme === null) throw badValue('both URI are relative')
    const { userinfo, host, port, path, query, fragment } = reference
    if (userinfo !== null || host !== null || port !== null) {
      const authority = { userinfo: userinfo ?? this.userinfo, host: host ?? this.host, port: port ?? this.port }
      return new Uri({ ...this, ...authority, path, query, fragment })
    }
    if (!path && query === null) return new Uri({ ...this, fragment: fragment ?? this.fragment })
    return new Uri({ ...this, path: this.path === null ? null : mergePaths(this.path, path ?? ''), query, fragment })
  }

  hashKey(): string {
    return `uri:${new Uri({ ...this, host: this.host?.toLowerCase() ?? null, path: this.path === '' ? '/' : this.path })}`
  }

  toString(): string {
    const scheme = this.scheme === null ? '' : `${this.scheme}:`
    const fragment = this.fragment === null ? '' : `#${this.fragment}`
    if (this.opaque !== null) return scheme + this.opaque + fragment
    const slashes = this.host !== null || this.scheme === 'postgres' ? '//' : ''
    const userinfo = this.userinfo === null ? '' : `${this.userinfo}@`
    const port = this.port === null || this.port === defaultPort(this.scheme) ? '' : `:${this.port}`
    const query = this.query === null ? '' : `?${this.query}`
    return scheme + slashes + userinfo + (this.host ?? '') + port + this.path + query + fragment
  }
}

function mergePaths(base: string, reference: string): string {
  if (reference === '') return base
  const path = reference.startsWith('/') ? reference : (base.replace(/[^/]*$/, '') || '/') + reference
  const segments = path.split('/').slice(1)
  const kept: string[] = []
  for (const segment of segments) {
    if (segment === '..') kept.pop()
    else if (segment !== '.') kept.push(segment)
  }
  if (/^\.\.?$/.test(segments.at(-1) ?? '')) kept.push('')
  return `/${kept.join('/')}`
}
