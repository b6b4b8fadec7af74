import { posix } from 'node:path'
import { Source } from '@pupcat/diagnostics'
import { Parser } from '../../packages/ruby/src/direct/syntax/parse.ts'
import { erbToRuby } from '../../packages/ruby/src/erb.ts'
import type { Repository, RubyFile } from './corpus.ts'
import { type Gap, gapOf, isLibrary } from './gaps.ts'
import type { Knowledge } from './knowledge.ts'
import { type Usage, usageOf } from './uses.ts'

export interface Cause extends Gap {
  readonly file: RubyFile
  readonly line: number
}

export interface Verdict {
  readonly file: RubyFile
  /** Of the file and all that it requires. With none, it runs directly. */
  readonly causes: Cause[]
}

/** Judges each distinct file of some repositories. */
export class Survey {
  private readonly parser = new Parser()
  private readonly usages = new Map<string, Usage>()
  private readonly files: RubyFile[]
  /** By the name that `require` would find each under. */
  private readonly libraries: Map<string, RubyFile[]> = new Map()

  constructor(
    private readonly knowledge: Knowledge,
    repositories: readonly Repository[],
  ) {
    // Modules come first, so that a site's copy of a module's file is not taken for the site's own.
    const ordered = repositories.toSorted((a, b) => Number(a.isSite) - Number(b.isSite))
    this.files = ordered.flatMap(({ files }) => files)
    for (const file of this.files.filter(({ kind }) => kind !== 'template')) {
      const feature = file.path.slice(`${file.module}lib/`.length, -'.rb'.length)
      this.libraries.set(feature, [...(this.libraries.get(feature) ?? []), file])
    }
  }

  verdicts(): Verdict[] {
    const byText = new Map<string, Verdict>()
    for (const entry of this.files.filter(({ kind }) => kind !== 'helper')) {
      if (byText.has(entry.text)) continue
      const loaded = this.loadedBy(entry)
      const causes = this.causesIn(loaded, entry)
      byText.set(entry.text, { file: entry, causes })
      if (entry.kind === 'type') continue
      for (const helper of loaded.filter(({ kind, text }) => kind === 'helper' && !byText.has(text)))
        byText.set(helper.text, { file: helper, causes: causes.filter(({ file }) => file === helper) })
    }
    return [...byText.values()]
  }

  private causesIn(loaded: readonly RubyFile[], entry: RubyFile): Cause[] {
    const usages = loaded.map((file) => this.usage(file))
    const defines = (name: string): boolean =>
      usages.some(({ defined }) => defined.has(name)) || this.isDefinedNear(entry, name)
    const required = usages.flatMap(({ uses }) => uses.filter(({ kind }) => kind === 'require'))
    const features = required.map(({ name }) => name).filter(isLibrary)
    return loaded.flatMap((file) =>
      this.usage(file).uses.flatMap((use) => {
        if (entry.kind === 'type' && use.isDeferred) return []
        if (use.kind === 'require' && this.resolve(use.name, file)) return []
        const gap = gapOf(use, { isTemplate: file.kind === 'template', features, defines }, this.knowledge)
        return gap ? [{ ...gap, file, line: use.line }] : []
      }),
    )
  }

  /** Old functions of one module share what any of them defines. */
  private isDefinedNear({ repository, module, text }: RubyFile, name: string): boolean {
    if (!text.includes('newfunction')) return false
    return repository.files.some(
      (file) => file.module === module && file.kind === 'function' && this.usage(file).defined.has(name),
    )
  }

  /** The file itself, and all that it requires, however indirectly. */
  private loadedBy(entry: RubyFile): RubyFile[] {
    const loaded = new Set([entry])
    for (const file of loaded) {
      for (const use of this.usage(file).uses) {
        const isRun = use.kind === 'require' && !(entry.kind === 'type' && use.isDeferred)
        const required = isRun ? this.resolve(use.name, file) : undefined
        if (required) loaded.add(required)
      }
    }
    return [...loaded]
  }

  private resolve(feature: string, from: RubyFile): RubyFile | undefined {
    const beside = `${posix.join(posix.dirname(from.path), feature)}.rb`
    const relative = feature.startsWith('./') && from.repository.files.find(({ path }) => path === beside)
    if (relative) return relative
    const candidates = this.libraries.get(posix.normalize(feature).replace(/^(?:\.*\/)+(?:.*lib\/)?/, '')) ?? []
    return candidates.find(({ repository }) => repository === from.repository) ?? candidates[0]
  }

  private usage({ kind, text }: RubyFile): Usage {
    const usage =
      this.usages.get(text) ??
      usageOf(this.parser.parse(kind === 'template' ? erbToRuby(new Source(null, text)) : text, []))
    this.usages.set(text, usage)
    return usage
  }
}
