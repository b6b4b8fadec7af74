import { dirname } from 'node:path'
import { type CompilerSettings, isInside } from '@pupcat/compiler'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import { isWithin } from '@pupcat/loader'
import type { ModuleList } from '../wanted/wanted.ts'

/** Where a list may put modules: in the repository, and in what the user named. Links are followed to judge that. */
export class Bounds {
  private readonly roots: readonly string[]

  constructor({ root, layout }: CompilerSettings, named: readonly string[] = []) {
    // An install could turn a folder of the repository into a link, so none of those is a root of its own.
    this.roots = [root, ...(isWithin(layout.directory, root) ? [] : [layout.directory]), ...named]
  }

  allow(folder: string): boolean {
    return this.roots.some((root) => isInside(folder, root))
  }

  /** Throws for a folder out of bounds. Call it just before each write, since a module installed a moment ago may hold a link. */
  check(folder: string, place?: Place): void {
    if (this.allow(folder)) return
    const hint = 'Only --moduledir can put modules outside.'
    throw new PuppetError('NOT_ALLOWED', `${folder} leads outside the repository, or into a .git folder`, {
      place,
      hint,
    })
  }

  checkList({ modules, requirements, folder }: ModuleList): void {
    for (const { path, place } of modules) this.check(dirname(path), place)
    for (const { place } of requirements) this.check(folder, place)
  }
}
