import { type Place, PuppetError } from '@pupcat/diagnostics'
import { isWithin } from '@pupcat/loader'
import { type ModuleList, moduleNameOf, type Requirement, type Wanted } from './wanted.ts'

/** Gathers a file's entries. A faulty one is noted, and stops no other from being read. */
export class ListBuilder {
  forge: string | undefined = undefined
  private readonly modules: Wanted[] = []
  private readonly requirements: Requirement[] = []
  private readonly names = new Set<string>()
  private readonly errors: PuppetError[] = []
  private readonly warnings: PuppetError[] = []

  constructor(
    readonly file: string,
    public folder: string,
  ) {}

  /** Notes what `work` throws, at `place` unless it has a place of its own. */
  attempt(place: Place | undefined, work: () => void): void {
    try {
      work()
    } catch (error) {
      if (!(error instanceof PuppetError)) throw error
      error.place ??= place
      this.errors.push(error)
    }
  }

  warn(message: string, place: Place | undefined, hint?: string): void {
    this.warnings.push(new PuppetError('BAD_CONFIG', message, { place, hint }))
  }

  /** Counts a module as named, before its entry is known to be sound. */
  mention(title: string): void {
    this.names.add(moduleNameOf(title))
  }

  add(wanted: Wanted): void {
    const { name, path } = wanted
    const other = this.modules.find((one) => one.name === name || isWithin(path, one.path) || isWithin(one.path, path))
    if (other) {
      const message =
        other.name === name
          ? `The module '${name}' is listed twice`
          : `The folders of '${other.name}' and '${name}' lie one inside the other`
      throw new PuppetError('BAD_CONFIG', message, {
        related: other.place && [{ label: `'${other.name}' is listed here`, place: other.place }],
      })
    }
    this.modules.push(wanted)
  }

  require(requirement: Requirement): void {
    this.requirements.push(requirement)
  }

  finish(): ModuleList {
    const { file, folder, forge, modules, requirements, errors, warnings } = this
    return { file, folder, forge, modules, requirements, names: [...this.names], errors, warnings }
  }
}
