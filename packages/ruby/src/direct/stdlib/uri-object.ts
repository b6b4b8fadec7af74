import { integerOf, Uri, type Value } from '@pupcat/types'
import { decline, orDecline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asOptions } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { RubyModule } from '../runtime/module.ts'
import { RubyObject, Wrapper } from '../runtime/objects.ts'

const CLASSES: ReadonlyMap<string | null, string> = new Map([
  ['http', 'URI::HTTP'],
  ['https', 'URI::HTTPS'],
  ['ldap', 'URI::LDAP'],
  ['ldaps', 'URI::LDAPS'],
])
/** It serves only to be made text. */
export const BUILT_URI = 'a URI built from parts'
const NAME = String.raw`(?:[\w.~-]|%[\da-f]{2})+`

/** The forms of each part that need neither escapes nor any rule of a scheme. */
const PLAIN_PARTS = {
  scheme: '[a-z][a-z\\d+.-]*',
  userinfo: `${NAME}(?::${NAME})?`,
  host: '[a-z\\d.-]+|\\[[\\da-f]*:[\\da-f:]+\\]',
  port: '[1-9]\\d{0,8}',
  path: '(?:/(?:[\\w./~:@=,+-]|%[\\da-f]{2})*)?',
  query: '(?:[\\w=&./~,:+*-]|%[\\da-f]{2})*',
  fragment: '[\\w=&./~-]*',
}

type Part = keyof typeof PLAIN_PARTS

class UriObject extends RubyObject {
  constructor(
    public uri: Uri,
    readonly className: string = CLASSES.get(uri.scheme) ?? 'URI::Generic',
  ) {
    super(className)
  }

  override equals(): never {
    return decline('== on a URI')
  }
}

function plainPart(name: Part, value: Value | undefined): string | null {
  if (value === null || value === undefined) return null
  const text = typeof value === 'number' && name === 'port' ? String(value) : value
  const isPlain =
    typeof text === 'string' && new RegExp(`^(?:${PLAIN_PARTS[name]})$`, name === 'scheme' ? '' : 'i').test(text)
  return isPlain ? text : decline(`a URI with an unusual ${name}`)
}

function objectOf(uri: Uri): UriObject {
  const isUnusualLdap =
    uri.scheme?.startsWith('ldap') && (uri.host === null || uri.query !== null || uri.fragment !== null)
  if (isUnusualLdap || /^(?:file|ftp|mailto|wss?)$/.test(uri.scheme ?? '')) decline(`a URI of the scheme ${uri.scheme}`)
  return uri.userinfo === '' ? decline('a URI with an empty user') : new UriObject(uri)
}

