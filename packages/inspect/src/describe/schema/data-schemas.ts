import { type JsonSchema, type PType, toJsonSchema } from '@pupcat/types'

/** JSON Schema, draft 7: the one that editors know best. */
export type Schema = { readonly [keyword: string]: unknown }

/** How the levels of a hierarchy make up a value. Under all but `first`, one file may hold just a part of it. */
export type Merge = 'first' | 'unique' | 'hash' | 'deep'

export const NULL: Schema = { type: 'null' }
/** Definitions of our own are in lower case, which no type alias is. */
export const ALIAS: Schema = { $ref: '#/definitions/alias' }
export const COMPUTED: Schema = { $ref: '#/definitions/computed' }

/** Turns types into schemas of what one data file may hold for them, before Hiera has done its work. */
export class DataSchemas {
  readonly definitions = new Map<string, Schema>([
    ['alias', { type: 'string', pattern: String.raw`^%\{\s*alias\(.*\)\s*\}$` }],
    ['computed', { type: 'string', pattern: String.raw`%\{|ENC\[` }],
  ])
  private readonly aliases = new Map<string, JsonSchema>()

  /** `knockout` is the prefix that marks what a deep merge removes. */
  of(type: PType, merge: Merge, knockout?: string): Schema {
    return this.value(toJsonSchema(type, this.aliases), { merge, knockout })
  }

  private value(schema: JsonSchema, how: How): Schema {
    const choices = [...this.choices(schema, how), ALIAS]
    if (how.merge !== 'deep') return anyOf(choices)
    const pattern = how.knockout?.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
    return anyOf([...choices, NULL, ...(pattern ? [{ type: 'string', pattern: `^${pattern}` }] : [])])
  }

  private choices(schema: JsonSchema, how: How): Schema[] {
    if (schema.$ref) return [this.reference(schema.$ref.slice('#/$defs/'.length), how)]
    if (schema.type === 'string' || schema.enum?.some((value) => typeof value === 'string')) {
      return [{ ...schema }, COMPUTED]
    }
    if (schema.anyOf) return schema.anyOf.flatMap((choice) => this.choices(choice, how))
    if (schema.allOf) return [{ allOf: schema.allOf.map((part) => this.value(part, how)) }]
    if (schema.type === 'array') return this.arrays(schema, how)
    return [schema.type === 'object' ? this.object(schema, how) : { ...schema }]
  }

  private arrays({ prefixItems, items = {}, ...rest }: JsonSchema, how: How): Schema[] {
    if (how.merge === 'first' || how.merge === 'hash') {
      const later = this.value(items, WHOLE)
      if (!prefixItems) return [{ ...rest, items: later }]
      return [{ ...rest, items: prefixItems.map((item) => this.value(item, WHOLE)), additionalItems: later }]
    }
    const element = this.value({ anyOf: [...(prefixItems ?? []), items] }, how.merge === 'deep' ? how : WHOLE)
    if (how.merge === 'deep') return [{ type: 'array', items: element }]
    // A unique merge wraps a lone value, and flattens.
    return [element, { type: 'array', items: anyOf([element, { type: 'array' }]) }]
  }

  private object(schema: JsonSchema, how: How): Schema {
    const { properties, propertyNames, additionalProperties: others, required, minProperties, ...rest } = schema
    const inner = (part: JsonSchema): Schema => this.value(part, how.merge === 'deep' ? how : WHOLE)
    const isPart = how.merge === 'hash' || how.merge === 'deep'
    return {
      ...rest,
      ...(properties && {
        properties: Object.fromEntries(Object.entries(properties).map(([name, part]) => [name, inner(part)])),
        patternProperties: { '%\\{': {} },
      }),
      ...(propertyNames && { propertyNames: this.value(propertyNames, WHOLE) }),
      ...(others !== undefined && { additionalProperties: others && inner(others) }),
      ...(!isPart && required && { required }),
      ...(!isPart && minProperties && { minProperties }),
    }
  }

  private reference(alias: string, how: How): Schema {
    const knockout = how.knockout && Buffer.from(how.knockout).toString('hex')
    const name = [alias, how.merge !== 'first' && how.merge, knockout].filter(Boolean).join('.')
    if (!this.definitions.has(name)) {
      // Entered first, so that the alias can refer to itself.
      this.definitions.set(name, {})
      this.definitions.set(name, this.value(this.aliases.get(alias) ?? {}, how))
    }
    return { $ref: `#/definitions/${name}` }
  }
}

interface How {
  readonly merge: Merge
  readonly knockout?: string | undefined
}

const WHOLE: How = { merge: 'first' }

/** One flat list of choices, without those that others cover. */
export function anyOf(schemas: readonly Schema[]): Schema {
  const flat = schemas.flatMap((schema): Schema[] =>
    Array.isArray(schema.anyOf) && Object.keys(schema).length === 1 ? schema.anyOf : [schema],
  )
  const choices = new Map(flat.map((schema) => [JSON.stringify(schema), schema]))
  if (choices.has('{}')) return {}
  if (flat.some((schema) => schema !== ALIAS && '$ref' in schema)) choices.delete(JSON.stringify(ALIAS))
  if (choices.has('{"type":"string"}')) for (const covered of [ALIAS, COMPUTED]) choices.delete(JSON.stringify(covered))
  const [only, ...others] = choices.values()
  return only && others.length === 0 ? only : { anyOf: [...choices.values()] }
}
