import type { Resource } from '@pupcat/catalog'
import { PHash } from '@pupcat/types'

/** References, such as `File[/a]`. */
export interface CoverageData {
  readonly declared: readonly string[]
  readonly touched: readonly string[]
  /** The classes and defines that examples declare, which do not count. */
  readonly underTest: readonly string[]
}

export interface ModuleUnderTest {
  readonly name: string
  /** Its folder of manifests, with a final slash. */
  readonly manifests: string
}

const IN_EVERY_CATALOG = ['Stage[main]', 'Class[Settings]', 'Class[main]', 'Node[default]']

/** The resources that the module under test declared, and those that a matcher named. */
export class Coverage {
  private readonly declared = new Set<string>()
  private readonly touched = new Set<string>()
  private readonly underTest = new Set<string>()

  /** With no `module`, as for a host, every resource counts. */
  add(resources: readonly Resource[], module: ModuleUnderTest | undefined): void {
    for (const { type, title, place, ref } of resources) {
      const isOthersClass = module && type === 'Class' && title.split('::', 1)[0]?.toLowerCase() !== module.name
      const isOthersFile = module && place && !place.file?.startsWith(module.manifests)
      if (!isOthersClass && !isOthersFile) this.declared.add(ref)
    }
  }

  leaveOut(ref: string): void {
    this.underTest.add(ref)
  }

  touch(ref: string): void {
    this.touched.add(ref)
  }

  /** Whether each resource was touched. */
  results(): PHash {
    const counted = [...this.declared].filter((ref) => !this.underTest.has(ref) && !IN_EVERY_CATALOG.includes(ref))
    return new PHash(counted.map((ref) => [ref, this.touched.has(ref)]))
  }

  /** What has been added since the last call, for another thread to `merge`. */
  take(): CoverageData {
    const data = { declared: [...this.declared], touched: [...this.touched], underTest: [...this.underTest] }
    for (const set of [this.declared, this.touched, this.underTest]) set.clear()
    return data
  }

  merge(data: CoverageData): void {
    for (const part of ['declared', 'touched', 'underTest'] as const) for (const ref of data[part]) this[part].add(ref)
  }
}
