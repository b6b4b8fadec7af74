import type { Change, Condition } from '../../augeas/commands.ts'
import { AugeasError } from '../../augeas/scanner.ts'
import { type Augtool, type AugtoolResult, type AugtoolRun, command } from './augtool.ts'
import { conditionHolds } from './condition.ts'
import { changeScript, type LensByFile, loadScript, presenceScript, saveScript } from './scripts.ts'

/** Some files as Augeas has loaded them. Each method is a run of its own, so none changes what the next sees. */
export class Tree {
  constructor(
    private readonly augtool: Augtool,
    private readonly lensByFile: LensByFile,
    private readonly given: Pick<AugtoolRun, 'files' | 'lenses'>,
  ) {}

  holds(condition: Condition): boolean {
    return conditionHolds(condition, checked(this.run([command('match', condition.path)])).output)
  }

  /** The files' texts after the changes. One that they remove, or that never existed, is undefined. */
  changed(changes: readonly Change[]): Map<string, string | undefined> {
    const first = this.save(changes)
    const { output, files } = first.failure === undefined ? first : checked(this.save(this.workable(changes)))
    const hasTree = Array.from(output.matchAll(/^ {2}(no|\d+) match(?:es)?$/gm), ([, count]) => count !== 'no')
    const isRemoved = (index: number): boolean => hasTree[index] === true && !hasTree[index + files.size]
    return new Map(Array.from(files, ([path, text], index) => [path, isRemoved(index) ? undefined : text]))
  }

  private save(changes: readonly Change[]): AugtoolResult {
    const presence = presenceScript(this.lensByFile)
    return this.run([...presence, ...changeScript(changes), ...presence, ...saveScript(this.lensByFile)])
  }

  /** An agent never learns that a `set` failed, as on a path with several nodes, and goes on. It stops at any other. */
  private workable(changes: readonly Change[]): Change[] {
    checked(this.run([]))
    const kept: Change[] = []
    for (const change of changes) {
      const result = this.run(changeScript([...kept, change]))
      if (result.failure === undefined) kept.push(change)
      else if (change.command !== 'set') checked(result, `${change.command} ${change.args.join(' ')}: `)
    }
    return kept
  }

  private run(script: readonly string[]): AugtoolResult {
    return this.augtool.run({ ...this.given, script: [...loadScript(this.lensByFile), ...script], autoload: false })
  }
}

/** Throws an AugeasError, on one line, if a command failed. */
export function checked(result: AugtoolResult, subject = ''): AugtoolResult {
  const { failure, output } = result
  if (failure === undefined) return result
  // After a failed save, `errors` tells which file and why. Its later lines quote the file.
  const details = failure.includes('saving failed') ? /^Error in .*\n.*/m.exec(output)?.[0] : undefined
  const reason = details === undefined ? failure.replace(/^error: /gm, '') : `Save failed. ${details}`
  throw new AugeasError(subject + reason.replace(/:?\s*\n\s*/g, ': '))
}
