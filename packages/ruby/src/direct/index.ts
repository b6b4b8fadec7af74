import type { ResourceTypeInfo } from '@pupcat/catalog'
import type { Source } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import type { PType } from '@pupcat/types'
import type { RubyCompilation, RubyFunction, RubyTemplate } from '../host.ts'
import { NeedsCRuby } from './needs-cruby.ts'

export { NeedsCRuby }

export interface DirectOptions {
  readonly layout: Layout
  readonly puppetVersion: string
  resolveType(text: string): PType
}

/** Runs plain module Ruby as closures. Each method, and whatever it returns, may throw `NeedsCRuby`. */
export class DirectEngine {
  constructor(readonly options: DirectOptions) {}

  loadFunction(_name: string, _path: string, _kind: 'ruby' | 'legacy'): RubyFunction {
    throw new NeedsCRuby('it is a Ruby function')
  }

  loadTemplate(_source: Source): RubyTemplate {
    throw new NeedsCRuby('it is an ERB template')
  }

  readResourceType(_name: string, _path: string, _compilation: RubyCompilation): ResourceTypeInfo {
    throw new NeedsCRuby('it is a resource type')
  }

  endNode(_compilation: RubyCompilation): void {}
}
