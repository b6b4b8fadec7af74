import type { ResourceView } from '@pupcat/catalog'
import { PuppetError } from '@pupcat/diagnostics'
import { isDeferredAttribute } from '../../attributes.ts'
import { AugeasError } from '../../augeas/scanner.ts'
import { type AugeasEditor, likelyPath } from '../augeas/editor.ts'
import { isOn, Unpreviewable, Unwritable } from '../content.ts'
import { pathOf } from '../declared.ts'
import type { Entry, Machine, Text } from '../machine/machine.ts'
import { hasSecret, type Redaction } from '../redaction.ts'
import { editLine } from './file-line.ts'
import { editIni } from './ini-setting.ts'

/** Whether the resource changes a file in place. */
export function isEdit({ type }: ResourceView): boolean {
  return type === 'File_line' || type === 'Ini_setting' || type === 'Augeas'
}

/** What one resource did to one file. A text is undefined where there is no file, or none that is known. */
export interface EditStep {
  readonly resource: ResourceView
  readonly path: string
  readonly before?: Text | undefined
  readonly after?: Text | undefined
  /** Why it was not previewed, or why the agent would fail on it. The step has no texts then. */
  readonly unknown?: string | undefined
  readonly problem?: string | undefined
}

/** Does to a machine what `file_line`, `ini_setting` and `augeas` resources do. Without a base, it only lists them. */
export class Edits {
  readonly steps: EditStep[] = []

  constructor(
    private readonly machine: Machine,
    private readonly augeas: AugeasEditor | undefined,
    private readonly redaction: Redaction,
  ) {}

  apply(resource: ResourceView): void {
    try {
      const deferred = [...resource.parameters.keys()].find((name) => isDeferredAttribute(resource, name))
      if (deferred) throw new Unpreviewable(`${deferred} is Deferred`)
      if (!this.augeas) throw new Unpreviewable('it edits the file in place, which --base previews')
      if (isOn(resource, 'refreshonly')) throw new Unpreviewable('it edits the file only when it is refreshed')
      const texts = resource.type === 'Augeas' ? this.augeas.edit(resource, this.machine) : this.edited(resource)
      for (const [path, text] of texts) this.save(resource, this.machine.open(path, resource), text)
    } catch (error) {
      const isFault = error instanceof Unwritable || error instanceof AugeasError || isBadPattern(error)
      if (!isFault && !(error instanceof Unpreviewable)) throw error
      const entry = this.machine.open(this.pathOf(resource), resource)
      const reason =
        isFault && hasSecret(resource) ? 'it fails, for a reason that could reveal a secret' : error.message
      entry[isFault ? 'problems' : 'unknown'].push(`${resource.ref}: ${reason}`)
      this.steps.push({ resource, path: entry.path, [isFault ? 'problem' : 'unknown']: reason })
    }
  }

  private edited(resource: ResourceView): Map<string, string | undefined> {
    const path = this.pathOf(resource)
    const text = this.machine.textOf(path)?.clear
    const kind = this.machine.kindOf(path)
    if (kind === 'directory') throw new Unwritable(resource, `${path} is a folder`)
    const isDeclared = this.machine.behind(path)?.resources.some((other) => !isEdit(other))
    if (text === undefined && kind === 'file' && isDeclared)
      throw new Unpreviewable('the text that it edits is not known')
    if (resource.type === 'Ini_setting') {
      const edited = editIni(resource, text ?? '') ?? text
      return new Map(edited === undefined ? [] : [[path, edited]])
    }
    // An agent would fail, unless a package brings the file first.
    if (text === undefined) throw new Unpreviewable('the base has no such file')
    return new Map([[path, editLine(resource, text)]])
  }

  private save(resource: ResourceView, entry: Entry, text: string | undefined): void {
    const before = entry.text
    entry.kind = text === undefined ? 'absent' : 'file'
    entry.text = text === undefined ? undefined : this.redaction.edited(resource, before, text)
    this.steps.push({ resource, path: entry.path, before, after: entry.text })
  }

  private pathOf(resource: ResourceView): string {
    return resource.type === 'Augeas' ? likelyPath(resource, this.machine) : pathOf(resource)
  }
}

function isBadPattern(error: unknown): error is PuppetError {
  return error instanceof PuppetError && error.code === 'BAD_REGEXP'
}
