import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { unpaired, withoutLineNumbers } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { Site } from '@pupcat/site'
import type { ValidationOptions } from '../options.ts'
import type { FoundProblem } from '../report.ts'
import { type BaselineEntry, readBaseline, writeBaseline } from './baseline-file.ts'

const DEFAULT_FILE = 'pupcat-baseline.json'

/** The old problems that a repository has accepted. */
export class Baseline {
  private constructor(
    readonly path: string,
    private readonly root: string,
    private entries: readonly BaselineEntry[],
  ) {}

  /** Undefined if there is none, and none is asked for. */
  static open({ config, compiler, settings: { root } }: Site, options: ValidationOptions): Baseline | undefined {
    if (options.baseline === null) return undefined
    const configured = config?.data.validate?.baseline
    const named = options.baseline ?? (configured && config?.path(configured, ['validate', 'baseline']))
    const path = compiler.confined(resolve(named ?? join(root, DEFAULT_FILE)))
    if (existsSync(path)) return new Baseline(path, root, readBaseline(path, compiler.limits))
    if (options.updateBaseline) return new Baseline(path, root, [])
    if (named === undefined) return undefined
    throw new PuppetError('BAD_CONFIG', `The baseline ${path} does not exist`, { hint: '--update-baseline writes it.' })
  }

  /** Replaces the entries of the files that this run checked, which `isCovered` tells, with `problems`. */
  update(problems: readonly FoundProblem[], isCovered: (file: string) => boolean): void {
    const found = problems.map((problem) => this.entryOf(problem))
    const subjects = new Set(found.flatMap(({ subject }) => subject ?? []))
    const kept = this.entries.filter((entry) => !this.isInScope(entry, isCovered) && !subjects.has(entry.subject ?? ''))
    this.entries = [...kept, ...found]
    writeBaseline(this.path, this.entries)
  }

  /** The problems that the baseline does not excuse, and how many entries no longer occur. An entry excuses one problem. */
  sift(
    problems: readonly FoundProblem[],
    isCovered: (file: string) => boolean,
  ): { added: FoundProblem[]; fixed: number } {
    const found = problems.map((problem) => ({ ...this.entryOf(problem), problem }))
    const what = ({ rule, severity, message }: BaselineEntry): string => [rule, severity, message].join('\0')
    const { gone, added } = unpaired(
      this.entries.filter((entry) => this.isInScope(entry, isCovered)),
      found,
      [
        (entry) => [what(entry), entry.file, entry.text].join('\0'),
        // The line was edited.
        (entry) => [what(entry), entry.file].join('\0'),
        // The line went to another file, or its file was renamed.
        (entry) => [what(entry), entry.text].join('\0'),
      ],
    )
    const subjectsOf = (entries: readonly BaselineEntry[]): Set<string | undefined> =>
      new Set(entries.flatMap(({ subject }) => subject ?? []))
    const [accepted, current] = [subjectsOf(this.entries), subjectsOf(found)]
    return {
      added: added.filter(({ subject }) => !accepted.has(subject)).map(({ problem }) => problem),
      fixed: gone.filter(({ subject }) => !current.has(subject)).length,
    }
  }

  private isInScope({ file }: BaselineEntry, isCovered: (file: string) => boolean): boolean {
    const path = resolve(dirname(this.path), file)
    return isCovered(path) || !existsSync(path)
  }

  private entryOf({ place, rule, severity, message, subject }: FoundProblem): BaselineEntry {
    const portable = (text: string): string => withoutLineNumbers(text).replaceAll(`${this.root}/`, '')
    // The excerpt has a data file's values masked, so the digest gives no secret away.
    const line = place.excerpt?.text.replace(/\s+/g, '') ?? ''
    return {
      file: relative(dirname(this.path), place.file),
      rule,
      severity,
      message: portable(message),
      text: createHash('sha256').update(line).digest('hex').slice(0, 8),
      subject: subject && portable(subject),
    }
  }
}
