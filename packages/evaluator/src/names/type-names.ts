import { canonicalName, coreResourceType, coreResourceTypeNames } from '@pupcat/catalog'
import { PuppetError, Source } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { coreType, coreTypeNames, type PType, TypeSetType } from '@pupcat/types'
import { BoundedMemo } from '../bounded-memo.ts'
import type { Codebase } from '../codebase.ts'
import type { Compilation } from '../compilation.ts'
import { placeOf } from '../compile/unit.ts'
import type { InFile, Manifest } from '../definitions/manifest.ts'
import { redefined } from '../definitions/registry.ts'
import { loadSoleDefinition } from './sole-definition.ts'
import { defineAlias, interpretType } from './type-expression.ts'
import { unknownNameHint } from './unknown-name.ts'

/** What capitalised names mean. Code keeps what it resolves for as long as it sees the same one of these. */
export class TypeNames {
  /** The fixed types of parameters, by their text: a site has thousands, and a few hundred that differ. */
  readonly declared = new Map<string, PType>()
  private readonly byName = new Map<string, PType>()
  /** Names that no data type has, and a resource type had. */
  private readonly resourceNames = new Set<string>()
  private readonly byText = new BoundedMemo<PType>(5000)
  private readonly extensions = new WeakMap<Manifest, TypeNames>()
  /** The aliases being resolved, outermost first. They are forgotten if the outermost fails. */
  private resolving: string[] = []

  /** `aliases` are those that manifests define among their other code. */
  constructor(
    private readonly codebase: Codebase,
    private readonly aliases: readonly InFile<Ast.TypeAlias>[],
  ) {}

  find(written: string, compilation: Compilation): PType | undefined {
    const name = canonicalName(written)
    return coreType(name) ?? this.byName.get(name) ?? this.load(name, compilation)
  }

  get(name: string, compilation: Compilation): PType {
    const found = this.find(name, compilation)
    if (found) return found
    const known = [...coreTypeNames(), ...coreResourceTypeNames(), ...compilation.definitions.names('define')]
    const hint = unknownNameHint(this.codebase.layout, 'dataType', name, [
      ...known,
      ...this.aliases.map(({ node }) => node.name),
    ])
    throw new PuppetError('UNKNOWN_TYPE', `Resource type not found: ${name}`, { hint })
  }

  /** A type given as text, as in a Ruby function's signature. */
  parse(text: string, compilation: Compilation): PType {
    return this.byText.get(text, () => {
      const source = new Source(null, text)
      try {
        const [node, ...rest] = this.codebase.layout.typeText(source).body
        if (node && rest.length === 0) return interpretType(node, source, (name) => this.find(name, compilation))
      } catch (error) {
        // The text is no file, so the place of the call that gave it says more.
        if (error instanceof PuppetError && error.place?.source === source) error.place = undefined
        throw error
      }
      throw new PuppetError('SYNTAX', `The expression <${text}> is not a valid type specification.`)
    })
  }

  including(manifest: Manifest): TypeNames {
    const known = this.extensions.get(manifest)
    if (known) return known
    const aliases = [...this.aliases]
    for (const alias of manifest.aliases) {
      const { name } = alias.node
      const place = placeOf(alias.file.source, alias.node)
      const first = aliases.find(({ node }) => node.name.toLowerCase() === name.toLowerCase())
      if (first) throw redefined('Type', { name, place: placeOf(first.file.source, first.node) }, place)
      if (coreType(name) || coreResourceType(name.toLowerCase()))
        throw new PuppetError('DUPLICATE_DEFINITION', `Attempt to redefine type '${name}'`, { place })
      aliases.push(alias)
    }
    const extended = new TypeNames(this.codebase, aliases)
    this.extensions.set(manifest, extended)
    return extended
  }

  private load(name: string, compilation: Compilation): PType | undefined {
    const { layout, ruby } = this.codebase
    if (name === 'node') return this.codebase.kinds.node.type
    const written = this.aliases.find(({ node }) => node.name.toLowerCase() === name)
    if (written) return this.define(name, written.node, written.file.source, compilation)
    if (this.resourceNames.has(name)) return compilation.definitions.resourceKind(name)?.type
    const file = layout.findDataType(name)
    if (file?.kind === 'ruby') {
      const type = ruby.loadDataType(name, file.path, compilation)
      this.byName.set(name, type)
      return type
    }
    if (file?.name === name) {
      const { node, source } = loadSoleDefinition(layout, file.path, 'typeAlias', name)
      return this.define(name, node, source, compilation)
    }
    const resourceType = compilation.definitions.resourceKind(name)?.type
    if (resourceType) this.resourceNames.add(name)
    return resourceType ?? this.memberOfSet(name, file?.name, compilation)
  }

  /** `loadable` is the start of `name` that a file defines, if any does. */
  private memberOfSet(name: string, loadable: string | undefined, compilation: Compilation): PType | undefined {
    const written = this.aliases.map(({ node }) => node.name.toLowerCase())
    const setName = written.find((alias) => name.startsWith(`${alias}::`)) ?? loadable
    if (setName === undefined) return undefined
    const set = this.find(setName, compilation)
    return set instanceof TypeSetType ? set.member(name.slice(setName.length + 2)) : undefined
  }

  /** The alias is known before its body is read, so that it can refer to itself. */
  private define(name: string, node: Ast.TypeAlias, source: Source, compilation: Compilation): PType {
    const { type, resolve } = defineAlias(node, source, (inner) => this.find(inner, compilation))
    this.byName.set(name, type)
    const isOutermost = this.resolving.push(name) === 1
    try {
      resolve()
      return type
    } catch (error) {
      if (isOutermost) for (const failed of this.resolving) this.byName.delete(failed)
      throw error
    } finally {
      if (isOutermost) this.resolving = []
    }
  }
}
