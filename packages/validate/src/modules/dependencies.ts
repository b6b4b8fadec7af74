import { PHash, type Value } from '@pupcat/types'
import type { ModuleFolder } from '../project/classify.ts'
import type { Project } from '../project/project.ts'

/** The modules that come with Puppet's agent. */
const VENDORED = /^(?:(?:augeas|cron|host|mount|selinux|sshkeys|yumrepo|zfs|zone)_core|scheduled_task)$/

/** An entry of a list of dependencies in `metadata.json`. */
export interface DeclaredDependency {
  /** `stdlib` for `puppetlabs/stdlib`. Undefined when the entry has no name. */
  readonly name: string | undefined
  readonly requirement: Value | undefined
  readonly isOptional: boolean
  /** The keys that lead to the entry in `metadata.json`. */
  readonly path: readonly Value[]
}

export function declaredDependencies(metadata: PHash): DeclaredDependency[] {
  // Puppet has no field for optional dependencies. SIMP's modules keep theirs in a section of their own.
  const lists = [['dependencies'], ['optional_dependencies'], ['simp', 'optional_dependencies']]
  return lists.flatMap((keys) => {
    const list = keys.reduce<Value | undefined>((value, key) => field(value, key), metadata)
    return (Array.isArray(list) ? list : []).map((entry, index) => {
      const name = field(entry, 'name')
      return {
        name: typeof name === 'string' ? name.replace(/^.*[-/]/, '') : undefined,
        requirement: field(entry, 'version_requirement') ?? undefined,
        isOptional: keys[0] !== 'dependencies',
        path: [...keys, index],
      }
    })
  })
}

export function field(value: Value | undefined, key: string): Value | undefined {
  return value instanceof PHash ? value.get(key) : undefined
}

export function isAvailable({ layout }: Project, module: string): boolean {
  return layout.moduleNames().includes(module) || VENDORED.test(module)
}

/** The modules that the code of one module, or of the environment, says it needs. */
export class Dependencies {
  readonly hasMetadata: boolean
  private readonly declared: DeclaredDependency[]

  constructor(
    private readonly project: Project,
    module: ModuleFolder | undefined,
  ) {
    const metadata = module && project.layout.module(module.name)?.metadata
    this.hasMetadata = metadata !== undefined
    this.declared = metadata ? declaredDependencies(metadata) : []
  }

  declares(module: string): boolean {
    return this.declared.some(({ name }) => name === module)
  }

  isOptional(module: string): boolean {
    return this.declared.some(({ name, isOptional }) => name === module && isOptional)
  }

  /** Those that `metadata.json` or the Puppetfile names, but that are not installed. */
  missing(): string[] {
    const names = new Set([
      ...this.declared.flatMap(({ name }) => name ?? []),
      ...(this.project.options.puppetfile?.modules ?? []),
    ])
    return [...names].filter((name) => !isAvailable(this.project, name))
  }
}
