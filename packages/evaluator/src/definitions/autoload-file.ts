import type { Layout, Tracked, TrackedMap } from '@pupcat/loader'
import { Manifest } from './manifest.ts'

/** A file that may define a class or define. It is read only when the autoloader gets to it. */
export class AutoloadFile {
  readonly isInit: boolean
  private known: Tracked<Manifest> | undefined = undefined

  /** `manifests` is by path, as several names lead to one file. */
  constructor(
    private readonly path: string,
    private readonly moduleName: string,
    private readonly layout: Layout,
    private readonly manifests: TrackedMap<string, Manifest>,
  ) {
    this.isInit = path.endsWith('/manifests/init.pp')
  }

  manifest(): Manifest {
    if (!this.known?.isValid()) {
      this.known = this.manifests.entry(this.path, (path) => Manifest.ofModule(this.layout, path, this.moduleName))
    }
    return this.known.use()
  }
}
