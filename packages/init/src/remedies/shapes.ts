import type { PuppetError } from '@pupcat/diagnostics'
import { dummyOf } from '@pupcat/site'
import { Binary, PHash, type PType, Sensitive, STRING, type Value } from '@pupcat/types'

/** What the words of a name suggest of its value. */
const SUGGESTED: readonly (readonly [name: RegExp, value: (text: string) => Value])[] = [
  // The newest branch of code that compares versions is the likeliest to be in use.
  [/version$|release$/, () => '99.0.0'],
  [/sha_?(256|2)(?!\d)/, () => 'a'.repeat(64)],
  [/sha_?1(?!\d)/, () => 'a'.repeat(40)],
  [/md5/, () => 'a'.repeat(32)],
  [/(^|_)load_?(ya?ml|json)/, () => new PHash()],
  [/json/, () => '{}'],
  [/ip6|ipv6|aaaa/, () => '2001:db8::1'],
  [/(^|_)ip(v4|4)?($|_|addr|host|resolve)|addr(ess)?$/, () => '192.0.2.1'],
  [/dns|resolve|nameservers/, () => ['192.0.2.1']],
  [/query|search/, () => []],
  [/(dir|path|home|root)$/, (text) => `/${text}`],
  [/(^|_)(port|count|size|uid|gid|iterations)$/, () => 1024],
  [/(^|_)(is|has|enabled?|skip|running|installed)(_|$)/, () => false],
]

/** A made-up text for a secret of this name. It is the same in every run. */
export function dummyText(name: string): string {
  return String(dummyOf(STRING, name))
}

/** Values to try where no type says what is needed, the likeliest first. */
export function shapesFor(name: string): Value[] {
  const text = dummyText(name)
  const leaf = name.toLowerCase().replace(/.*\./, '').replaceAll('::', '_')
  const suggested = SUGGESTED.filter(([pattern]) => pattern.test(leaf)).map(([, value]) => value(text))
  return [...suggested, text, new PHash(), [], 1024, false, '192.0.2.1', [text], text.replace('-', ''), '{}']
}

export function asksForPath({ message }: PuppetError): boolean {
  return /qualified|absolute/i.test(message)
}

export function suggestsPath(name: string): boolean {
  return /dir|folder|path|home|root|drive|files|data|system/i.test(name)
}

/** An absolute path of Unix, and one of Windows. */
export function pathsFor(name: string): string[] {
  return [`/${dummyText(name)}`, `C:/${dummyText(name)}`]
}

/**
 * A value of `type`, of the same kind as `model` if there is one. An empty list or hash comes before a made-up one,
 * whose contents would have to be complete.
 */
export function valueFor(name: string, type: PType | undefined, model?: Value): Value | undefined {
  const shapes = shapesFor(name).filter((shape) => type?.isInstance(shape) ?? true)
  const kindOf = (value: Value | undefined): unknown => value?.constructor
  return shapes.find((shape) => kindOf(shape) === kindOf(model)) ?? shapes[0] ?? (type && dummyOf(type, name))
}

/** Whether YAML can hold it. */
export function isData(value: Value): boolean {
  if (Array.isArray(value)) return value.every(isData)
  if (value instanceof PHash) return value.values().every(isData)
  return !(value instanceof Sensitive || value instanceof Binary)
}
