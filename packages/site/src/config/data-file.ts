import { checkOptions } from '@pupcat/compiler'
import { locate, type Source } from '@pupcat/diagnostics'
import { placeInData } from '@pupcat/loader'
import { PFloat, PHash, stringify, type Value } from '@pupcat/types'
import type * as z from 'zod/mini'

/** The way to a part of a YAML file. */
export type Keys = readonly (string | number)[]

/** The `values` of a YAML file as plain data that fits `schema`. An error names the line. */
export function checkedData<T>(source: Source, values: PHash, schema: z.ZodMiniType<T>): T {
  // A section whose entries are all commented out is as good as none.
  const data = plain(new PHash([...values.entries()].filter(([, section]) => section !== null)))
  try {
    return checkOptions(schema, data, String(source.file))
  } catch (error) {
    const issue = schema.safeParse(data).error?.issues[0]
    const keys = [...(issue?.path ?? []), ...(issue?.code === 'unrecognized_keys' ? issue.keys : [])]
    const steps = keys.map((key) => (typeof key === 'number' ? key : String(key)))
    throw locate(error, placeInData(source, steps))
  }
}

function plain(value: Value): unknown {
  if (Array.isArray(value)) return value.map(plain)
  if (value instanceof PFloat) return value.value
  if (!(value instanceof PHash)) return value
  return Object.fromEntries(Array.from(value.entries(), ([key, item]) => [stringify(key), plain(item)]))
}

/** The hash at `key`, which the schema has vouched for. */
export function hashAt(parent: Value | undefined, key: string): PHash | undefined {
  const hash = parent instanceof PHash ? parent.get(key) : undefined
  return hash instanceof PHash ? hash : undefined
}

export function entriesAt(parent: Value | undefined, key: string): [string, Value][] {
  return Array.from(hashAt(parent, key)?.entries() ?? [], ([name, value]) => [stringify(name), value])
}

export function listAt(parent: PHash, key: string): Value[] {
  const list = parent.get(key)
  return Array.isArray(list) ? list : []
}
