import { PuppetError } from '@pupcat/diagnostics'

/** Thrown on meeting what this engine does not know exactly. It leaves the engine as a `NeedsCRuby`. */
export class Decline {
  /** `what` completes "it uses ...", and never quotes a value, which might be a secret. */
  constructor(readonly what: string) {}
}

export function decline(what: string): never {
  throw new Decline(what)
}

/** For helpers shared with Puppet code: where one refuses its input, the exception that Ruby raises is CRuby's to say. */
export function orDecline<Result>(what: string, compute: () => Result): Result {
  try {
    return compute()
  } catch (error) {
    if (error instanceof PuppetError && error.code !== 'LIMIT') decline(what)
    throw error
  }
}
