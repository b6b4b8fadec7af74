import { coreResourceType, ResourceKind, type ResourceTypeInfo, vendoredResourceType } from '@pupcat/catalog'
import type { RubyCompilation } from '@pupcat/ruby'
import type { Codebase } from '../codebase.ts'
import { readGeneratedType } from './generated-type.ts'

/** The resource types of an environment that are not defines. */
export class ResourceKinds {
  readonly class = new ResourceKind('class', undefined)
  readonly node = new ResourceKind('node', undefined)
  readonly stage = new ResourceKind('stage', coreResourceType('stage'))
  private readonly byName = new Map<string, ResourceKind | null>([['stage', this.stage]])

  constructor(private readonly codebase: Codebase) {}

  /** `name` is canonical. */
  native(name: string, compilation: RubyCompilation): ResourceKind | undefined {
    if (name.includes(':')) return undefined
    let kind = this.byName.get(name)
    if (kind === undefined) {
      const info = this.read(name, compilation)
      kind = info ? new ResourceKind(name, info) : null
      this.byName.set(name, kind)
    }
    return kind ?? undefined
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
