import type { Connection } from './connection.ts'
import type { Reply } from './post.ts'

const PAUSE_SECONDS = [0.5, 1, 2]

/**
 * The milliseconds to wait before a request is sent again, or `undefined` if this reply stands. PuppetDB answers 503
 * while it starts or is overloaded. No pause is longer than the timeout.
 */
export function pauseAfter(reply: Reply, retries: number, { seconds }: Connection): number | undefined {
  const usual = PAUSE_SECONDS[retries]
  if ('fault' in reply || reply.status !== 503 || usual === undefined) return undefined
  const asked = /^\d+$/.test(reply.retryAfter ?? '') ? Number(reply.retryAfter) : usual
  return Math.min(asked, seconds) * 1000
}
