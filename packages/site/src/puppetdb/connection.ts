import { createPrivateKey, X509Certificate } from 'node:crypto'
import { readUserFile } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import * as z from 'zod/mini'

export interface PuppetDbOptions {
  /** Such as `https://puppetdb.example.com:8081`. */
  readonly url: string
  /** A PEM file with the authority that signed the server's certificate. The default is Node's own list. */
  readonly caFile?: string | undefined
  /** PEM files with a client certificate and its private key. */
  readonly certFile?: string | undefined
  readonly keyFile?: string | undefined
  /** Puppet Enterprise's RBAC token, or a file that holds it. */
  readonly token?: string | undefined
  readonly tokenFile?: string | undefined
  /** Seconds for each request. The default is 30. */
  readonly timeout?: number | undefined
}

/** The options with their files read. Plain data, so threads can be sent it. */
export interface Connection {
  /** Of the query endpoint. */
  readonly url: string
  readonly ca: string | undefined
  readonly cert: string | undefined
  readonly key: string | undefined
  readonly token: string | undefined
  readonly seconds: number
}

const DEFAULT_SECONDS = 30
const LOOPBACK = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/

/** A day is far beyond any need, and well within what a timer can hold. */
export function secondsSchema(): z.ZodMiniType<number | undefined> {
  return z.optional(z.number().check(z.positive(), z.maximum(86_400)))
}

export function puppetDbSchema(): z.ZodMiniType {
  const text = z.optional(z.string().check(z.minLength(1)))
  const files = { caFile: text, certFile: text, keyFile: text, tokenFile: text }
  return z.strictObject({ url: z.string(), ...files, token: text, timeout: secondsSchema() })
}

export function resolveConnection(options: PuppetDbOptions): Connection {
  const url = queryUrl(options.url)
  const certificate = (text: string): unknown => new X509Certificate(text)
  const ca = readPem(options.caFile, 'a certificate', certificate)
  const cert = readPem(options.certFile, 'a certificate', certificate)
  const key = readPem(options.keyFile, 'a private key without a passphrase', createPrivateKey)
  if ((cert === undefined) !== (key === undefined)) throw invalid('A client certificate and its key go together')
  if (cert && key && !new X509Certificate(cert).checkPrivateKey(createPrivateKey(key))) {
    throw invalid(`${options.keyFile} is not the key of the certificate ${options.certFile}`)
  }
  const token = readToken(options)
  if (url.protocol === 'http:' && (ca || cert || (token && !LOOPBACK.test(url.hostname)))) {
    throw invalid(`${token ? 'A token' : 'A certificate'} needs an https:// address for PuppetDB`)
  }
  return { url: url.href, ca, cert, key, token, seconds: options.timeout ?? DEFAULT_SECONDS }
}

/** The address is never quoted, as it may hold a password. */
function queryUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw invalid("PuppetDB's address must be a URL such as https://puppetdb.example.com:8081")
  }
  if (url.username || url.password || url.search) {
    throw invalid("PuppetDB's address cannot hold a user, a password or a query: use a token or a certificate")
  }
  url.pathname = `${url.pathname.replace(/\/+$/, '').replace(/\/pdb(\/query(\/v4)?)?$/, '')}/pdb/query/v4`
  return url
}

function readPem(path: string | undefined, what: string, parse: (text: string) => unknown): string | undefined {
  if (path === undefined) return undefined
  const { text } = readUserFile(path, 'the file', 'BAD_CONFIG')
  try {
    parse(text)
  } catch {
    throw invalid(`${path} does not hold ${what}, in PEM form`)
  }
  return text
}

function readToken({ token, tokenFile }: PuppetDbOptions): string | undefined {
  const text = tokenFile === undefined ? token : readUserFile(tokenFile, 'the token file', 'BAD_CONFIG').text
  if (text === undefined || /^[!-~]+$/.test(text.trim())) return text?.trim()
  throw invalid("PuppetDB's token must be one word of ASCII characters")
}

function invalid(message: string): PuppetError {
  return new PuppetError('BAD_CONFIG', message)
}
