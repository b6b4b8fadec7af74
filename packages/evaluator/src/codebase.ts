import type { Source } from '@pupcat/diagnostics'
import { Hiera } from '@pupcat/hiera'
import { type Layout, NodeMemo } from '@pupcat/loader'
import { type RubyOptions, RubyRuntime } from '@pupcat/ruby'
import { PRegexp } from '@pupcat/types'
import { BoundedMemo } from './bounded-memo.ts'
import { DefinitionNames } from './definitions/definition-names.ts'
import { SiteManifest } from './definitions/site-manifest.ts'
import { Templates } from './definitions/templates.ts'
import { FunctionNames } from './names/function-names.ts'
import { ResourceKinds } from './names/resource-kinds.ts'
import { TypeNames } from './names/type-names.ts'
import { type EvaluatorOptions, PUPPET_VERSIONS } from './request.ts'

/** What an environment builds once, lazily, to serve every node: compiled code, resolved names and parsed files. */
export class Codebase {
  readonly hiera: Hiera
  readonly ruby: RubyRuntime
  readonly kinds: ResourceKinds
  readonly definitionNames: DefinitionNames
  readonly functions: FunctionNames
  readonly types: TypeNames
  readonly templates: Templates
  private readonly texts: NodeMemo<string, string>
  private readonly codeSites = new BoundedMemo<SiteManifest>(64)
  private readonly regexps = new BoundedMemo<PRegexp>(2000)
  /** Apart, so that the key of any other is its source, whose hash is known. */
  private readonly flaggedRegexps = new BoundedMemo<PRegexp>(2000)
  private ownSite: SiteManifest | undefined = undefined

  constructor(
    readonly layout: Layout,
    readonly options: EvaluatorOptions,
    host: Pick<RubyOptions, 'resolveType' | 'running'>,
  ) {
    const { ruby: engine, compat } = options
    this.hiera = new Hiera(layout, options)
    const puppetVersion = PUPPET_VERSIONS[compat]
    this.ruby = new RubyRuntime({ ...host, layout, engine, puppetVersion })
    this.kinds = new ResourceKinds(this)
    this.functions = FunctionNames.of(this)
    this.types = new TypeNames(this, [])
    this.templates = new Templates(this)
    this.definitionNames = new DefinitionNames(layout)
    this.texts = new NodeMemo(layout.reads)
  }

  /** The site manifest, or `code` in its place. */
  site(code: Source | undefined): SiteManifest {
    if (code)
      return this.codeSites.get(`${code.file}\0${code.text}`, () => SiteManifest.ofCode(code, this.options.limits))
    this.ownSite ??= SiteManifest.ofLayout(this.layout)
    return this.ownSite
  }

  /** A regex that code gives as a string. */
  regexp(source: string, flags: string): PRegexp {
    const translate = (): PRegexp => {
      const regexp = new PRegexp(source, flags)
      regexp.validate()
      return regexp
    }
    return flags === '' ? this.regexps.get(source, translate) : this.flaggedRegexps.get(`${flags}/${source}`, translate)
  }

  readFile(path: string): string {
    return this.texts.get(path, () => this.layout.files.source(path).text)
  }
}
