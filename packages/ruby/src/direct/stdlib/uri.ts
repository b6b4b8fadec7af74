import { PRegexp, Uri, type Value } from '@pupcat/types'
import { decline, orDecline } from '../runtime/decline.ts'
import { asOptions, asString } from '../runtime/expect.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import { Wrapper } from '../runtime/objects.ts'
import { NativeProc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { toText } from '../runtime/text.ts'
import { encodeForm, formEncode, percentDecode, percentEncode } from './escaping.ts'

const UNSAFE = /[^-_.!~*'()a-zA-Z\d;/?:@&=+$,[\]]+/g
const BUILT = 'a URI built from parts'
const CLASSES: Readonly<Record<string, string>> = { http: 'URI::HTTP', https: 'URI::HTTPS' }

class UriObject extends Wrapper<Uri> {
  override equals(): never {
    return decline('== on a URI')
  }
}

export function parseUri(text: Value): Value {
  if (text instanceof UriObject) return text
  const uri = orDecline('an invalid URI', () =>
    Uri.parse(typeof text === 'string' ? text : decline('a URI from no string')),
  )
  const scheme = uri.scheme ?? ''
  if (/^(?:file|ftp|ldaps?|mailto|wss?)$/.test(scheme)) decline(`a URI of the scheme ${scheme}`)
  return new UriObject(Object.hasOwn(CLASSES, scheme) ? (CLASSES[scheme] ?? '') : 'URI::Generic', uri)
}

function uriMethods(): Methods<UriObject> {
  const credentials = ({ content }: UriObject): string[] =>
    /^([^:]*)(?::(.*))?$/.exec(content.userinfo ?? '')?.slice(1) ?? []
  return {
    plain: {
      scheme: (self) => self.content.scheme,
      userinfo: (self) => self.content.userinfo,
      user: (self) => (self.content.userinfo === null ? null : (credentials(self)[0] ?? null)),
      password: (self) => credentials(self)[1] ?? null,
      host: (self) => self.content.host,
      hostname: (self) => self.content.host?.replace(/^\[(.*)\]$/, '$1') ?? null,
      port: (self) => self.content.port,
      path: (self) => self.content.path,
      query: (self) => self.content.query,
      fragment: (self) => self.content.fragment,
      'absolute?': (self) => self.content.scheme !== null,
      to_s: (self) => self.content.toString(),
    },
  }
}

/** `URI::Generic.build`, for parts that need neither escapes nor any rule of their scheme. */
function build(_self: Value, given: Value): Value {
  const parts = asOptions(given, 'scheme', 'userinfo', 'host', 'port', 'path', 'query')
  const piece = (name: keyof typeof parts, form: RegExp, before = '', after = ''): string => {
    const value = parts[name] ?? null
    if (value === null) return ''
    const isPlain = (typeof value === 'string' || name === 'port') && form.test(String(value))
    return isPlain ? before + String(value) + after : decline(`a URI with an unusual ${name}`)
  }
  const host = piece('host', /^(?:[a-z\d.-]+|\[[\da-f]*:[\da-f:]+\])$/i)
  const user = piece('userinfo', /^(?:[\w.~-]|%[\da-f]{2})+(?::(?:[\w.~-]|%[\da-f]{2})+)?$/i, '', '@')
  const port = piece('port', /^[1-9]\d*$/, ':')
  const scheme = piece('scheme', /^[a-z][a-z\d+.-]*$/, '', ':')
  if (host === '' && (user !== '' || port !== '' || /^(?:file|postgres):/.test(scheme))) decline('a URI with no host')
  const rest = piece('path', /^\/[\w./~-]*$/) + piece('query', /^[\w=&./~,:+-]*$/, '?')
  return new Wrapper(BUILT, scheme + (host && `//${user}${host}${port}`) + rest)
}

function parserMethods(): Methods<Value> {
  return {
    plain: {
      escape: (_, text) => percentEncode(asString(text), UNSAFE),
      'escape/2'(_, text, unsafe) {
        if (!(unsafe instanceof PRegexp)) decline('a string of unsafe characters')
        return send(
          this,
          text,
          'gsub',
          [unsafe],
          new NativeProc(([found = null]) => percentEncode(asString(found), /.+/gs)),
        )
      },
      unescape: (_, text) => percentDecode(asString(text)),
    },
  }
}

export function uriDefinitions(): Definitions {
  return {
    URI: () => ({
      constants: { DEFAULT_PARSER: new Wrapper('URI::RFC2396_Parser', null) },
      statics: [
        {
          plain: {
            parse: (_, text) => parseUri(text),
            encode_www_form_component(_, value) {
              return formEncode(toText(this, value))
            },
            encode_www_form(_, fields) {
              return encodeForm(this, fields)
            },
          },
        },
      ],
    }),
    'URI::Generic': () => ({
      parent: 'Object',
      includes: ['URI'],
      methods: [uriMethods()],
      statics: [{ plain: { build } }],
    }),
    [BUILT]: () => ({ methods: [{ plain: { to_s: (self: Wrapper<string>) => self.content } }] }),
    'URI::HTTP': () => ({ parent: 'URI::Generic' }),
    'URI::HTTPS': () => ({ parent: 'URI::HTTP' }),
    'URI::Parser': 'URI::RFC2396_Parser',
    'URI::RFC2396_Parser': () => ({
      parent: 'Object',
      methods: [parserMethods()],
      statics: [{ plain: { new: (self) => new Wrapper(self, null) } }],
    }),
  }
}