function uriOf(given: Value): Uri {
  if (given instanceof UriObject) return given.uri
  if (typeof given !== 'string') return decline('a URI from no string')
  if (/^[!-~ ]*$/.test(given) && /^[^?]*[ <>^`{|}]/.test(given) && !/["\\#]/.test(given)) {
    raise('URI::InvalidURIError', `bad URI(is not URI?): "${given}"`)
  }
  return orDecline('an invalid URI', () => Uri.parse(given))
}

export function parseUri(text: Value): Value {
  return text instanceof UriObject ? text : objectOf(uriOf(text))
}

export function joinUris([first = null, ...others]: Value[]): Value {
  const join = (base: Uri, given: Value): Uri => {
    const other = uriOf(given)
    // Versions of the library disagree on a reference that has a host and no scheme.
    const isPlain = (other.scheme !== null || other.host === null) && !`${base.path}/${other.path}`.includes('/..')
    return isPlain && base.host !== null
      ? orDecline('an invalid URI', () => base.merge(other))
      : decline('this use of URI.join')
  }
  return objectOf(others.reduce(join, uriOf(first)))
}

/** `URI::Generic.build`, and that of its subclasses. */
export function buildUri(self: RubyModule, given: Value): Value {
  const ownScheme = self.name === 'URI::HTTP' ? 'http' : self.name === 'URI::HTTPS' ? 'https' : undefined
  if (!ownScheme && self.name !== 'URI::Generic') decline(`${self.name}.build`)
  const parts = asOptions(given, 'scheme', 'userinfo', 'host', 'port', 'path', 'query', 'fragment')
  const part = (name: Part): string | null => plainPart(name, parts[name])
  const [scheme, userinfo, host, port] = [ownScheme ?? part('scheme'), part('userinfo'), part('host'), part('port')]
  if (host === null && (userinfo !== null || port !== null || scheme === 'postgres')) decline('a URI with no host')
  if (/^(?:file|ftp)$/.test(scheme ?? '')) decline(`a URI of the scheme ${scheme}`)
  const rest = { path: part('path'), query: part('query'), fragment: part('fragment'), opaque: null }
  const uri = new Uri({ scheme, userinfo, host, port: port === null ? null : integerOf(BigInt(port)), ...rest })
  // A generic URI has no default port, whatever its scheme.
  const usualPort = ownScheme ? null : new Uri({ ...uri, port: null }).port
  if (usualPort === null) return new UriObject(uri, self.name)
  const text = port !== null && uri.port === usualPort ? decline('a generic URI with a default port') : uri.toString()
  return new Wrapper(BUILT_URI, text)
}

function change({ world }: Frame, self: UriObject, name: Part, value: Value): Value {
  const text = plainPart(name, value)
  const isAllowed = self.uri.host !== null && !world.isFrozen(self) && !self.className.includes('LDAP')
  if (!isAllowed || (text === null && /^(?:host|port|path)$/.test(name))) decline('this change to a URI')
  world.effects++
  self.uri = new Uri({ ...self.uri, [name]: name === 'port' ? Number(text) : text })
  return value
}

export function uriMethods(): Methods<UriObject> {
  const credentials = ({ uri }: UriObject): (string | undefined)[] =>
    /^([^:]*)(?::(.*))?$/.exec(uri.userinfo ?? '')?.slice(1) ?? []
  const setters = (['host', 'port', 'path', 'query', 'fragment'] as const).map((name) => [
    `${name}=`,
    function (this: Frame, self: UriObject, value: Value): Value {
      // Later versions of the library drop the credentials when the host or port changes.
      if (self.uri.userinfo !== null && (name === 'host' || name === 'port')) decline('this change to a URI')
      return change(this, self, name, value)
    },
  ])
  return {
    plain: {
      ...Object.fromEntries(setters),
      scheme: ({ uri }) => uri.scheme,
      userinfo: ({ uri }) => uri.userinfo,
      user: (self) => (self.uri.userinfo === null ? null : (credentials(self)[0] ?? null)),
      password: (self) => credentials(self)[1] ?? null,
      host: ({ uri }) => uri.host,
      hostname: ({ uri }) => uri.host?.replace(/^\[(.*)\]$/, '$1') ?? null,
      port: ({ uri }) => uri.port,
      path: ({ uri }) => uri.path,
      query: ({ uri }) => uri.query,
      fragment: ({ uri }) => uri.fragment,
      opaque: ({ uri }) => uri.opaque,
      'absolute? absolute': ({ uri }) => uri.scheme !== null,
      'relative?': ({ uri }) => uri.scheme === null,
      to_s: ({ uri }) => uri.toString(),
      inspect: ({ uri, className }) => `#<${className} ${uri}>`,
      dup: ({ uri, className }) => new UriObject(uri, className),
      'merge +': (self, other) => joinUris([self, other]),
    },
  }
}

export function httpMethods(): Methods<UriObject> {
  return {
    plain: {
      request_uri: ({ uri: { path, query } }) =>
        path === null ? null : (path.startsWith('/') ? path : `/${path}`) + (query === null ? '' : `?${query}`),
    },
  }
}
