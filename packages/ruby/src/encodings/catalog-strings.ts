import { type Place, PuppetError, type Source } from '@pupcat/diagnostics'
import { Binary, encodeBytes, isAscii, isValidText, PHash, Sensitive, type Value } from '@pupcat/types'
import type { HandedString } from '../binary-strings.ts'
import type { RubyCompilation, RubyResource } from '../host.ts'
import { mayKeepEncoding } from './resemblance.ts'

/** From this length on, a string is not taken to equal or to start another by chance. */
const DISTINCT_LENGTH = 8
const MAKES_BYTES =
  /\b(?:pack|unpack1?|\w*decode64|crypt|digest|hexdigest|shell(?:split|words)|Shellwords\.|String\.new|force_encoding|binread|chr|url_encode|hton|\w*bytes)\b|\.b\b|\\x[89a-f]/
/** It keeps a string's encoding, and may leave no likeness to it. */
const REWRITES_STRINGS = /\bregsubst\b/
const CLAIMS_UTF8 = /force_encoding\W+(?:Encoding::)?utf|"[^"\n]*\\x[89a-f]/i
const BINARY_DOUBT =
  "The catalog may differ from Puppet's: this Ruby gives a string in the binary encoding, which Puppet writes as a Binary, and it is not certain which strings of the catalog have that encoding. Call force_encoding('UTF-8') on the result."
const BYTES_DOUBT =
  "The catalog may differ from Puppet's: this Ruby gives bytes that are not UTF-8, which Puppet either writes as a Binary or fails on. Use a Binary, as binary_file() gives."

