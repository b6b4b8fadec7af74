import type { PuppetError } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import { LOOKUP_OPTIONS } from '../search/lookup-options.ts'
import { findFault } from './faults.ts'

/** A parsed file. Its private fields are filled on first use, from `data` alone. */
export class DataFile {
  private classes: Set<string> | undefined = undefined
  private knownToBeSound: boolean | undefined = undefined
  private readonly interpolates = new Map<Value[] | PHash, boolean>()
  private modules: Set<string | undefined> | undefined = undefined

  /** `data` belongs to the environment. Each node that reads the file is told `warning`. */
  constructor(
    readonly data: PHash,
    readonly warning: string | undefined,
    /** The error that `strict` would make of the warning. */
    readonly strictError?: PuppetError,
  ) {}

  /** Whether none of its values holds a symbol or would be refused. */
  get isSound(): boolean {
    this.knownToBeSound ??= findFault(this.data) === undefined
    return this.knownToBeSound
  }

  /** Whether some key is `className::` and one more name. */
  hasKeysOf(className: string): boolean {
    if (!this.classes) {
      this.classes = new Set()
      for (const key of this.data.keys()) if (typeof key === 'string') this.classes.add(ownerOf(key))
    }
    return this.classes.has(className)
  }

  /** Whether there is a `%{` anywhere in one of this file's own values. */
  hasInterpolation(value: Value): boolean {
    if (typeof value === 'string') return value.includes('%{')
    if (!Array.isArray(value) && !(value instanceof PHash)) return false
    let known = this.interpolates.get(value)
    if (known === undefined) {
      known = Array.isArray(value)
        ? value.some((item) => this.hasInterpolation(item))
        : value.some((item, key) => this.hasInterpolation(key) || this.hasInterpolation(item))
      this.interpolates.set(value, known)
    }
    return known
  }

  hasOnlyKeysOf(moduleName: string): boolean {
    this.modules ??= new Set([...this.data.keys()].filter((key) => key !== LOOKUP_OPTIONS).map(moduleOf))
    return this.modules.size === (this.modules.has(moduleName) ? 1 : 0)
  }
}

export function isModuleKey(key: unknown, moduleName: string): boolean {
  return typeof key === 'string' && (key.startsWith(`${moduleName}::`) || key === LOOKUP_OPTIONS)
}

function moduleOf(key: Value): string | undefined {
  return typeof key === 'string' && key.includes('::') ? key.slice(0, key.indexOf('::')) : undefined
}

function ownerOf(key: string): string {
  return key.slice(0, Math.max(key.lastIndexOf('::'), 0))
}
