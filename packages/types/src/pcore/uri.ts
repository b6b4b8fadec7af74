import { PHash } from '../values/hash.ts'
import { Uri } from '../values/uri.ts'
import type { Value } from '../values/value.ts'
import { impliesConstraints, meetsConstraints } from './constraints.ts'
import { literalText } from './literal.ts'
import { PType, type TextStyle } from './type.ts'

export const URI_PARTS: readonly string[] = [
  'scheme',
  'userinfo',
  'host',
  'port',
  'path',
  'query',
  'fragment',
  'opaque',
]

export class UriType extends PType {
  /** `constraints` has an option for each part of the URI that matters. */
  constructor(readonly constraints: PHash = new PHash()) {
    super('URI')
  }

  /** The type of the URIs that have all the parts of this one. */
  static like(uri: Uri): UriType {
    const constraints = new PHash()
    const usualPort = { http: '80', https: '443' }[String(uri.callMethod('scheme')).toLowerCase()]
    for (const name of URI_PARTS) {
      const part = uri.callMethod(name)
      const text = String(part)
      const isImplied = name === 'port' ? text === usualPort : text === '' && (name === 'host' || name === 'path')
      if (part !== null && !isImplied)
        constraints.set(name, name === 'scheme' || name === 'host' ? text.toLowerCase() : text)
    }
    return new UriType(constraints)
  }

  isInstance(value: Value): boolean {
    return value instanceof Uri && meetsConstraints(this.constraints, (name) => value.callMethod(name))
  }

  override covers(other: PType): boolean {
    return other instanceof UriType && impliesConstraints(other.constraints, this.constraints)
  }

  override generalize(): PType {
    return new UriType()
  }

  protected override argumentTexts(style: TextStyle): string[] {
    return this.constraints.size === 0 ? [] : [literalText(this.constraints, style)]
  }
}
