import { coreResourceType, ResourceKind, type ResourceTypeInfo, vendoredResourceType } from '@pupcat/catalog'
import { type Tracked, TrackedMap } from '@pupcat/loader'
import type { RubyCompilation } from '@pupcat/ruby'
import type { Codebase } from '../codebase.ts'
import { readGeneratedType } from './generated-type.ts'

/** The resource types of an environment that are not defines. */
export class ResourceKinds {
  readonly class = new ResourceKind('class', undefined)
  readonly node = new ResourceKind('node', undefined)
  readonly stage = new ResourceKind('stage', coreResourceType('stage'))
  private readonly byName: TrackedMap<string, ResourceKind | undefined>

  constructor(private readonly codebase: Codebase) {
    this.byName = new TrackedMap(codebase.layout.tracker)
  }

  /** `name` is canonical. */
  native(name: string, compilation: RubyCompilation): ResourceKind | undefined {
    return name.includes(':') ? undefined : this.trackedNative(name, compilation).use()
  }

  /** `native`, for a declaration to keep. */
  trackedNative(name: string, compilation: RubyCompilation): Tracked<ResourceKind | undefined> {
    return this.byName.entry(name, () => {
      if (name === 'stage') return this.stage
      const info = name.includes(':') ? undefined : this.read(name, compilation)
      return info && new ResourceKind(name, info)
    })
  }

  private read(name: string, compilation: RubyCompilation): ResourceTypeInfo | undefined {
    const { layout, ruby } = this.codebase
    const core = coreResourceType(name)
    if (core) return core
    const file = layout.findResourceType(name)
    if (file?.kind === 'pcore') return readGeneratedType(layout, file.path, name)
    if (file) return ruby.readResourceType(name, file.path, compilation)
    return layout.options.vendorModuleDirectory === undefined ? vendoredResourceType(name) : undefined
  }
}
