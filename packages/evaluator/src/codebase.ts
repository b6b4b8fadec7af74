import { Hiera } from '@pupcat/hiera'
import { type Layout, type Tracked, TrackedMap } from '@pupcat/loader'
import { type RubyOptions, RubyRuntime } from '@pupcat/ruby'
import { PRegexp, PureMemo } from '@pupcat/types'
import { DefinitionNames } from './definitions/definition-names.ts'
import { SiteManifest } from './definitions/site-manifest.ts'
import { Templates } from './definitions/templates.ts'
import { DataTypeFiles } from './names/data-type-files.ts'
import { FunctionNames } from './names/function-names.ts'
import { ResourceKinds } from './names/resource-kinds.ts'
import { TypeNames } from './names/type-names.ts'
import { type EvaluatorOptions, type NodeRequest, serverVersion } from './request.ts'

const MOST_CODE_SITES = 32
const MOST_REGEXPS = 4000

/** What an environment builds once, lazily, to serve every node: compiled code, resolved names and parsed files. */
export class Codebase {
  readonly hiera: Hiera
  readonly ruby: RubyRuntime
  readonly kinds: ResourceKinds
  readonly definitionNames: DefinitionNames
  readonly functions: FunctionNames
  readonly dataTypeFiles: DataTypeFiles
  readonly types: TypeNames
  readonly templates: Templates
  private readonly codeSites: TrackedMap<string, SiteManifest>
  /** By their flags, a slash and their source. */
  private readonly regexps = new PureMemo(MOST_REGEXPS, compileRegexp)
  private ownSite: Tracked<SiteManifest> | undefined = undefined

  constructor(
    readonly layout: Layout,
    readonly options: EvaluatorOptions,
    host: Pick<RubyOptions, 'resolveType' | 'running'>,
  ) {
    const { ruby: engine, implementation } = options
    this.hiera = new Hiera(layout, options)
    const puppetVersion = serverVersion(options)
    this.ruby = new RubyRuntime({ ...host, layout, engine, puppetVersion, implementation })
    this.kinds = new ResourceKinds(this)
    this.functions = FunctionNames.of(this)
    this.dataTypeFiles = new DataTypeFiles(layout)
    this.types = new TypeNames(this, [])
    this.templates = new Templates(this)
    this.definitionNames = new DefinitionNames(layout)
    this.codeSites = new TrackedMap(layout.tracker, MOST_CODE_SITES)
  }

  /** The site manifest, or the given code in its place. */
  site({
    code,
    manifests,
    keepsSiteManifest,
  }: Pick<NodeRequest, 'code' | 'manifests' | 'keepsSiteManifest'>): SiteManifest {
    const { layout, options } = this
    const sources = code ? [code] : manifests
    if (sources) {
      const key = sources.map(({ file, text }) => `${file}\0${text.length}\0${text}`).join('')
      const own = (): SiteManifest => SiteManifest.ofCode(sources, options.limits)
      if (!keepsSiteManifest) return this.codeSites.get(key, own)
      return this.codeSites.get(`site\0${key}`, () => this.site({}).followedBy(own()))
    }
    this.ownSite = layout.tracker.refresh(this.ownSite, () => SiteManifest.ofLayout(layout))
    return this.ownSite.use()
  }

  /** A regex that code gives as a string. */
  regexp(source: string, flags: string): PRegexp {
    return this.regexps.get(`${flags}/${source}`)
  }

  readFile(path: string): string {
    const { files } = this.layout
    return files.keptText(path) ?? files.source(path).text
  }
}

function compileRegexp(key: string): PRegexp {
  const slash = key.indexOf('/')
  const regexp = new PRegexp(key.slice(slash + 1), key.slice(0, slash))
  regexp.validate()
  return regexp
}
