import { createHash } from 'node:crypto'
import { createServer } from 'node:http'
import { gzipSync } from 'node:zlib'
import { Header } from 'tar'
import { onTestFinished } from 'vitest'

/** An entry is a file's text, or the fields of its header. */
export function tarball(entries) {
  const blocks = Object.entries(entries).flatMap(([path, entry]) => {
    const { text = '', ...fields } = typeof entry === 'string' ? { text: entry } : entry
    const body = Buffer.from(text)
    const header = new Header({ path, type: 'File', mode: 0o644, size: body.length, mtime: new Date(0), ...fields })
    header.encode()
    return [header.block, body, Buffer.alloc(-body.length & 511)]
  })
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]))
}

/** A release whose class declares `Notify[NAME]` with its version. `needs` maps modules to ranges. */
export function release(slug, version, { needs = {}, files = {}, outside = {}, ...fields } = {}) {
  const name = slug.split('-')[1]
  const dependencies = Object.entries(needs).map(([name, version_requirement]) => ({ name, version_requirement }))
  const metadata = { name: slug, version, author: 'a', license: 'MIT', source: '', dependencies }
  const own = {
    'metadata.json': JSON.stringify(metadata),
    'manifests/init.pp': `class ${name} { notify { '${name}': message => '${version}' } }`,
    ...files,
  }
  const inside = Object.entries(own).map(([path, entry]) => [`${slug}-${version}/${path}`, entry])
  return { slug, version, metadata, archive: tarball({ ...Object.fromEntries(inside), ...outside }), fields }
}

/** A server on loopback, until the test ends. */
export async function serve(handle) {
  const requests = []
  const server = createServer((request, response) => {
    requests.push({ url: request.url, headers: request.headers })
    handle(request, response)
  })
  // A tunnel is no longer among the server's own connections, but `close` waits for it.
  const sockets = new Set()
  server.on('connection', (socket) => sockets.add(socket))
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening))
  const close = () =>
    new Promise((closed) => {
      server.close(closed)
      for (const socket of sockets) socket.destroy()
    })
  onTestFinished(async () => void (await close()))
  return { url: `http://127.0.0.1:${server.address().port}`, requests, server, close }
}

/** The Forge's API, version 3, over `releases`, oldest first. `intercept` answers a request itself by giving true. */
export function mockForge(releases, intercept = () => false) {
  return serve((request, response) => {
    if (intercept(request, response)) return
    const json = (status, body) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
    if (!request.headers['user-agent']) return json(400, { message: '400 Bad Request', errors: ['No User-Agent'] })
    const [, kind, id] = /\/v3\/(\w+)\/([^/?]+)/.exec(request.url) ?? []
    const one = releases.find(({ slug, version }) => [`${slug}-${version}`, `${slug}-${version}.tar.gz`].includes(id))
    const all = releases
      .filter(({ slug }) => slug === id)
      .map(described)
      .reverse()
    if (kind === 'files' && one) return response.end(one.archive)
    if (kind === 'releases' && one) return json(200, described(one))
    if (kind !== 'modules' || all.length === 0) return json(404, { message: '404 Not Found', errors: [] })
    const releasesInBrief = all.map(({ slug, version, file_uri, deleted_at }) => ({
      slug,
      version,
      file_uri,
      deleted_at,
    }))
    json(200, { slug: id, current_release: all.find((found) => !found.deleted_at) ?? null, releases: releasesInBrief })
  })
}

function described({ slug, version, metadata, archive, fields }) {
  const checksum = (algorithm) => createHash(algorithm).update(archive).digest('hex')
  return {
    slug: `${slug}-${version}`,
    module: { slug, deprecated_at: null },
    version,
    metadata,
    file_uri: `/v3/files/${slug}-${version}.tar.gz`,
    file_md5: checksum('md5'),
    file_sha256: checksum('sha256'),
    deleted_at: null,
    ...fields,
  }
}
