import { isAscii, PRegexp, type Value } from '@pupcat/types'
import { searchable } from '../core/regexp.ts'
import { decline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import { Wrapper } from '../runtime/objects.ts'
import { NativeProc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { toText } from '../runtime/text.ts'
import { encodeForm, formEncode, percentDecode, percentEncode } from './escaping.ts'
import { BUILT_URI, buildUri, httpMethods, joinUris, parseUri, uriMethods } from './uri-object.ts'

const UNSAFE = /[^-_.!~*'()a-zA-Z\d;/?:@&=+$,[\]]+/g

function decodeComponent(text: Value): string {
  if (typeof text !== 'string' || /%(?![\da-f]{2})/i.test(text)) return decline('a form that is not well encoded')
  return searchable(percentDecode(text.replaceAll('+', ' ')))
}

function decodeForm(text: Value): Value[] {
  if (typeof text !== 'string' || !isAscii(text) || /(?:^|&)&|&$/.test(text))
    return decline('a form that is not well encoded')
  const fields = text === '' ? [] : text.split('&')
  return fields.map((field) => {
    const [name = '', ...rest] = field.split('=')
    return [decodeComponent(name), decodeComponent(rest.join('='))]
  })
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
            parse: (_, text) => parseUri(typeof text === 'string' ? text : decline('a URI from no string')),
            decode_www_form_component: (_, text) => decodeComponent(text),
            decode_www_form: (_, text) => decodeForm(text),
            encode_www_form_component(_, value) {
              return formEncode(toText(this, value))
            },
            encode_www_form(_, fields) {
              return encodeForm(this, fields)
            },
          },
          variadic: { join: (_, uris) => joinUris(uris) },
        },
      ],
    }),
    'URI::Generic': () => ({
      parent: 'Object',
      includes: ['URI'],
      methods: [uriMethods()],
      statics: [{ plain: { build: buildUri } }],
    }),
    [BUILT_URI]: () => ({ methods: [{ plain: { to_s: (self: Wrapper<string>) => self.content } }] }),
    'URI::HTTP': () => ({ parent: 'URI::Generic', methods: [httpMethods()] }),
    'URI::LDAP': () => ({ parent: 'URI::Generic' }),
    'URI::LDAPS': () => ({ parent: 'URI::LDAP' }),
    'URI::HTTPS': () => ({ parent: 'URI::HTTP' }),
    'URI::Parser': 'URI::RFC2396_Parser',
    'URI::RFC2396_Parser': () => ({
      parent: 'Object',
      methods: [parserMethods()],
      statics: [{ plain: { new: (self) => new Wrapper(self, null) } }],
    }),
  }
}
