import type { Compiler } from '@pupcat/compiler'
import { locate } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import type { Config } from '../config/config.ts'
import { type Keys, listAt } from '../config/data-file.ts'
import { isPattern, namesLike } from '../nodes/patterns.ts'
import { classesLike, isClassName } from './class-names.ts'
import { type DeclaredNode, namesOfPair } from './declared-node.ts'

export interface Matrix {
  readonly nodes: ReadonlyMap<string, DeclaredNode>
  /** The patterns that match no class. */
  readonly idle: readonly { readonly pattern: string; readonly keys: Keys }[]
}

/** A node for each class on each system. Of two entries that make the same node, the later one wins. */
export function expandMatrix(config: Config, compiler: Compiler): Matrix {
  const nodes = new Map<string, DeclaredNode>()
  const idle: { pattern: string; keys: Keys }[] = []
  for (const [at, entry] of (config.data.matrix ?? []).entries()) {
    const written = listAt(config.values, 'matrix')[at]
    const keys = ['matrix', at, 'classes']
    const classes = [entry.classes].flat().flatMap((pattern) => {
      if (!isPattern(pattern) && !isClassName(pattern)) throw config.error(`'${pattern}' is not a class's name`, keys)
      const found = located(config, keys, () => classesLike(pattern, compiler))
      if (found.length === 0) idle.push({ pattern, keys })
      return found
    })
    const excepted = located(config, ['matrix', at, 'except'], () =>
      compiler.withinTimeLimit(() => [entry.except ?? []].flat().flatMap((pattern) => namesLike(pattern, classes))),
    )
    for (const className of classes.filter((name) => !excepted.includes(name))) {
      const rule = ruleFor(className, written)
      for (const os of [entry.os].flat()) {
        const { node, certname } = namesOfPair(className, os)
        nodes.set(node, {
          certname,
          rule,
          isClassified: true,
          facts: () => ({ os, place: () => config.place(['matrix', at, 'os']) }),
          complete: () => ({ nodeStatement: null }),
        })
      }
    }
  }
  return { nodes, idle }
}

/** `role::db::replica` and `site::roles::db::replica` are both the role `db::replica`. */
export function roleOf(className: string): string {
  return /(?:^|::)roles?::(.+)/.exec(className)?.[1] ?? className.replace(/^\w+::/, '')
}

function ruleFor(className: string, written: Value | undefined): PHash {
  const fill = (value: Value): Value => {
    if (Array.isArray(value)) return value.map(fill)
    if (value instanceof PHash) return value.mapEntries(fill)
    if (typeof value !== 'string') return value
    return value.replaceAll('%{class}', className).replaceAll('%{role}', roleOf(className))
  }
  return (written instanceof PHash ? written.mapEntries(fill) : new PHash()).set('classes', [className])
}

function located<T>(config: Config, keys: Keys, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw locate(error, config.place(keys))
  }
}
