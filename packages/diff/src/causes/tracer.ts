import { servedPath } from '@pupcat/check'
import { lazy } from '@pupcat/types'
import type { ChangeDetail, ResourceChange } from '../compare/change.ts'
import type { ComparedResource } from '../compare/compared.ts'
import type { DiffCause } from '../effects/effect.ts'
import type { Trace } from '../effects/node-effects.ts'
import type { CodeEdits } from './code-edits.ts'
import { isDataFile } from './data-edits.ts'
import { likeliest } from './edit.ts'
import { Findings, type ReadFile } from './findings.ts'
import type { NodeSide } from './node-side.ts'
import { Slice } from './slice.ts'

/** Finds the edits behind one node's changes. */
export class Tracer {
  private readonly filesRead = lazy((): ReadFile[] => {
    const all = [this.before, this.after].flatMap(({ code, filesRead }) =>
      filesRead.map((path): ReadFile => [code, path]),
    )
    return [...new Map(all.map((file) => [this.code.newPath(...file), file])).values()]
  })
  private readonly dataFiles = lazy(() => this.filesRead().filter(([, path]) => isDataFile(path)))
  private readonly editedFiles = lazy(() => this.filesRead().filter((file) => this.code.isEdited(...file)))

  /** `onlyFilesDiffer` says that the node had the same settings, facts and classes on both sides. */
  constructor(
    private readonly code: CodeEdits,
    private readonly before: NodeSide,
    private readonly after: NodeSide,
    private readonly onlyFilesDiffer: boolean,
  ) {}

  trace(shown: ResourceChange, parts: readonly ComparedResource[]): Trace {
    const served = parts
      .flatMap(({ change }) => (change.kind === 'changed' ? change.details : []))
      .flatMap((detail) => this.servedFile(detail))
    // A new file's fragments are there for the reason that the file is.
    const asked = shown.kind === 'changed' ? parts : parts.slice(0, 1)
    let findings = this.slice(asked, false)
    if (findings.size + served.length === 0) findings = this.slice(asked, true)
    if (findings.size + served.length > 0)
      return { causes: [...served, ...likeliest(findings.edits, shown)], via: findings.via, isTraced: true }
    const causes = this.throughDeclarers(shown, asked)
    if (causes.length === 0 && this.onlyFilesDiffer) this.addOnlyEdit(findings)
    return { causes: [...causes, ...likeliest(findings.edits, shown)], via: findings.via, isTraced: false }
  }

  /** Ruby may hand parameters on unseen. An edit behind any of them counts if its words show in the change. */
  private throughDeclarers(shown: ResourceChange, parts: readonly ComparedResource[]): DiffCause[] {
    const findings = new Findings(this.code, this.dataFiles)
    const slice = new Slice([this.after, this.before], findings, false)
    for (const { resource, after } of parts) {
      const own = (after ? this.after : this.before).resource(resource.ref)
      if (own) slice.declarers(own)
    }
    return likeliest(findings.edits, shown, true)
  }

  private slice(parts: readonly ComparedResource[], followsGuards: boolean): Findings {
    const findings = new Findings(this.code, this.dataFiles)
    const sides = [this.after, this.before]
    const slice = new Slice(sides, findings, followsGuards)
    for (const { change, resource } of parts) {
      const names = change.kind === 'changed' ? change.details.map(({ name }) => name) : []
      for (const name of names) slice.parameter(resource.ref, name)
      for (const side of sides) {
        const own = side.resource(resource.ref)
        if (!own) continue
        // With the same parameters in its code, a resource may still differ because other code declares it.
        if (change.kind !== 'changed' || followsGuards) slice.declaration(side, own)
        if (!names.includes('before') && !names.includes('notify')) continue
        for (const { source, place } of side.catalog.arrows())
          if (source === own) slice.construct(side, place, undefined, followsGuards)
      }
    }
    return findings
  }

  /** Where no way through the code leads to an edit, but the node read only one edited file, that must be the cause. */
  private addOnlyEdit(findings: Findings): void {
    const [only, ...others] = this.editedFiles()
    if (!only || others.length > 0) return
    if (isDataFile(only[1])) findings.dataFile(...only, '*')
    if (findings.size === 0) findings.file(...only)
  }

  private servedFile({ aspect, name, lines }: ChangeDetail): DiffCause[] {
    const [oldPath, path] = [this.before, this.after].map(({ code }) =>
      aspect === 'source' ? servedPath(name, code.layout) : undefined,
    )
    if (path === undefined) return []
    const { layout } = this.after.code
    // The file may be the same as ever, and only the resource's `source` be new.
    if (oldPath && this.before.code.layout.answers.to(`content ${oldPath}`) === layout.answers.to(`content ${path}`))
      return []
    const start = /\+(\d+)/.exec(lines?.[0]?.startsWith('@') ? lines[0] : '')?.[1]
    const line = start && lines ? Number(start) + lines.findIndex((text) => /^[-+]/.test(text)) - 1 : undefined
    return [{ kind: 'file', file: this.code.showPath(path, layout), line }]
  }
}
