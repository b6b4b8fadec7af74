import type { Layout } from '@pupcat/loader'
import type { PType } from '@pupcat/types'

export interface RubyOptions {
  readonly layout: Layout
  /** `cruby` turns the direct engine off. */
  readonly engine: 'auto' | 'cruby'
  readonly puppetVersion: string
  resolveType(text: string): PType
}
