import { get as httpGet, type IncomingMessage } from 'node:http'
import { get as httpsGet, type RequestOptions } from 'node:https'
import { checkServerIdentity } from 'node:tls'
import { gunzipSync } from 'node:zlib'
import { PuppetError } from '@pupcat/diagnostics'
import { withoutCredentials } from '../wanted/wanted.ts'
import { getProxyForUrl, HttpProxyAgent, HttpsProxyAgent } from './download-tools.lazy.ts'
import { Unavailable } from './network.ts'

const MOST_BYTES = 256 * 1024 ** 2
const MOST_REDIRECTS = 10
const SILENCE_MS = 30_000

export interface HttpRequest {
  readonly expects: 'json' | 'archive'
  /** Sent to this origin, and to no other that an answer or a redirect leads to. */
  readonly credentials?: { readonly origin: string; readonly authorization: string } | undefined
  /** For when the server wants credentials. */
  readonly deniedHint?: string | undefined
  readonly signal: AbortSignal | undefined
}

/** The body, or undefined where the server has no such thing. It follows redirects, and the usual proxy variables. */
export async function download(address: string, request: HttpRequest): Promise<Buffer | undefined> {
  let url = new URL(address)
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const { response, body } = await exchange(url, request)
    const { statusCode: status = 0, headers } = response
    if (status === 200) return body
    if (status === 404 || status === 410) return undefined
    if (status < 300 || status >= 400 || headers.location === undefined) throw statusError(url, response, request)
    url = redirected(url, headers.location)
  }
  throw new PuppetError('EXTERNAL', `${shown(url)} redirects without end`)
}

async function exchange(url: URL, request: HttpRequest): Promise<{ response: IncomingMessage; body: Buffer }> {
  const { expects, credentials, signal } = request
  const headers = {
    'user-agent': `pupcat/${PUPCAT_VERSION}`,
    ...(expects === 'json' && { accept: 'application/json', 'accept-encoding': 'gzip' }),
    ...(credentials?.origin === url.origin && { authorization: credentials.authorization }),
  }
  try {
    const response = await send(url, { headers, signal, ...proxyFor(url) })
    const body = await bodyOf(response, url)
    const isPacked = expects === 'json' && response.headers['content-encoding'] === 'gzip'
    return { response, body: isPacked ? gunzipSync(body, { maxOutputLength: MOST_BYTES }) : body }
  } catch (error) {
    if (error instanceof PuppetError) throw error
    const { code = '', message } = error as NodeJS.ErrnoException
    const failure = `Could not fetch ${shown(url)}: ${message || code}`
    if (!/CERT|_SIGNATURE/.test(code)) throw new Unavailable(failure, 'unreachable')
    throw new Unavailable(failure, 'refused', { hint: "Name your own authority's file in NODE_EXTRA_CA_CERTS." })
  }
}

/** Gives up on a server or proxy that is silent, before it answers or in the middle of that. */
function send(url: URL, options: RequestOptions): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? httpsGet : httpGet)(url, options)
    const fail = (error: Error): void => {
      clearTimeout(timer)
      request.destroy(error)
      reject(error)
    }
    const timeOut = (): void => fail(new Error(`no answer for ${SILENCE_MS / 1000} s`))
    const timer = setTimeout(timeOut, SILENCE_MS)
    request.on('error', fail).on('response', (response) => {
      clearTimeout(timer)
      resolve(response.setTimeout(SILENCE_MS, timeOut))
    })
  })
}

async function bodyOf(response: IncomingMessage, url: URL): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of response) {
    size += chunk.length
    if (size > MOST_BYTES) throw new PuppetError('LIMIT', `${shown(url)} is larger than ${MOST_BYTES / 1024 ** 2} MB`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

function proxyFor(url: URL): RequestOptions {
  const proxy = getProxyForUrl(url.href)
  if (!proxy) return {}
  if (url.protocol === 'http:') return { agent: new HttpProxyAgent(proxy) }
  // In a tunnel to an IP address, the agent would check the certificate against `localhost`.
  const host = url.hostname.replace(/^\[|\]$/g, '')
  return { agent: new HttpsProxyAgent(proxy), checkServerIdentity: (_, cert) => checkServerIdentity(host, cert) }
}

function redirected(from: URL, location: string): URL {
  const to = URL.canParse(location, from.href) ? new URL(location, from) : undefined
  if (to && (to.protocol === 'https:' || to.protocol === from.protocol)) return to
  throw new PuppetError('EXTERNAL', `${shown(from)} redirects to '${withoutCredentials(location)}', which is not https`)
}

function statusError(url: URL, { statusCode = 0, headers }: IncomingMessage, request: HttpRequest): Unavailable {
  const message = `${shown(url)} answered HTTP ${statusCode}`
  if (statusCode === 408 || statusCode === 429 || statusCode >= 500) {
    const seconds = /^\d+$/.exec(headers['retry-after'] ?? '')?.[0]
    return new Unavailable(message, 'busy', { pauseMs: seconds === undefined ? undefined : Number(seconds) * 1000 })
  }
  return new Unavailable(message, 'refused', { hint: [401, 403].includes(statusCode) ? request.deniedHint : undefined })
}

/** A query may hold a signature. */
function shown(url: URL): string {
  return url.origin + url.pathname
}
