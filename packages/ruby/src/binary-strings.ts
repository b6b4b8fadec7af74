import { Binary, encodeBytes, PHash, Sensitive, type Value } from '@pupcat/types'
import type { RubyCompilation } from './host.ts'

/**
 * Strings that Ruby handed to Puppet code in its binary encoding, as `crypt` and Base64 decoding do. They act as any
 * other string, but Puppet writes them into the catalog as Binary. Our strings have no encoding, so they are known by their text.
 */
export class BinaryStrings {
  private readonly texts: Set<string> = new Set()

  note(text: string): void {
    if (text !== '') this.texts.add(text)
  }

  /** Turns them into Binary values wherever the catalog holds one, and forgets them. */
  settle(compilation: RubyCompilation): void {
    if (this.texts.size === 0) return
    for (const resource of compilation.resourceList()) {
      resource.toHash().forEach((value, name) => {
        const converted = this.convert(value)
        if (converted !== value && typeof name === 'string' && value !== resource.title) resource.put(name, converted)
      })
    }
    this.texts.clear()
  }

  /** Gives the same value back when it holds none. */
  private convert(value: Value): Value {
    if (typeof value === 'string') return this.texts.has(value) ? new Binary(encodeBytes(value)) : value
    if (value instanceof Sensitive) {
      const inner = this.convert(value.value)
      return inner === value.value ? value : new Sensitive(inner)
    }
    if (!Array.isArray(value) && !(value instanceof PHash)) return value
    const before = [...value.values()]
    const items = before.map((item) => this.convert(item))
    if (items.every((item, index) => item === before[index])) return value
    return Array.isArray(value) ? items : new PHash([...value.keys()].map((key, index) => [key, items[index] ?? null]))
  }
}
