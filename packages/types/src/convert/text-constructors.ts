import { FORMAT_PATTERN } from '../format/format-map.ts'
import { formatValue } from '../format/format-value.ts'
import { coreTypeFromText } from '../pcore/from-text.ts'
import { PRegexp } from '../regexp/regexp.ts'
import { escapeRegexp } from '../regexp/source-text.ts'
import { Binary } from '../values/binary.ts'
import { badValue } from '../values/errors.ts'
import { PHash } from '../values/hash.ts'
import { isInteger } from '../values/numbers.ts'
import { encodeBytes, isValidText } from '../values/text.ts'
import { Uri } from '../values/uri.ts'
import { escapeQuery, isValidPart, type UriParts } from '../values/uri-syntax.ts'
import { type Constructor, optionalString, positional } from './constructor.ts'

export function stringConstructor(): Constructor {
  return {
    aliases: {
      Format: `Pattern[/${FORMAT_PATTERN}/]`,
      ContainerFormat:
        'Struct[{Optional[format] => Format, Optional[separator] => String, Optional[separator2] => String, Optional[string_formats] => Hash[Type, Format]}]',
      TypeMap: 'Hash[Type, Variant[Format, ContainerFormat]]',
      Convertible: 'Any',
      Formats: 'Variant[Default, String[1], TypeMap]',
    },
    signatures: [{ from: 'Convertible', 'string_formats?': 'Formats' }],
    create: ([from = null, formats]) => formatValue(from, formats),
  }
}

export function regexpConstructor(): Constructor {
  return {
    signatures: [{ pattern: 'String', 'escape?': 'Boolean' }],
    create([pattern, literally]) {
      const regexp = new PRegexp(literally === true ? escapeRegexp(String(pattern)) : String(pattern))
      regexp.validate()
      return regexp
    },
  }
}

export function typeConstructor(): Constructor {
  return {
    signatures: [{ type_string: 'String[1]' }],
    create: ([text], context) => (context ? context.resolveType(String(text)) : coreTypeFromText(String(text))),
  }
}

export function binaryConstructor(): Constructor {
  return {
    aliases: {
      ByteInteger: 'Integer[0, 255]',
      Base64Format: "Enum['%b', '%u', '%B', '%s', '%r']",
      StringHash: 'Struct[{value => String, format => Optional[Base64Format]}]',
      ArrayHash: 'Struct[{value => Array[ByteInteger]}]',
      BinaryArgsHash: 'Variant[StringHash, ArrayHash]',
    },
    signatures: [
      { str: 'String', 'format?': 'Base64Format' },
      { byte_array: 'Array[ByteInteger]' },
      { hash_args: 'BinaryArgsHash' },
    ],
    create(args) {
      const [value, format] = positional(args, ['value', 'format'])
      return new Binary(
        Array.isArray(value) ? Uint8Array.from(value, Number) : decode(String(value), optionalString(format)),
      )
    },
  }
}

function decode(text: string, format = '%B'): Uint8Array {
  if (format === '%B') return decodeStrictly(text)
  if (format === '%b') return decodeLeniently(text)
  if (format === '%u') {
    const padded = text.endsWith('=') ? text : text.padEnd(Math.ceil(text.length / 4) * 4, '=')
    return decodeStrictly(padded.replaceAll('-', '+').replaceAll('_', '/'))
  }
  if (format === '%s' && !isValidText(text)) {
    throw badValue("The given string in encoding 'UTF-8' is invalid. Cannot create a Binary UTF-8 representation")
  }
  return encodeBytes(text)
}

function decodeStrictly(text: string): Uint8Array {
  const bytes = Buffer.from(text, 'base64')
  if (bytes.toString('base64') !== text) throw badValue('invalid base64')
  return bytes
}

/** Skips what is not Base64, and stops at the first `=` that can be padding. */
function decodeLeniently(text: string): Uint8Array {
  let digits = ''
  for (const run of text.replace(/[^A-Za-z\d+/=]/g, '').split('=')) {
    digits += run
    if (digits.length % 4 >= 2) break
  }
  return Buffer.from(digits, 'base64')
}

export function uriConstructor(): Constructor {
  return {
    signatures: [
      { uri: 'String[1]' },
      {
        hash: `Struct[{${['scheme', 'userinfo', 'host', 'port', 'path', 'query', 'fragment', 'opaque']
          .map((name) => `Optional[${name}] => ${name === 'port' ? 'Integer[0]' : 'String[1]'}`)
          .join(', ')}}]`,
      },
    ],
    create: ([from]) => (from instanceof PHash ? uriFromParts(from) : Uri.parse(String(from))),
  }
}

function uriFromParts(hash: PHash): Uri {
  const part = (name: keyof UriParts): string | null => {
    const text = optionalString(hash.get(name)) ?? null
    if (text !== null && !isValidPart(name, text)) throw badValue(`bad component(expected ${name} component): ${text}`)
    return text
  }
  const [scheme, host, path, query, opaque] = [
    part('scheme'),
    part('host'),
    part('path'),
    part('query'),
    part('opaque'),
  ]
  const port = hash.get('port')
  if (opaque !== null && (host ?? path ?? part('userinfo') ?? port ?? null) !== null) {
    throw badValue('can not set opaque with host, port, userinfo or path')
  }
  const isFtp = scheme?.toLowerCase() === 'ftp'
  if (scheme !== null && !isFtp && path?.startsWith('/') === false) {
    throw badValue(`bad component(expected absolute path component): ${path}`)
  }
  return new Uri({
    scheme,
    userinfo: part('userinfo'),
    host,
    port: isInteger(port) ? port : null,
    path: isFtp ? `/${path?.replace(/^\//, '%2F') ?? ''}` : path,
    query: query && escapeQuery(query),
    fragment: part('fragment'),
    opaque,
  })
}
