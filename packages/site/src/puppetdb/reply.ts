import { type Limits, limitError, PuppetError, Source } from '@pupcat/diagnostics'
import { parseJson } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'
import type { Connection } from './connection.ts'
import type { Reply } from './post.ts'

const SHOWN_BODY = 400
const CLIENT_HINT = 'Check --puppetdb-cert and --puppetdb-key, or the token.'
const SERVER_TIMEOUT_HINT =
  'PuppetDB stops a query that outlasts its query-timeout-default or query-timeout-max. See its log, and ask for less at a time (--page-size, when pulling facts).'

/** What Node's codes mean, and what helps. */
const FAULTS: readonly (readonly [code: RegExp, cause: string, hint?: string])[] = [
  [/^TIMEOUT$/, 'it gave no answer in time', 'Allow it longer with --puppetdb-timeout.'],
  [/^CUT_OFF$/, 'its answer ends too soon', SERVER_TIMEOUT_HINT],
  [/^ECONNREFUSED$/, 'the connection was refused', 'PuppetDB usually has HTTPS on port 8081, and HTTP on 8080.'],
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'its name was not found'],
  [/ALTNAME/, 'its certificate is for another name', 'Use the name that is in its certificate.'],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/, 'its certificate is out of date'],
  [/SELF_SIGNED|^UNABLE_TO_|^CERT_/, 'its certificate is not trusted', "Give Puppet's ca.pem with --puppetdb-ca."],
  [/ALERT/, 'it refused the TLS connection', CLIENT_HINT],
  [/^(EPROTO|HPE_|ERR_SSL)/, 'it speaks another protocol', 'Check http:// against https://, and the port.'],
  [/^(ECONNRESET|EPIPE)$/, 'it closed the connection', 'Check the scheme and port, and any client certificate.'],
]

/** The rows of a query's answer, with exact numbers. Anything else is an error. */
export function rowsOf(reply: Reply, connection: Connection, limits: Limits): PHash[] {
  if ('fault' in reply) {
    if (reply.fault === 'TOO_LARGE') throw limitError(limits, 'fileBytes', "PuppetDB's answer has too many bytes")
    const [, cause = 'the request failed', hint] = FAULTS.find(([code]) => code.test(reply.fault)) ?? []
    throw queryError(connection, `${cause} (${reply.fault})`, hint)
  }
  const { status, body } = reply
  if (status !== 200) {
    const said = connection.token ? body.replaceAll(connection.token, '[token]') : body
    const text = said.trimStart().startsWith('<') ? '' : said.trim().slice(0, SHOWN_BODY)
    throw queryError(connection, `it answered HTTP ${status}${text && `: ${text}`}`, hintFor(status, text))
  }
  const rows = parsed(body)
  if (Array.isArray(rows) && rows.every((row) => row instanceof PHash)) return rows
  // PuppetDB streams its rows, so the status is long sent when it gives up.
  if (rows === null && /^\s*\[/.test(body))
    throw queryError(connection, 'its answer ends too soon', SERVER_TIMEOUT_HINT)
  throw queryError(connection, 'its answer is not a JSON list of rows', 'Check that this is the address of a PuppetDB.')
}

export function queryError({ url }: Connection, cause: string, hint?: string): PuppetError {
  return new PuppetError('EXTERNAL', `Could not query PuppetDB at ${new URL(url).origin}: ${cause}`, { hint })
}

function hintFor(status: number, text: string): string | undefined {
  if (status === 401 || status === 403) return CLIENT_HINT
  if (status === 404) return 'Check that this is the address of a PuppetDB.'
  if (status === 503) return 'It was asked several times. It may be starting or overloaded: try again later.'
  if (status === 500 && /timeout/i.test(text)) return SERVER_TIMEOUT_HINT
  return status >= 300 && status < 400 ? 'Redirects are not followed: give the final address.' : undefined
}

/** The parser's own error would quote the answer, which may hold secrets. */
function parsed(body: string): Value {
  try {
    return parseJson(new Source(null, body))
  } catch {
    return null
  }
}
