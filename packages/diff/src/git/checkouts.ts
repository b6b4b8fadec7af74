import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { WatchedPath } from '@pupcat/loader'
import type { Kept } from '@pupcat/site'
import { Checkout } from './checkout.ts'
import type { Repository } from './repository.ts'

/** Writes each side's commit to a temporary folder, which lasts until `close`. */
export class Checkouts {
  private scratch: string | undefined = undefined

  /** `side` names the folder, and whatever was there is replaced. For `linksUnchanged`, see `Checkout`. */
  open(side: string, repository: Repository, commit: string, linksUnchanged = true): Checkout {
    this.scratch ??= mkdtempSync(join(realpathSync(tmpdir()), 'pupcat-diff-'))
    const folder = join(this.scratch, side)
    rmSync(folder, { recursive: true, force: true })
    return new Checkout(repository, commit, folder, linksUnchanged)
  }

  async close(): Promise<void> {
    if (this.scratch !== undefined) rmSync(this.scratch, { recursive: true, force: true })
  }
}

/** For watch mode. A checkout serves run after run, so the workers can keep the code that they loaded from it. */
export class KeptCheckouts extends Checkouts implements Kept {
  private readonly latest = new Map<string, { readonly state: string; readonly checkout: Checkout }>()

  /** It writes every file, since any of the working tree's may be edited while the checkout lasts. */
  override open(side: string, repository: Repository, commit: string): Checkout {
    // What a checkout borrows from the working tree follows from which paths git holds.
    const state = [repository.top, commit, repository.outline()].join('\0')
    const known = this.latest.get(side)
    if (known?.state === state) return known.checkout
    this.latest.delete(side)
    const checkout = super.open(side, repository, commit, false)
    this.latest.set(side, { state, checkout })
    return checkout
  }
}

/** Where git notes a commit, or any other move of a ref. */
export function refPaths(repository: Repository): WatchedPath[] {
  const { own, common } = repository.gitFolders()
  return [
    { path: join(own, 'HEAD'), scope: 'entry' },
    { path: join(common, 'packed-refs'), scope: 'entry' },
    { path: join(common, 'refs'), scope: 'tree' },
    { path: join(common, 'reftable'), scope: 'tree' },
  ]
}
