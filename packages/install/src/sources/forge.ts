import { basename, dirname, join } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { digest } from '@pupcat/loader'
import { SemVer } from '@pupcat/types'
import * as z from 'zod/mini'
import type { CachedTree } from '../cache/module-cache.ts'
import { httpUrl } from '../wanted/checks.ts'
import { withoutCredentials } from '../wanted/wanted.ts'
import { unpack } from './archive.ts'
import { type ForgeModule, moduleSchema, type Release, releaseSchema } from './forge-answers.ts'
import { download, type HttpRequest } from './http.ts'
import { type Network, Unavailable } from './network.ts'

/** One server of the Forge's API, version 3. */
export class Forge {
  private readonly shownUrl: string

  /** `url` ends in a slash. `access` has the token, if this Forge may see it. */
  constructor(
    private readonly url: string,
    private readonly access: Pick<HttpRequest, 'credentials' | 'deniedHint'>,
    private readonly network: Network,
  ) {
    this.shownUrl = withoutCredentials(url).slice(0, -1)
  }

  async latest(slug: string): Promise<string> {
    const version = (await this.module(slug)).current_release?.version
    if (version !== undefined) return version
    throw new PuppetError('EXTERNAL', `${slug} has no release on ${this.shownUrl}`)
  }

  /** Newest first, without those that were deleted. */
  async versions(slug: string): Promise<SemVer[]> {
    const { current_release: current, releases = current ? [current] : [] } = await this.module(slug)
    return releases
      .flatMap(({ version, deleted_at }) => (deleted_at ? [] : (SemVer.tryParse(version) ?? [])))
      .sort((a, b) => b.compareTo(a))
  }

  async release(slug: string, version: string): Promise<Release> {
    const missing = async (): Promise<PuppetError> => {
      const newest = (await this.versions(slug)).slice(0, 5)
      const hint = newest.length > 0 ? `Its newest releases are ${newest.join(', ')}.` : undefined
      return new PuppetError('EXTERNAL', `${slug} has no release ${version} on ${this.shownUrl}`, { hint })
    }
    const path = `releases/${slug}-${version}`
    return this.ask(path, `${slug} ${version}`, releaseSchema(), true, missing)
  }

  async files(slug: string, version: string): Promise<CachedTree> {
    const { network } = this
    const { cache, options } = network
    const subject = `${slug} ${version}`
    const release = await this.release(slug, version)
    const [algorithm, checksum] = release.file_sha256 ? ['sha256', release.file_sha256] : ['md5', release.file_md5]
    if (!checksum) throw new PuppetError('EXTERNAL', `${this.shownUrl} gives no checksum for ${subject}`)
    // MD5 can be forged, so what it vouches for is not shared between servers.
    const key = `forge ${algorithm === 'md5' ? this.url : ''} ${checksum.toLowerCase()}`
    return network.once(key, async () => {
      const kept = cache.tree(key)
      if (kept) return kept
      const archive = await network.withRetries(subject, async () => {
        const body = await this.get(this.fileUrl(release), 'archive')
        if (!body) throw new PuppetError('EXTERNAL', `${this.shownUrl} no longer has the archive of ${subject}`)
        if (digest(algorithm, body) === checksum.toLowerCase()) return body
        throw new Unavailable(`The archive of ${subject} does not have the checksum that the Forge gives`, 'busy')
      })
      if (release.module?.deprecated_at) options.warn(`${slug} is deprecated on the Forge`)
      const { folder, files } = unpack(archive, cache.scratch(), subject, options.warn)
      const [metadata] = files.filter((path) => basename(path) === 'metadata.json').sort((a, b) => a.length - b.length)
      if (metadata === undefined) throw new PuppetError('EXTERNAL', `The archive of ${subject} has no metadata.json`)
      return cache.addTree(key, join(folder, dirname(metadata)))
    })
  }

  private module(slug: string): Promise<ForgeModule> {
    const missing = async (): Promise<PuppetError> =>
      new PuppetError('EXTERNAL', `There is no module ${slug} on ${this.shownUrl}`)
    return this.ask(`modules/${slug}`, `The list of ${slug}'s releases`, moduleSchema(), false, missing)
  }

  private ask<T>(
    path: string,
    subject: string,
    schema: z.ZodMiniType<T>,
    isFinal: boolean,
    missing: () => Promise<PuppetError>,
  ): Promise<T> {
    const url = `${this.url}v3/${path}`
    const send = async (): Promise<T> => {
      const body = await this.get(url, 'json')
      if (!body) throw await missing()
      try {
        return z.parse(schema, JSON.parse(body.toString()))
      } catch {
        throw new Unavailable(`${withoutCredentials(url)} did not answer as a Forge does`, 'refused')
      }
    }
    return this.network.ask({ key: url, subject, schema, isFinal: () => isFinal, send })
  }

  /** A mirror below a path, such as Artifactory's, gives addresses that start from that path or leave it out. */
  private fileUrl({ file_uri: uri }: Release): string {
    const isBelowBase = uri.startsWith('/') && !uri.startsWith('//') && !uri.startsWith(new URL(this.url).pathname)
    return httpUrl(new URL(isBelowBase ? uri.slice(1) : uri, this.url).href, 'The address of an archive')
  }

  private get(url: string, expects: HttpRequest['expects']): Promise<Buffer | undefined> {
    return download(url, { ...this.access, expects, signal: this.network.options.signal })
  }
}
