import type { Layout } from '@pupcat/loader'
import type { PType } from '@pupcat/types'
import type { BinaryStrings } from './binary-strings.ts'
import type { RubyCompilation } from './host.ts'

export interface RubyOptions {
  readonly layout: Layout
  /** `cruby` turns the direct engine off. */
  readonly engine: 'auto' | 'cruby'
  readonly puppetVersion: string
  /** Only OpenVox has `Puppet.implementation`. */
  readonly implementation?: 'puppet' | 'openvox' | undefined
  resolveType(text: string): PType
  /** The node that is being compiled, if one is. */
  running(): RubyCompilation | undefined
}

/** What both engines are given. */
export interface EngineOptions extends RubyOptions {
  readonly binaryStrings: BinaryStrings
}
