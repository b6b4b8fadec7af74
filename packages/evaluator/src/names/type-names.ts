import { canonicalName, coreResourceType, coreResourceTypeNames } from '@pupcat/catalog'
import { PuppetError, Source } from '@pupcat/diagnostics'
import { type DataTypeFile, type Tracked, TrackedMap } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { coreType, coreTypeNames, ObjectType, type PType, TypeSetType } from '@pupcat/types'
import type { Codebase } from '../codebase.ts'
import type { Compilation } from '../compilation.ts'
import { placeOf } from '../compile/unit.ts'
import type { InFile, Manifest } from '../definitions/manifest.ts'
import { redefined } from '../definitions/registry.ts'
import { defineAlias, interpretType } from './type-expression.ts'
import { unknownNameHint } from './unknown-name.ts'

const MOST_TEXTS = 5000

/** What capitalised names mean. A node whose manifests add aliases has another of these than the rest. */
export class TypeNames {
  /** By name, and the path of their file if they have one of their own. */
  private readonly dataTypes: TrackedMap<string, PType>
  private readonly expressions: TrackedMap<string, PType | undefined>
  private readonly texts: TrackedMap<string, PType>
  private readonly extensions = new WeakMap<Manifest, TypeNames>()
  /** The data types whose definitions are being read, further up the stack. */
  private readonly unfinished = new Map<string, PType>()

  /** `aliases` are those that manifests define among their other code. */
  constructor(
    private readonly codebase: Codebase,
    private readonly aliases: readonly InFile<Ast.TypeAlias>[],
  ) {
    const { tracker } = codebase.layout
    this.dataTypes = new TrackedMap(tracker)
    this.expressions = new TrackedMap(tracker, MOST_TEXTS)
    this.texts = new TrackedMap(tracker, MOST_TEXTS)
  }

  find(written: string, compilation: Compilation): PType | undefined {
    const name = canonicalName(written)
    return coreType(name) ?? this.findUnfinished(name) ?? this.load(name, compilation)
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

  /** The value of a type expression that has only names and literals. It is valid in the context of these names. */
  fixedExpression(text: string, evaluate: () => PType | undefined): Tracked<PType | undefined> {
    return this.expressions.entry(text, evaluate, this)
  }

  /** A type given as text, as in a Ruby function's signature. */
  parse(text: string, compilation: Compilation): PType {
    return this.texts.get(text, () => {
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
      if (coreType(name) || coreResourceType(name.toLowerCase())) {
        const origin = coreType(name)
          ? 'Originally set by Puppet-Type-System/Static-Loader.'
          : 'Set at unknown location'
        const message = `Attempt to redefine entity 'http://puppet.com/2016.1/runtime/type/${name.toLowerCase()}'. ${origin}`
        throw new PuppetError('DUPLICATE_DEFINITION', message, { place, hint: `${name} is a built-in type.` })
      }
      aliases.push(alias)
    }
    const extended = new TypeNames(this.codebase, aliases)
    this.extensions.set(manifest, extended)
    return extended
  }

  private load(name: string, compilation: Compilation): PType | undefined {
    const { dataTypeFiles, kinds } = this.codebase
    if (name === 'node') return kinds.node.type
    const written = this.aliases.find(({ node }) => node.name.toLowerCase() === name)
    if (written)
      return this.dataTypes.get(name, () => this.define(name, written.node, written.file.source, compilation))
    const file = dataTypeFiles.find(name)
    if (file && (file.kind === 'ruby' || file.name === name)) {
      return this.dataTypes.get(`${name} ${file.path}`, () => this.defineInFile(name, file, compilation))
    }
    return compilation.definitions.resourceKind(name)?.type ?? this.memberOfSet(name, file?.name, compilation)
  }

  /** `loadable` is the start of `name` that a file defines, if any does. */
  private memberOfSet(name: string, loadable: string | undefined, compilation: Compilation): PType | undefined {
    const written = this.aliases.map(({ node }) => node.name.toLowerCase())
    const setName = written.find((alias) => name.startsWith(`${alias}::`)) ?? loadable
    if (setName === undefined) return undefined
    const set = this.find(setName, compilation)
    return set instanceof TypeSetType ? set.member(name.slice(setName.length + 2)) : undefined
  }

  private define(name: string, node: Ast.TypeAlias, source: Source, compilation: Compilation): PType {
    const find = (inner: string): PType | undefined =>
      canonicalName(inner) === name ? type : this.find(inner, compilation)
    const { type, resolve } = defineAlias(node, source, find)
    return this.finish(name, type, resolve)
  }

  private defineInFile(name: string, file: DataTypeFile, compilation: Compilation): PType {
    if (file.kind !== 'ruby') {
      const { node, source } = this.codebase.dataTypeFiles.alias(file)
      return this.define(name, node, source, compilation)
    }
    const type = this.codebase.ruby.loadDataType(name, file.path, compilation)
    return this.finish(name, type, () => type instanceof ObjectType && type.checked())
  }

  /** Reads the whole definition now, so that all it reads is tracked. Meanwhile the types in it can refer back to it. */
  private finish(name: string, type: PType, resolve: () => unknown): PType {
    this.unfinished.set(name, type)
    try {
      resolve()
      return type
    } catch (error) {
      // The values that refer back to the broken type are among these.
      this.codebase.layout.tracker.forgetNodeValues()
      throw error
    } finally {
      this.unfinished.delete(name)
    }
  }

  /** What an unfinished type depends on is not known yet, so whatever refers to one is worked out again for each node. */
  private findUnfinished(name: string): PType | undefined {
    const type = this.unfinished.get(name)
    if (type) this.codebase.layout.tracker.noteNodeState()
    return type
  }
}
