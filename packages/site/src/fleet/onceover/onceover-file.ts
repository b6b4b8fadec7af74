import { basename, extname, resolve } from 'node:path'
import { type Place, PuppetError, Source } from '@pupcat/diagnostics'
import type { FunctionStub } from '@pupcat/evaluator'
import { decodeUserText, type Layout, parseYaml, placeInData } from '@pupcat/loader'
import { deepCopy, PHash } from '@pupcat/types'
import * as z from 'zod/mini'
import { checkedData, entriesAt, type Keys } from '../../config/data-file.ts'

export const ONCEOVER_FILE = 'spec/onceover.yaml'

type OnceoverData = z.infer<ReturnType<typeof onceoverSchema>>
export type Members = z.infer<ReturnType<typeof membersSchema>>

function membersSchema() {
  const subtraction = z.object({ include: z.string(), exclude: z.string() })
  return z.union([z.string(), z.array(z.string()), subtraction], "must be a list, or have 'include' and 'exclude'")
}

/** Other keys are onceover's own business. */
function onceoverSchema() {
  const names = z.optional(z.array(z.string()))
  const groups = z.optional(z.record(z.string(), z.nullable(membersSchema())))
  const test = z.object({ classes: membersSchema(), tests: z.nullish(z.string()) })
  const text = z.nullish(z.string())
  return z.object({
    classes: names,
    nodes: names,
    class_groups: groups,
    node_groups: groups,
    test_matrix: z.array(z.record(z.string(), test)),
    functions: z.optional(z.record(z.string(), z.object({}))),
    before: z.optional(z.array(z.unknown())),
    opts: z.optional(z.object({ facts_dir: text, facts_dirs: names, facts_files: names, manifest: text })),
  })
}

/** `spec/onceover.yaml` and the files beside it. It reads them as the code would, so the sandbox holds for its paths. */
export class OnceoverFile {
  readonly data: OnceoverData
  /** Its function mocks. */
  readonly stubs: ReadonlyMap<string, FunctionStub>
  private readonly source: Source

  private constructor(
    private readonly layout: Layout,
    path: string,
    bytes: Uint8Array,
  ) {
    this.source = new Source(path, decodeUserText(bytes))
    const parsed = parseYaml(this.source, { lenient: true, limits: layout.limits })
    const values = parsed instanceof PHash ? parsed : new PHash()
    // The keys of `opts` are Ruby's symbols.
    values.set('opts', new PHash(entriesAt(values, 'opts').map(([key, value]) => [key.replace(/^:/, ''), value])))
    this.data = checkedData(this.source, values, onceoverSchema())
    this.stubs = new Map(
      entriesAt(values, 'functions').map(([name, mock]) => {
        const result = (mock instanceof PHash ? mock.get('returns') : undefined) ?? null
        return [name, () => deepCopy(result)]
      }),
    )
  }

  static read(layout: Layout): OnceoverFile | undefined {
    const path = `${layout.directory}/${ONCEOVER_FILE}`
    const bytes = layout.files.bytes(path)
    return bytes && new OnceoverFile(layout, path, bytes)
  }

  /** The path of the repository's own fact set of this name. */
  factSet(name: string): string | undefined {
    const { facts_dir, facts_dirs = [facts_dir ?? 'spec/factsets'], facts_files } = this.data.opts ?? {}
    const patterns = facts_files ?? facts_dirs.map((folder) => `${folder}/*.json`)
    return patterns
      .flatMap((pattern) => this.layout.files.glob(pattern, this.layout.directory))
      .find((path) => basename(path, extname(path)) === name)
  }

  /** The site manifest, which onceover runs only where it or `environment.conf` names one, and the pre-conditions. */
  manifests(): Source[] {
    const { layout } = this
    const { files, directory } = layout
    const named = this.data.opts?.manifest
    const isChosen = layout.options.manifest !== undefined || (!named && layout.environmentSettings.has('manifest'))
    const filesOf = (path: string): string[] =>
      files.kind(path) === 'directory' ? files.glob('**/*.pp', path) : [path]
    const site = isChosen ? layout.siteManifests() : named ? filesOf(resolve(directory, named)) : []
    return [...site, ...files.glob('spec/pre_conditions/*.pp', directory)].map((path) => layout.code(path))
  }

  place(keys: Keys): Place {
    return placeInData(this.source, keys) ?? this.source.placeOfLine(1)
  }

  error(message: string, keys: Keys, hint?: string): PuppetError {
    return new PuppetError('BAD_CONFIG', `${this.source.file}: ${message}`, { place: this.place(keys), hint })
  }
}
