import { type ResourceView, TYPE_KEY, VALUE_KEY } from '@pupcat/catalog'
import { decodeBytes, PHash, rubyToString, type Value } from '@pupcat/types'
import { attributeOf, isDeferredAttribute, isSecret, stringsOf } from '../attributes.ts'
import type { ReadSource } from './served.ts'

/** A stretch of a file's text, and the resource that gives it. */
export interface Piece {
  readonly resource: ResourceView
  /** In the clear even when `sensitive`. Where the real text is `unknown`, a line that says so stands in. */
  readonly text: string
  readonly sensitive: boolean
  /** Why only the agent can know the text: `content is Deferred`. */
  readonly unknown?: string | undefined
}

/** The reason why an agent would fail to write a file. It quotes no Sensitive value. */
export class Unwritable extends Error {
  constructor(
    readonly resource: ResourceView,
    reason: string,
  ) {
    super(reason)
  }
}

/** The reason why an edit is not previewed, though an agent may well make it. */
export class Unpreviewable extends Error {}

/** The text of a resource's `content`, or of the first of its `source` addresses that exists. Throws `Unwritable`. */
export function pieceOf(resource: ResourceView, readSource: ReadSource): Piece | undefined {
  const attribute = ['content', 'source'].find((name) => resource.parameters.has(name))
  if (attribute === undefined) return undefined
  const sensitive = isSecret(resource, attribute)
  if (isDeferredAttribute(resource, attribute)) return unknownPiece(resource, `${attribute} is Deferred`)
  if (attribute === 'content')
    return { resource, text: textOfData(resource.parameters.get('content')?.data), sensitive }

  const addresses = stringsOf(resource, 'source')
  for (const address of addresses) {
    const found = readSource(address)
    if (found === 'remote') return unknownPiece(resource, `source is ${shownAddress(resource, address)}`)
    if (found !== 'missing') return { resource, text: found.text, sensitive: sensitive || found.sensitive === true }
  }
  throw missingSource(resource)
}

export function unknownPiece(resource: ResourceView, unknown: string): Piece {
  return { resource, text: `[only the agent knows ${resource.ref}: ${unknown}]\n`, sensitive: false, unknown }
}

export function missingSource(resource: ResourceView): Unwritable {
  const addresses = stringsOf(resource, 'source').map((address) => shownAddress(resource, address))
  return new Unwritable(resource, `Could not retrieve source(s) ${addresses.join(', ')}`)
}

/** Without the user and password that a URL may hold. */
export function shownAddress(resource: ResourceView, address: string): string {
  return isSecret(resource, 'source') ? 'Sensitive' : address.replace(/(?<=^\w+:\/\/)[^/]*@/, '')
}

/** An attribute as text, or undefined when it is not set. */
export function textOf(resource: ResourceView, name: string): string | undefined {
  const value = attributeOf(resource, name)
  return value === undefined ? undefined : rubyToString(value)
}

/** A boolean attribute, in any of the spellings that an agent takes. */
export function isOn(resource: ResourceView, name: string, byDefault = false): boolean {
  const text = textOf(resource, name)
  return text === undefined ? byDefault : /^(?:true|yes)$/i.test(text)
}

function textOfData(data: Value = null): string {
  const isBinary = data instanceof PHash && data.get(TYPE_KEY) === 'Binary'
  return isBinary ? decodeBytes(Buffer.from(String(data.get(VALUE_KEY)), 'base64')) : rubyToString(data)
}
