import { type Input, splitInput } from '@pupcat/loader'
import type { Reach } from '@pupcat/site'
import type { DiskPaths } from './disk-paths.ts'

export type KeyUse = 'unasked' | 'overridden' | 'used'

/** What the nodes of a fleet reach between them. Add all nodes before asking. */
export class FleetUsage {
  private readonly inputs = new Set<Input>()
  private readonly ran = { class: new Set<string>(), define: new Set<string>(), function: new Set<string>() }
  /** These four are by real path. */
  private readonly read = new Set<string>()
  private readonly lookedFor = new Set<string>()
  private readonly givenByHiera = new Set<string>()
  /** Of the keys that are followed, those that no node has used yet. */
  private readonly unusedKeys = new Map<string, Map<string, KeyUse>>()

  constructor(private readonly disk: DiskPaths) {}

  /** Comes before the nodes are added. */
  followKeys(path: string, keys: readonly string[]): void {
    this.unusedKeys.set(this.real(path), new Map(keys.map((key) => [key, 'unasked'])))
  }

  add({ inputs, classes, defines, functions, keys, dataFiles, found }: Reach): void {
    for (const input of inputs) if (!this.inputs.has(input)) this.addInput(input)
    for (const name of classes) this.ran.class.add(name)
    for (const name of defines) this.ran.define.add(name)
    for (const name of functions) this.ran.function.add(name)
    for (const [path, given] of found) {
      const unused = this.unusedKeys.get(this.real(path))
      if (unused) for (const key of given) unused.delete(key)
    }
    const asked = new Set(keys)
    for (const path of dataFiles) {
      const real = this.real(path)
      this.givenByHiera.add(real)
      const unused = this.unusedKeys.get(real)
      if (!unused) continue
      for (const key of unused.keys()) if (asked.has(key)) unused.set(key, 'overridden')
    }
  }

  hasRun(kind: 'class' | 'define' | 'function', name: string): boolean {
    return this.ran[kind].has(name)
  }

  /** Whether some node read all of the file, which Hiera's own backends do not. */
  hasRead(path: string): boolean {
    return this.read.has(this.real(path))
  }

  hasLookedFor(path: string): boolean {
    return this.lookedFor.has(this.real(path))
  }

  isInSomeHierarchy(path: string): boolean {
    return this.givenByHiera.has(this.real(path))
  }

  useOf(path: string, key: string): KeyUse {
    return this.unusedKeys.get(this.real(path))?.get(key) ?? 'used'
  }

  private addInput(input: Input): void {
    this.inputs.add(input)
    const [question, subject] = splitInput(input)
    if (!subject.startsWith('/')) return
    if (question === 'content') this.read.add(this.real(subject))
    if (question === 'content' || question === 'kind') this.lookedFor.add(this.real(subject))
  }

  private real(path: string): string {
    return this.disk.real(this.disk.mapped(path))
  }
}
