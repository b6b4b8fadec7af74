import type { Location, ResourceView } from '@pupcat/catalog'
import { type ErrorCode, Place, PuppetError } from '@pupcat/diagnostics'
import { isSecret, locationOf, quotesSecret } from './attributes.ts'

/** What is wrong with a resource: with one attribute, or with how several go together. */
export interface Fault {
  readonly attribute?: string | undefined
  readonly reason: string
  readonly hint?: string | undefined
}

/** Puppet's way to cite a location inside a message, after a space. Empty when there is none. */
export function cite(location: Location | undefined): string {
  if (!location) return ''
  return location.file === null ? ` (line: ${location.line})` : ` (file: ${location.file}, line: ${location.line})`
}

/** An error at a location. One that is no Place can only be cited. */
export function problem(code: ErrorCode, message: string, location: Location | undefined, hint?: string): PuppetError {
  if (location instanceof Place) return new PuppetError(code, message, { place: location, hint })
  return new PuppetError(code, message + cite(location), { hint })
}

/** The error that an agent gives for a fault. */
export function faultError(
  resource: ResourceView,
  { attribute, reason, hint }: Fault,
  code: ErrorCode = 'INVALID_ATTRIBUTE',
): PuppetError {
  const location = locationOf(resource, attribute)
  const subject =
    attribute === undefined
      ? `Validation of ${resource.ref} failed`
      : `Parameter ${attribute} failed on ${resource.ref}`
  // A reason may quote any part of a value, so it is withheld whole.
  const isWithheld = (attribute !== undefined && isSecret(resource, attribute)) || quotesSecret(reason, resource)
  if (isWithheld)
    return problem(code, `${subject}: the reason is not shown, because it could reveal a Sensitive value`, location)
  return problem(code, `${subject}: ${reason}`, location, hint)
}
