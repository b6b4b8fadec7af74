import { dirname, relative } from 'node:path'
import { isPresent, type Problem, toProblem } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { Marker } from './folder/marker.ts'
import { placeModule } from './folder/place.ts'
import { describe, describePin, standingOf } from './folder/standing.ts'
import type { Workplace } from './folder/workplace.ts'
import { unsupported } from './plan.ts'
import type { Fetcher } from './sources/fetcher.ts'
import { isRemote, type RemoteOrigin, type Wanted } from './wanted/wanted.ts'

/** What an install did about one module. */
export interface InstalledModule {
  readonly name: string
  /** The absolute path of its folder. */
  readonly path: string
  /** `kept` is a module that pupcat did not install, and left as it is. */
  readonly status: 'installed' | 'updated' | 'unchanged' | 'kept' | 'removed' | 'failed'
  /** What is there now, for people: `puppetlabs-stdlib 9.7.0`. */
  readonly description?: string | undefined
  readonly problem?: Problem | undefined
}

type Outcome = Pick<InstalledModule, 'status' | 'description'>

/** Brings each module's folder to its pin. */
export class Installer {
  /** `file` is the one that lists the modules. */
  constructor(
    private readonly file: string,
    private readonly workplace: Workplace,
    private readonly fetcher: Fetcher,
    private readonly controlBranch: () => string | undefined,
  ) {}

  /** A failure is in the result, and stops no other module. */
  async install(wanted: Wanted): Promise<InstalledModule> {
    const { name, path, place } = wanted
    try {
      return { name, path, ...(isRemote(wanted) ? await this.download(wanted) : this.arrange(wanted)) }
    } catch (error) {
      // Modules that share a download share its error, so each gets a copy with its own place.
      const own = error instanceof PuppetError ? new PuppetError(error.code, error.message, { ...error, place }) : error
      return { name, path, status: 'failed', problem: toProblem(own) }
    }
  }

  private arrange(wanted: Wanted): Outcome {
    const { path, origin } = wanted
    if (origin.kind === 'unsupported' && !this.workplace.isForeign(path)) throw unsupported(wanted, origin.what)
    if (origin.kind !== 'link') return { status: 'kept' }
    const description = `a link to ${relative(dirname(this.file), origin.target) || '.'}`
    if (this.workplace.leadsTo(path, origin.target)) return { status: 'unchanged', description }
    const status = isPresent(path) ? 'updated' : 'installed'
    this.workplace.link(path, origin.target)
    return { status, description }
  }

  private async download(wanted: Wanted<RemoteOrigin>): Promise<Outcome> {
    const { path, origin, excludesSpec = false } = wanted
    const { verdict, found, marker } = standingOf(wanted)
    if (this.workplace.isForeign(path)) {
      if (verdict === 'at-pin') return { status: 'kept', description: found }
      if (verdict === 'unknown') {
        const description = `${found ?? 'a folder'} that pupcat did not install, and that may not be ${describePin(origin)}`
        return { status: 'kept', description }
      }
      const message = `pupcat did not install ${path}, which is ${found ?? 'a broken link'} and not ${describePin(origin)}`
      throw new PuppetError('NOT_ALLOWED', message, { hint: 'Move it away, or delete it, and install again.' })
    }
    const current = marker?.excludesSpec === excludesSpec ? marker : undefined
    if (current && verdict === 'at-pin') return { status: 'unchanged', description: found }
    const { files, ...identity } = await this.fetcher.resolve(origin, this.controlBranch)
    const next = { ...identity, excludesSpec, listedIn: relative(dirname(path), this.file) }
    if (current && isSame(current, next)) return { status: 'unchanged', description: found }
    const tree = await files()
    this.workplace.claim(path)
    placeModule(path, tree, next)
    return { status: marker ? 'updated' : 'installed', description: describe(identity) }
  }
}

function isSame(marker: Marker, next: Omit<Marker, 'digest'>): boolean {
  return (['source', 'version', 'ref', 'subdirectory'] as const).every((key) => marker[key] === next[key])
}
