import type { HierarchyLayer, Layer } from './layer.ts'
import type { LookupOptions } from './lookup-options.ts'

/** What one node has for the keys of one module, or for keys that name none. It fills as lookups need it. */
export class Namespace {
  layer: Layer | undefined = undefined
  defaultLayer: HierarchyLayer | undefined = undefined
  options: LookupOptions | undefined = undefined
  defaultOptions: LookupOptions | undefined = undefined

  constructor(readonly moduleName: string | undefined) {}
}
