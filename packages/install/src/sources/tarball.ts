import { PuppetError } from '@pupcat/diagnostics'
import { digest } from '@pupcat/loader'
import * as z from 'zod/mini'
import type { CachedTree } from '../cache/module-cache.ts'
import { type TarballOrigin, withoutCredentials } from '../wanted/wanted.ts'
import { unpack } from './archive.ts'
import { download } from './http.ts'
import { type Network, Unavailable } from './network.ts'

/** As in r10k, the archive's top is the module's, and one without a checksum is downloaded only once. */
export function tarballFiles({ url, sha256 }: TarballOrigin, network: Network): Promise<CachedTree> {
  const { cache, options } = network
  const subject = withoutCredentials(url)
  const question = `tarball ${url}`
  return network.once(`${question} ${sha256}`, async () => {
    const kept = cache.tree(`tarball ${sha256 ?? cache.recall(question, z.string())}`)
    if (kept) return kept
    const archive = await network.withRetries(subject, async () => {
      const body = await download(url, { expects: 'archive', signal: options.signal })
      if (!body) throw new PuppetError('EXTERNAL', `There is no archive at ${subject}`)
      if (sha256 === undefined || digest('sha256', body) === sha256) return body
      throw new Unavailable(`${subject} does not have the checksum that the Puppetfile gives`, 'busy')
    })
    const key = `tarball ${cache.remember(question, digest('sha256', archive))}`
    return cache.addTree(key, unpack(archive, cache.scratch(), subject, options.warn).folder)
  })
}