/** The first line of a file that looks as if it makes bytes. Neither engine records where a string was made. */
function placeIn(source: Source): Place {
  const lines = source.text.split('\n')
  const index = lines.findIndex((line) => !/^\s*(?:#|require\b[^;]*$)/.test(line) && MAKES_BYTES.test(line))
  return source.placeOfLine(Math.max(index, 0) + 1)
}

/** Whether Puppet code has this text in quotes, or as a bare word. */
function hasLiteral(code: string, text: string): boolean {
  if (!code.includes(text)) return false
  if (code.includes(`'${text}'`) || code.includes(`"${text}"`)) return true
  return /^[a-z][\w-]*$/.test(text) && new RegExp(`(?:=>|[=[,(])\\s*${text}\\s*[,;\\])}\\n]`).test(code)
}

/** Decides which strings of a finished catalog are in Ruby's binary encoding, and warns wherever that is a guess. */
export class CatalogStrings {
  private readonly resources: readonly RubyResource[]
  private readonly manifests: readonly string[]
  private readonly binaries: readonly HandedString[]
  /** Those that were found inside a longer string. */
  private readonly embedded: Set<HandedString> = new Set()
  private readonly uses: Map<HandedString, number> = new Map()

  /** `rendered` holds the output of templates, whose encoding does not come from an ASCII string inside it. */
  constructor(
    private readonly compilation: RubyCompilation,
    private readonly handed: ReadonlyMap<string, HandedString>,
    private readonly rendered: ReadonlySet<string>,
    private readonly failsOnRawBytes: boolean,
  ) {
    const places = compilation.resourceList().flatMap(({ place }) => place ?? [])
    const callers = [...handed.values()].flatMap(({ callers }) => callers)
    this.resources = compilation.resourceList().filter(({ virtual, exported }) => exported || !virtual)
    this.manifests = [...new Set([...places, ...callers].map(({ source }) => source.text))]
    this.binaries = [...handed.values()].filter(({ isBinary }) => isBinary)
  }

  settle(): void {
    for (const resource of this.resources) {
      resource.toHash().forEach((value, name) => {
        if (typeof name !== 'string' || value === resource.title) return
        const converted = mapStrings(value, (text, isKey) => this.valueOf(text, isKey, resource, name))
        if (converted !== value) resource.put(name, converted)
      })
    }
    for (const binary of this.binaries) if (this.isInDoubt(binary)) this.warn(binary)
  }

  private valueOf(text: string, isKey: boolean, resource: RubyResource, attribute: string): Value {
    const same = this.handed.get(text)
    if (same?.isBinary) {
      this.uses.set(same, (this.uses.get(same) ?? 0) + 1)
      if (isKey) this.warn(same)
      return isWrittenOut(text, resource, attribute) ? text : new Binary(encodeBytes(text))
    }
    for (const binary of this.binaries) if (text.includes(binary.text)) this.embedded.add(binary)
    const origin = this.binaries.find((binary) => this.mayComeFrom(text, binary.text))
    if (origin) {
      this.warn(origin)
      return isLikelyBinary(text, origin.text) ? new Binary(encodeBytes(text)) : text
    }
    if (!isValidText(text)) this.checkRawBytes(text, resource)
    return text
  }

  private mayComeFrom(text: string, binary: string): boolean {
    if (isAscii(binary) && this.rendered.has(text)) return false
    // A piece of raw bytes that is text, such as a single digit, is far more likely to be chance.
    if (!isValidText(binary) && isValidText(text) && !(text.length >= DISTINCT_LENGTH && binary.includes(text)))
      return false
    return mayKeepEncoding(text, binary) && !this.manifests.some((code) => hasLiteral(code, text))
  }

  private isInDoubt(binary: HandedString): boolean {
    const { text, count, hasTwin, callers } = binary
    const uses = this.uses.get(binary) ?? 0
    // Puppet code would have measured or compared it by its bytes.
    if (uses === 0 && isValidText(text) && !isAscii(text)) return true
    if (uses === 0)
      return isAscii(text) && REWRITES_STRINGS.test(callers[0]?.source.text ?? '') && !this.embedded.has(binary)
    if (hasTwin || (uses > count && text.length < DISTINCT_LENGTH && isValidText(text))) return true
    return this.manifests.some((code) => hasLiteral(code, text))
  }

  private checkRawBytes(text: string, resource: RubyResource): void {
    const same = this.handed.get(text)
    const source = same?.source?.()
    if (source && this.failsOnRawBytes && CLAIMS_UTF8.test(source.text)) {
      const message = `${resource.type}[${resource.title}] holds a UTF-8 string with invalid bytes, which Puppet cannot write into a catalog`
      throw new PuppetError('BAD_VALUE', message, {
        place: resource.place,
        hint: 'Give the string the binary encoding, or use a Binary.',
        related: [{ label: 'made here', place: placeIn(source) }],
      })
    }
    const origin =
      same ??
      [...this.handed.values()].find((handed) => !isValidText(handed.text) && mayKeepEncoding(text, handed.text))
    if (origin) this.warn(origin)
  }

  private warn({ isBinary, source, callers: [caller] }: HandedString): void {
    const ruby = source?.()
    const place = ruby?.file ? placeIn(ruby) : caller
    const message = isBinary ? BINARY_DOUBT : BYTES_DOUBT
    this.compilation.warnOnce(`${place?.file}:${place?.line} ${message}`, message, place)
  }
}

/** Whether the resource's own declaration gives the attribute as this text. */
function isWrittenOut(text: string, { place }: RubyResource, attribute: string): boolean {
  const [declaration = ''] = place?.source.text.slice(place.at).split('}', 1) ?? []
  const tight = declaration.replace(/\s*=>\s*/g, '=>')
  return tight.includes(`${attribute}=>'${text}'`) || tight.includes(`${attribute}=>"${text}"`)
}

function isLikelyBinary(text: string, binary: string): boolean {
  if (text === binary.trim() || !isValidText(text)) return true
  return text.includes(binary) && (binary.length >= DISTINCT_LENGTH || !isAscii(binary))
}

/** Gives the same value back when `convert` changes nothing. Keys are shown to it, but stay as they are. */
function mapStrings(value: Value, convert: (text: string, isKey: boolean) => Value): Value {
  if (typeof value === 'string') return convert(value, false)
  if (value instanceof Sensitive) {
    const inner = mapStrings(value.value, convert)
    return inner === value.value ? value : new Sensitive(inner)
  }
  if (!Array.isArray(value) && !(value instanceof PHash)) return value
  const keys = value instanceof PHash ? value.keys() : []
  for (const key of keys) if (typeof key === 'string') convert(key, true)
  const before = [...value.values()]
  const items = before.map((item) => mapStrings(item, convert))
  if (items.every((item, index) => item === before[index])) return value
  return Array.isArray(value) ? items : new PHash(keys.map((key, index) => [key, items[index] ?? null]))
}
