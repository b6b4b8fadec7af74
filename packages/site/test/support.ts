import { readFileSync } from 'node:fs'
import { createServer as createHttpServer } from 'node:http'
import { createServer as createHttpsServer } from 'node:https'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const beside = (name) => fileURLToPath(new URL(name, import.meta.url))

/** A facts file for each node. */
export const factsOf = (...nodes) => Object.fromEntries(nodes.map((node) => [`facts/${node}.json`, '{}']))

export const titlesOf = (catalog, type) =>
  catalog.resources.filter((resource) => resource.type === type).map(({ title }) => title)

export const noticesOf = ({ logs }) => logs.filter(({ level }) => level === 'notice').map(({ message }) => message)

/** Self-signed, and trusted by nothing but these tests. */
export const TLS = {
  caFile: beside('tls/throwaway-server.pem'),
  certFile: beside('tls/throwaway-client.pem'),
  keyFile: beside('tls/throwaway-client.key'),
}

/** Serves on loopback until the test ends. `answer` gives the body for a query, or uses `response` itself. */
export async function mockPuppetDb(answer, { tls = false } = {}) {
  const requests = []
  const handle = async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString())
    requests.push({ method: request.method, path: request.url, token: request.headers['x-authentication'], body })
    const reply = answer(body, response)
    if (reply !== undefined) response.end(typeof reply === 'string' ? reply : JSON.stringify(reply))
  }
  const [cert, key, ca] = [TLS.caFile, beside('tls/throwaway-server.key'), TLS.certFile].map((f) => readFileSync(f))
  const server = tls ? createHttpsServer({ cert, key, ca, requestCert: true }, handle) : createHttpServer(handle)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections())
  onTestFinished(close)
  return { url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`, requests, close }
}
