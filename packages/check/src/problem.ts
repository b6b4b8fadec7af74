import { type ErrorCode, Place, PuppetError } from '@pupcat/diagnostics'
import { isSecret, locationOf } from './attributes.ts'
import type { Location, ResourceView } from './view.ts'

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

/** The error that an agent gives for a fault. A reason may quote the value, so it is withheld for a Sensitive one. */
export function faultError(
  resource: ResourceView,
  { attribute, reason, hint }: Fault,
  code: ErrorCode = 'INVALID_ATTRIBUTE',
): PuppetError {
  const location = locationOf(resource, attribute)
  if (attribute === undefined) return problem(code, `Validation of ${resource.ref} failed: ${reason}`, location, hint)
  const subject = `Parameter ${attribute} failed on ${resource.ref}`
  return isSecret(resource, attribute)
    ? problem(code, `${subject}: the value is not valid, and is not shown because it is Sensitive`, location)
    : problem(code, `${subject}: ${reason}`, location, hint)
}
