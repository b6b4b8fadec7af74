import { createHash, hash } from 'node:crypto'

/** In hexadecimal. Node 20.12 brought `hash`, which for a short text takes a fraction of the time. */
export function digest(algorithm: string, data: string | Uint8Array): string {
  if (typeof hash === 'function') return hash(algorithm, data)
  return createHash(algorithm).update(data).digest('hex')
}
