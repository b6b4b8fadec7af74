import { decodeBytes, isAscii, isValidText, PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asOptions, asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { symbolName, Wrapper } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { emptyBinaryString } from './binary-buffer.ts'
import { binaryString, bytesOf, textsInTwoEncodings, WideString } from './bytes.ts'

const XML_ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
}
const NAMES = ['UTF-8', 'ASCII-8BIT', 'US-ASCII', 'ISO-8859-1', 'UTF-16LE', 'UTF-16BE']
const ALIASES: Readonly<Record<string, string>> = { BINARY: 'ASCII-8BIT', ASCII: 'US-ASCII' }
const NORMAL_FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD']

class Encoding extends Wrapper<string> {
  override equals(other: Value): boolean {
    return other instanceof Encoding && other.content === this.content
  }
}

function nameOf(encoding: Value): string {
  const given = encoding instanceof Encoding ? encoding.content : encoding
  const name = typeof given === 'string' ? given.toUpperCase() : decline('a value in place of an encoding')
  return NAMES.includes(name) ? name : (ALIASES[name] ?? decline('a rare encoding'))
}

/** The string has become text. A copy of it from before would still be binary, and look the same. */
function noteAsText(world: World, text: string, mayHaveCopy: boolean): void {
  if (!world.binaryTexts.includes(text)) return
  if (mayHaveCopy) textsInTwoEncodings(world).add(text)
  else world.binaryTexts = world.binaryTexts.filter((binary) => binary !== text)
}

/** `force_encoding`. */
export function reinterpret(world: World, text: string, encoding: Value): string {
  const name = nameOf(encoding)
  if (name === 'ASCII-8BIT') return text === '' ? emptyBinaryString(world) : binaryString(world, bytesOf(text), text)
  if (name !== 'UTF-8' && !(name === 'US-ASCII' && isAscii(text))) decline(`the encoding ${name}`)
  noteAsText(world, text, isAscii(text) && /\.(?:dup|clone)\b|String\.new/.test(world.position?.source.text ?? ''))
  return decodeBytes(bytesOf(text))
}

function escapeXml(text: string, kind: string | undefined): string {
  const escaped = text.replace(kind === 'attr' ? /[&<>"']/g : /[&<>]/g, (found) => XML_ENTITIES[found] ?? found)
  return kind === 'attr' ? `"${escaped}"` : kind === 'text' ? escaped : decline('these options of encode')
}

function encode(world: World, text: string, args: Value[]): Value {
  const given = args.at(-1) instanceof PHash ? args.pop() : undefined
  const options = asOptions(given ?? new PHash(), 'xml', 'invalid', 'undef', 'replace')
  const [to = 'UTF-8', from = 'UTF-8', extra] = args.map(nameOf)
  const isWide = (name: string): boolean => name.startsWith('UTF-16')
  if (!isValidText(text) || extra || isWide(from) || (from !== 'UTF-8' && !isAscii(text)))
    decline('encode of raw bytes')
  if ([options.invalid, options.undef].some((way) => way !== undefined && symbolName(way) !== 'replace')) {
    decline('these options of encode')
  }
  if (options.xml !== undefined) {
    return args.length === 0 ? escapeXml(text, symbolName(options.xml)) : decline('these options of encode')
  }
  if (isWide(to)) {
    const bytes = Buffer.from(text, 'utf16le')
    return new WideString(to === 'UTF-16BE' ? bytes.swap16() : bytes)
  }
  if (to === 'ASCII-8BIT' && isAscii(text)) return reinterpret(world, text, to)
  if (args.length > 0) noteAsText(world, text, true)
  if (to === 'UTF-8' || isAscii(text)) return text
  if (to !== 'US-ASCII' || options.undef === undefined) decline('another encoding')
  const replacement = asString(options.replace ?? '?')
  return isAscii(replacement) ? text.replace(/[^\0-\x7f]/gu, () => replacement) : decline('these options of encode')
}

export function stringEncodingMethods(): Methods<string> {
  return {
    plain: {
      'ascii_only?': isAscii,
      'valid_encoding?': (self) => isValidText(self) || decline('valid_encoding? of raw bytes'),
      'scrub/1': (self, replacement = '') =>
        isValidText(self) && typeof replacement === 'string' ? self : decline('scrub of raw bytes'),
      'unicode_normalize/1'(self, given = null) {
        const form = given === null ? 'NFC' : symbolName(given)?.toUpperCase()
        // Beyond the Latin, Greek and Cyrillic scripts, versions of Unicode differ.
        const isKnown = NORMAL_FORMS.includes(form ?? '') && /^[\0-\u052f\u1e00-\u206f]*$/.test(self)
        return isKnown && this.world.binaryTexts.length === 0 ? self.normalize(form) : decline('unicode_normalize')
      },
    },
    variadic: {
      encode(self, args) {
        return encode(this.world, self, args)
      },
    },
  }
}

export function encodingDefinition(): Definition {
  const names = [...NAMES, ...Object.keys(ALIASES)]
  const named = (name: Value): Encoding => new Encoding('Encoding', nameOf(name))
  const methods: Methods<Encoding> = { plain: { 'name to_s': (self) => self.content } }
  return {
    parent: 'Object',
    methods: [methods],
    statics: [{ plain: { find: (_, name) => named(name), default_external: () => named('UTF-8') } }],
    constants: Object.fromEntries(names.map((name) => [name.replaceAll('-', '_'), named(name)])),
  }
}
