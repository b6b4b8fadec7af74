import { relative } from 'node:path'
import { checkOptions } from '@pupcat/compiler'
import type { Compilation } from '@pupcat/evaluator'
import type { Module } from '@pupcat/loader'
import { type Ast, walk } from '@pupcat/parser'
import type { Workspace } from '@pupcat/site'
import { ANY, PHash, type PType } from '@pupcat/types'
import * as z from 'zod/mini'
import { ask, unknownName } from '../describe.ts'
import type { DescribedDefinition, DescribedParameter } from '../description.ts'
import { HieraData, makesSensitive, shownValue } from '../hiera-data.ts'
import { entriesIn } from '../manifests.ts'
import type { Reader } from '../reader.ts'
import { anyOf, DataSchemas, NULL, type Schema } from './data-schemas.ts'
import { jsonOfLiteral, jsonOfValue } from './json-values.ts'
import { lookupOptionsSchema, mergeOf } from './lookup-options.ts'

export interface HieraSchemaOptions {
  /** Only the keys that these modules read. By default, those of all modules and of the site manifest. */
  readonly modules?: readonly string[] | undefined
}

const LOOKUP_FUNCTION = /^(?:lookup|hiera(?:_array|_hash|_include)?)$/

/** A file that cannot be read is a warning, and its keys go unchecked. */
export function hieraSchema(workspace: Workspace, options: HieraSchemaOptions): Record<string, unknown> {
  return ask(workspace, (reader) => {
    const { layout } = reader
    const { modules } = checkOptions(
      z.strictObject({ modules: z.optional(z.array(z.string())) }),
      options,
      'hieraSchema()',
    )
    const moduleNamed = (name: string): Module => {
      const module = layout.module(name)
      if (!module) throw unknownName(reader, name, 'module', layout.moduleNames())
      return module
    }
    const builder = new SchemaBuilder(reader)
    if (!modules) for (const path of layout.siteManifests()) builder.addFile(path, undefined)
    for (const { name, directory } of modules?.map(moduleNamed) ?? layout.modules()) {
      for (const [, path] of reader.namedFiles(directory, '{manifests,functions}/**/*.pp')) builder.addFile(path, name)
    }
    const warnings = reader.problems.map(
      ({ code, message, place }) => ({ level: 'warning', code, message, place }) as const,
    )
    workspace.log(warnings)
    return builder.document()
  })
}

class SchemaBuilder {
  private readonly keys = new Map<string, Schema>()
  private readonly types = new Map<string, PType>()
  private readonly schemas = new DataSchemas()
  private readonly hiera: HieraData
  private readonly compilation: Compilation

  constructor(private readonly reader: Reader) {
    this.hiera = new HieraData(reader)
    this.compilation = reader.compilation()
  }

  addFile(path: string, module: string | undefined): void {
    const { reader } = this
    for (const { source, program } of reader.attempt(path, () => [reader.layout.manifest(path)])) {
      for (const { described, node } of entriesIn(program.body, source, module)) {
        if (node?.kind !== 'class') continue
        described.signatures[0]?.parameters.forEach((parameter, at) => {
          const key = `${described.name}::${parameter.name}`
          const notes = this.notes(described, parameter, node.parameters[at]?.default)
          const [checks] = reader.attempt(path, () => [this.checks(key, module, parameter)])
          this.keys.set(key, { ...notes, ...(checks?.$ref ? { allOf: [checks] } : checks) })
        })
      }
      walk(program, (node) => {
        const key = keyLookedUp(node)
        if (key === undefined || this.keys.has(key)) return
        this.keys.set(key, {
          description: `Read by lookup() in ${module ? `the module ${module}` : 'the site manifest'}.`,
        })
      })
    }
  }

  document(): Record<string, unknown> {
    const sorted = (map: ReadonlyMap<string, Schema>): Schema =>
      Object.fromEntries([...map].sort(([a], [b]) => (a < b ? -1 : 1)))
    return {
      $schema: 'http://json-schema.org/draft-07/schema#',
      title: `Hiera data of the environment ${this.reader.layout.name}`,
      // An empty file is null.
      type: ['object', 'null'],
      properties: { ...sorted(this.keys), lookup_options: lookupOptionsSchema() },
      definitions: sorted(this.schemas.definitions),
    }
  }

  private checks(key: string, module: string | undefined, parameter: DescribedParameter): Schema {
    const options = this.hiera.optionsFor(key, module)
    const isConverted = options.some((entry) => entry.get('convert_to') && !makesSensitive(entry))
    const type = parameter.type === undefined || isConverted ? ANY : this.resolve(parameter.type)
    const merges = (options.length > 0 ? options : [new PHash()]).map(mergeOf)
    const choices = merges.map(({ merge, knockout }) => this.schemas.of(type, merge, knockout))
    // Undef in Hiera leaves a parameter its default.
    return anyOf(parameter.required ? choices : [...choices, NULL])
  }

  /** A Ruby data type runs its module's code, so this needs the time limit, which is too slow for every parameter. */
  private resolve(text: string): PType {
    const { compilation, types } = this
    const type =
      types.get(text) ?? this.reader.compiler.withinTimeLimit(() => compilation.types.parse(text, compilation))
    types.set(text, type)
    return type
  }

  private notes(owner: DescribedDefinition, parameter: DescribedParameter, fallback?: Ast.Expression | null): Schema {
    const values = this.hiera.moduleValues(owner, parameter)
    const home = this.reader.layout.module(owner.module ?? '')?.directory ?? ''
    const facts = [
      parameter.type && `Type: ${parameter.type}`,
      ...values.map(({ file, value }) => `Default in ${relative(home, file.path)}: ${shownValue(value)}`),
      parameter.default && `Default: ${parameter.default}`,
    ]
    const description = [parameter.doc, facts.filter(Boolean).join('\n')].filter(Boolean).join('\n\n')
    const common = values.find(({ file }) => file.forAllNodes)
    const value = common && common.value !== null ? jsonOfValue(common.value) : jsonOfLiteral(fallback)
    return { ...(description && { description }), ...(value !== undefined && { default: value }) }
  }
}

/** The top-level key that a call such as `lookup('a.b')` spells out. */
function keyLookedUp(node: Ast.Expression): string | undefined {
  if (node.kind !== 'call' || node.callee.kind !== 'word' || !LOOKUP_FUNCTION.test(node.callee.value)) return undefined
  const [name] = node.args
  return name?.kind === 'string' ? /^[^.'"]+/.exec(name.value)?.[0] : undefined
}
