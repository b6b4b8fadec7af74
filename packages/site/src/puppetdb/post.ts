import type { request as httpsRequest } from 'node:https'
import type { Connection } from './connection.ts'

export interface Post {
  readonly connection: Connection
  readonly body: string
  readonly maxBytes: number
}

/** `fault` is Node's code for what went wrong, or `TIMEOUT`, `TOO_LARGE` or `CUT_OFF`. */
export type Reply =
  | { readonly status: number; readonly body: string; readonly retryAfter: string | undefined }
  | { readonly fault: string }

/**
 * Sends one request on a connection of its own, and follows no redirect. It never rejects.
 * The helper thread runs this function's text, so it must use nothing from outside itself.
 */
export function post(send: typeof httpsRequest, given: Post, signal?: AbortSignal): Promise<Reply> {
  const { url, ca, cert, key, token, seconds } = given.connection
  const headers = {
    accept: 'application/json',
    'content-type': 'application/json; charset=UTF-8',
    ...(token && { 'x-authentication': token }),
  }
  return new Promise((resolve) => {
    const request = send(url, { method: 'POST', headers, ca, cert, key, agent: false, signal })
    const timer = setTimeout(() => finish({ fault: 'TIMEOUT' }), seconds * 1000)
    const finish = (reply: Reply): void => {
      clearTimeout(timer)
      request.destroy()
      resolve(reply)
    }
    let hasBegun = false
    const fail = (error: NodeJS.ErrnoException): void =>
      finish({ fault: hasBegun ? 'CUT_OFF' : (error.code ?? error.message) })
    request.on('error', fail).on('response', (response) => {
      hasBegun = true
      const [status, retryAfter] = [response.statusCode ?? 0, response.headers['retry-after']]
      const chunks: Buffer[] = []
      let size = 0
      response.on('error', fail).on('data', (chunk: Buffer) => {
        size += chunk.length
        if (size > given.maxBytes) finish({ fault: 'TOO_LARGE' })
        else chunks.push(chunk)
      })
      response.on('end', () => finish({ status, retryAfter, body: Buffer.concat(chunks).toString() }))
    })
    request.end(given.body)
  })
}
