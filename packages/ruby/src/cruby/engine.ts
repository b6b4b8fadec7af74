import type { ResourceTypeInfo } from '@pupcat/catalog'
import { PuppetError, type Source } from '@pupcat/diagnostics'
import type { PType } from '@pupcat/types'
import type { RubyCompilation, RubyFunction, RubyTemplate } from '../host.ts'
import type { RubyOptions } from '../options.ts'

export class CRubyEngine {
  constructor(readonly options: RubyOptions) {}

  loadFunction(name: string, _path: string, _kind: 'ruby' | 'legacy'): RubyFunction {
    throw new PuppetError('UNSUPPORTED', `Cannot run the function ${name}`)
  }

  loadTemplate(source: Source): RubyTemplate {
    throw new PuppetError('UNSUPPORTED', `Cannot render ${source.file}`)
  }

  readResourceType(name: string, _path: string, _compilation: RubyCompilation, _reason: string): ResourceTypeInfo {
    throw new PuppetError('UNSUPPORTED', `Cannot read the resource type ${name}`)
  }

  loadDataType(name: string, _path: string, _compilation: RubyCompilation): PType {
    throw new PuppetError('UNSUPPORTED', `Cannot load the data type ${name}`)
  }

  endNode(): void {}
}
