import {
  coreResourceType,
  coreResourceTypeNames,
  vendoredResourceType,
  vendoredResourceTypeNames,
} from '@pupcat/catalog'
import { unlessFaulty } from '@pupcat/diagnostics'
import { adviseOnName, builtinFunctionNames, type NameAdvice } from '@pupcat/evaluator'
import { coreType, coreTypeNames, lazy } from '@pupcat/types'
import { type Defined, type NamedNode, UNREADABLE } from './definitions.ts'
import type { Project } from './project.ts'
import type { NameKind } from './uses.ts'

/** What a name stands for. */
export interface Meaning {
  /** The file that defines it, unless it is built in or comes with the agent. */
  readonly path?: string | undefined
  /** For a class or defined type. */
  readonly defined?: Defined
  /** A resource type that is no defined type. */
  readonly isNative?: true
}

const BUILT_IN: Meaning = {}
/** Every catalog has these. */
const BUILT_IN_CLASSES = ['', 'main', 'settings']
const BUILT_IN_MEMBERS =
  /^(?:name|arguments|msg|message|kind|issue_code|details|scheme|userinfo|host|port|path|query|fragment|opaque|not_found|explain|interpolate|cache\w*|environment_name|module_name)$/
const DEFINES_OBJECTS = /\b(?:attributes|functions|constants)['"]?\s*=>/

/** Resolves names by finding their files. It loads no Ruby. */
export class Names {
  private readonly functions: () => ReadonlySet<string>
  private readonly objectMembers: () => ReadonlySet<string>
  private readonly advice = new Map<string, NameAdvice>()
  private readonly meanings = new Map<string, Meaning | undefined>()

  constructor(private readonly project: Project) {
    // A Puppet server has puppetdb_query from PuppetDB's package.
    this.functions = lazy(
      () => new Set([...builtinFunctionNames(), ...project.options.extraFunctions, 'puppetdb_query']),
    )
    this.objectMembers = lazy(() => this.readObjectMembers())
  }

  /** `name` is canonical. */
  resolve(kind: NameKind, name: string, caller: string | undefined): Meaning | undefined {
    const key = `${kind} ${name} ${caller}`
    if (!this.meanings.has(key)) this.meanings.set(key, this.search(kind, name, caller))
    return this.meanings.get(key)
  }

  advise(kind: NameKind, name: string, local: readonly Defined[]): NameAdvice {
    const { layout, definitions } = this.project
    if (kind === 'resourceType' && this.resolve('class', name, undefined)) {
      return { hint: `'${name}' is a class: declare it with 'include ${name}' or class { '${name}': }.`, isSlip: false }
    }
    if (kind === 'class' && this.definition('define', name))
      return { hint: `'${name}' is a defined type.`, isSlip: false }
    const searched = kind === 'method' ? 'function' : kind
    const resourceTypes = [...coreResourceTypeNames(), ...vendoredResourceTypeNames()]
    const builtIn = {
      class: [],
      function: [...this.functions()],
      dataType: [...coreTypeNames(), ...resourceTypes],
      resourceType: resourceTypes,
    }[searched]
    const key = `${searched} ${name}`
    const written = [...local, ...definitions.inSite()].map((defined) => defined.name)
    const advice = this.advice.get(key) ?? adviseOnName(layout, searched, name, [...builtIn, ...written])
    this.advice.set(key, advice)
    return advice
  }

  private search(kind: NameKind, name: string, caller: string | undefined): Meaning | undefined {
    switch (kind) {
      case 'class':
        return BUILT_IN_CLASSES.includes(name) ? BUILT_IN : this.definition('class', name)
      case 'function':
        if (this.functions().has(name)) return BUILT_IN
        return this.project.layout.findFunction(name, caller) ?? this.definition('function', name)
      case 'method':
        if (BUILT_IN_MEMBERS.test(name)) return BUILT_IN
        return this.resolve('function', name, caller) ?? (this.objectMembers().has(name) ? BUILT_IN : undefined)
      case 'dataType':
        return coreType(name) ? BUILT_IN : (this.resourceType(name) ?? this.dataType(name))
      case 'resourceType':
        return this.resourceType(name)
    }
  }

  private resourceType(name: string): Meaning | undefined {
    const { layout } = this.project
    if (name === 'class' || name === 'node') return BUILT_IN
    const isVendored = layout.options.vendorModuleDirectory === undefined && vendoredResourceType(name)
    if (coreResourceType(name) || isVendored) return { isNative: true }
    const file = layout.findResourceType(name)
    return file ? { path: file.path, isNative: true } : this.definition('define', name)
  }

  private dataType(name: string): Meaning | undefined {
    const file = this.project.layout.findDataType(name)
    if (file?.name === name) return file
    const alias = this.definition('typeAlias', name)
    if (alias || !name.includes('::')) return alias
    const compilation = this.project.compilation()
    const isMissing = unlessFaulty(() => compilation.types.find(name, compilation) === undefined)
    return isMissing ? undefined : { path: file?.path }
  }

  private definition(kind: NamedNode['kind'], name: string): Meaning | undefined {
    const defined = this.project.definitions.find(kind, name)
    return defined === UNREADABLE ? BUILT_IN : defined && { path: defined.source.file ?? undefined, defined }
  }

  /** The possible members of Object types. It takes every word of the files that define one, so it misses none. */
  private readObjectMembers(): Set<string> {
    const { layout, definitions } = this.project
    const paths = [layout, ...layout.modules()].flatMap(({ directory }) => [
      ...layout.files.glob('types/**/*.pp', directory),
      ...layout.files.glob('lib/puppet/datatypes/**/*.rb', directory),
    ])
    const texts = [...paths, ...definitions.sitePaths()].map(
      (path) => unlessFaulty(() => layout.files.text(path)) ?? '',
    )
    return new Set(texts.filter((text) => DEFINES_OBJECTS.test(text)).flatMap((text) => text.match(/\w+/g) ?? []))
  }
}
