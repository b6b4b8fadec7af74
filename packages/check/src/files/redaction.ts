import { type CatalogView, type ResourceView, TYPE_KEY } from '@pupcat/catalog'
import { escapeRegexp, PHash, type Value } from '@pupcat/types'
import { isSecret } from '../attributes.ts'
import { isOn, type Piece } from './content.ts'
import type { Text } from './machine/machine.ts'

const REDACTED = '[redacted]'
/** A shorter secret, such as `root`, also occurs by chance, and hiding it there would show what it is. */
const SHORTEST_SECRET = 6

/** Keeps one catalog's secrets out of the text of its files. */
export class Redaction {
  private readonly secrets: RegExp | undefined

  constructor(view: CatalogView) {
    const secrets = [...secretsOf(view)].sort((a, b) => b.length - a.length)
    this.secrets = secrets.length > 0 ? new RegExp(secrets.map(escapeRegexp).join('|'), 'g') : undefined
  }

  /** Code often unwraps a secret into a template, so all text is searched. */
  scrub(text: string): string {
    return this.secrets ? text.replace(this.secrets, REDACTED) : text
  }

  /** The text that `resource` writes. */
  join(resource: ResourceView, pieces: readonly Piece[]): Text {
    // As a comment, the stand-in for an unknown part lets most programs check the rest.
    const clearOf = ({ text, unknown }: Piece): string => (unknown ? `# ${text}` : text)
    const clear = pieces.map(clearOf).join('')
    if (hidesContent(resource)) return { clear, shown: hidden(clear) }
    return { clear, shown: pieces.map((piece) => (piece.sensitive ? hidden(piece.text) : clearOf(piece))).join('') }
  }

  /** The text that an edit by `resource` leaves. A line stays hidden, and so does what may have been made from it. */
  edited(resource: ResourceView, before: Text | undefined, clear: string): Text {
    const isSecretEdit = hasSecret(resource)
    if (!isSecretEdit && before?.clear === before?.shown) return { clear, shown: clear }
    const [old, visible] = [new Set(before?.clear.split('\n')), new Set(before?.shown.split('\n'))]
    const lines = clear.split('\n')
    const kept = new Set(lines)
    const lostHidden = [...old].some((line) => !visible.has(line) && !kept.has(line))
    const mayShow = (line: string): boolean => {
      if (line === '' || visible.has(line)) return true
      // Where `scrub` will find the secret, the rest of its line can stay.
      return !old.has(line) && !lostHidden && (!isSecretEdit || this.scrub(line) !== line)
    }
    return { clear, shown: lines.map((line) => (mayShow(line) ? line : REDACTED)).join('\n') }
  }
}

/** Whether what the resource writes must stay out of reports. */
export function hasSecret(resource: ResourceView): boolean {
  return hidesContent(resource) || [...resource.parameters.keys()].some((name) => isSecret(resource, name))
}

/** `show_diff => false` is how Puppet's users keep a file's content out of reports. */
function hidesContent(resource: ResourceView): boolean {
  return !isOn(resource, 'show_diff', true)
}

function hidden(text: string): string {
  return text === '' ? '' : REDACTED + (text.endsWith('\n') ? '\n' : '')
}

function secretsOf({ resources }: CatalogView): Set<string> {
  const secrets = new Set<string>()
  const collect = (data: Value, sensitive: boolean): void => {
    if (Array.isArray(data)) for (const item of data) collect(item, sensitive)
    else if (data instanceof PHash) {
      // The name and the plain arguments of a Deferred call are no secret, even where its result is.
      const type = data.get(TYPE_KEY)
      const inside = type === 'Sensitive' || (sensitive && type !== 'Deferred')
      for (const [key, item] of data.entries()) if (key !== TYPE_KEY) collect(item, inside)
    } else if (sensitive && String(data).trim().length >= SHORTEST_SECRET) secrets.add(String(data).trim())
  }
  for (const resource of resources) {
    for (const [name, parameter] of resource.parameters)
      if (isSecret(resource, name)) collect(parameter.data, parameter.sensitive)
  }
  return secrets
}
