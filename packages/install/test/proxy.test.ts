import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { createServer } from 'node:tls'
import { pupcat } from '@pupcat/harness'
import { expect, onTestFinished, test } from 'vitest'
import { beside, TLS } from '../../site/test/support.ts'
import { release, serve } from './forge.ts'
import { siteOf } from './support.ts'

const relay = (one, port) => {
  const other = connect(port, '127.0.0.1')
  for (const socket of [one, other]) socket.on('error', () => {})
  one.pipe(other).pipe(one)
}

test('the command reaches an https Forge through a proxy, with a private authority and a token file', async () => {
  const site = await siteOf({ Puppetfile: "mod 'a/m', '1.0.0'", token: 'secret\r\n' }, [release('a-m', '1.0.0')])
  const identity = { cert: readFileSync(TLS.caFile), key: readFileSync(beside('tls/throwaway-server.key')) }
  const front = createServer(identity, (socket) => relay(socket, new URL(site.forge.url).port))
  await new Promise<void>((listening) => front.listen(0, '127.0.0.1', listening))
  onTestFinished(() => void front.close())
  const address = `127.0.0.1:${front.address().port}`
  const tunnels = new Set()
  const proxy = await serve((_, response) => response.writeHead(405).end())
  proxy.server.on('connect', ({ url }, socket) => {
    tunnels.add(url)
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    relay(socket, front.address().port)
  })

  const proxies = { https_proxy: proxy.url, no_proxy: '', NO_PROXY: '' }
  const env = { ...proxies, NODE_EXTRA_CA_CERTS: TLS.caFile, PUPCAT_CACHE_DIR: site.cacheDirectory }
  const flags = ['--forge', `https://${address}`, '--forge-token-file', join(site.directory, 'token')]
  const { status, stderr } = await pupcat(['install', ...flags], { cwd: site.directory, env })
  expect([status, [...tunnels]], stderr).toEqual([0, [address]])
  expect(site.forge.requests.map(({ headers }) => headers.authorization)).toEqual(['Bearer secret', 'Bearer secret'])
})
