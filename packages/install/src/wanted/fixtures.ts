import { dirname, join, resolve } from 'node:path'
import { type Place, PuppetError, type Source } from '@pupcat/diagnostics'
import { serverVersion } from '@pupcat/evaluator'
import { parseYaml, placeInData } from '@pupcat/loader'
import { PHash, SemVer, SemVerRange, stringify, type Value } from '@pupcat/types'
import { forgeSlug, gitRef, gitUrl, httpUrl, versionRange } from './checks.ts'
import type { ListBuilder } from './list-builder.ts'
import type { ListSandbox } from './sandbox.ts'
import { moduleNameOf, type Origin } from './wanted.ts'

const SECTIONS = ['symlinks', 'repositories', 'forge_modules'] as const

/** An entry's `repo`, `ref` and so on, over the defaults of its section. */
type Fields = Readonly<Record<string, string | undefined>>

/** Reads a `.fixtures.yml` as puppetlabs_spec_helper does. */
export class FixturesReader {
  private readonly base: string

  constructor(
    private readonly source: Source,
    private readonly list: ListBuilder,
    private readonly sandbox: ListSandbox,
  ) {
    this.base = dirname(list.file)
  }

  read(): void {
    const { source, list } = this
    const document = parseYaml(source, { lenient: true })
    if (document !== null && !(document instanceof PHash && document.has('fixtures'))) {
      throw new PuppetError('BAD_CONFIG', "The file has no 'fixtures'")
    }
    for (const section of SECTIONS) {
      const defaults = fieldsOf(valueAt(document, ['defaults', section]))
      for (const [name, entry] of this.entriesOf(document, section)) {
        const place = placeInData(source, ['fixtures', section, name])
        const own = typeof entry === 'string' ? { repo: entry } : entry instanceof PHash && fieldsOf(entry)
        if (own) list.attempt(place, () => this.add(section, stringify(name), { ...defaults, ...own }, place))
      }
    }
  }

  private entriesOf(document: Value, section: string): [Value, Value][] {
    const entries = valueAt(document, ['fixtures', section])
    if (entries === null || entries instanceof PHash) return entries?.entries() ?? []
    throw new PuppetError('BAD_CONFIG', `'${section}' must map names to their sources`, {
      place: placeInData(this.source, ['fixtures', section]),
    })
  }

  private add(section: (typeof SECTIONS)[number], key: string, fields: Fields, place: Place | undefined): void {
    const { list, base } = this
    if (!this.suitsPuppet(fields.puppet_version)) return
    list.mention(key)
    if (!/^\w[\w.-]*$/.test(key)) throw new PuppetError('BAD_CONFIG', `'${key}' is not the name of a folder`)
    if (fields.repo === undefined) throw new PuppetError('BAD_CONFIG', `The fixture '${key}' has no 'repo'`)
    const repo = this.interpolated(fields.repo)
    if (section === 'forge_modules') {
      // `puppet module install` fetches these, so neither the key nor `target` says where they go.
      const name = moduleNameOf(repo)
      list.add({ name, path: join(list.folder, name), origin: fromForge(repo, fields), place })
      return
    }
    const folder = fields.target === undefined ? list.folder : resolve(base, this.interpolated(fields.target))
    const origin: Origin =
      section === 'symlinks' ? { kind: 'link', target: resolve(folder, repo) } : fromGit(repo, fields, base)
    if (origin.kind === 'git' && fields.flags) list.warn(`The 'flags' of '${key}' are not passed to git`, place)
    list.add({ name: key, path: join(folder, key), origin, place })
  }

  private suitsPuppet(range: string | undefined): boolean {
    const version = SemVer.parse(serverVersion(this.sandbox.settings.evaluator))
    return range === undefined || SemVerRange.parse(versionRange(range)).includes(version)
  }

  /** A source is the inside of a Ruby string. Nearly all use nothing but `source_dir`, which needs no Ruby. */
  private interpolated(text: string): string {
    const sourceDirectory = /#\{source_dir\}|\$\{PWD\}/g
    if (!text.replace(sourceDirectory, '').includes('#{')) return text.replace(sourceDirectory, () => this.base)
    const template = `<% source_dir = @directory %><%= "${text.replaceAll('%>', '%%>')}" %>`
    const rendered = this.sandbox.render(template, { directory: this.base })
    if (!rendered.problem) return rendered.text
    throw new PuppetError(rendered.problem.code, `Could not evaluate "${text}": ${rendered.problem.message}`)
  }
}

function fromForge(title: string, { ref, tag, flags }: Fields): Origin {
  const version = ref ?? tag
  const forge = /--module_repository[= ]["']?([^\s"']+)/.exec(flags ?? '')?.[1]
  return {
    kind: 'forge',
    slug: forgeSlug(title),
    version: version === undefined ? 'present' : versionRange(version),
    forge: forge && httpUrl(forge, 'The Forge'),
  }
}

function fromGit(url: string, { scm = 'git', ref, tag, branch, subdir }: Fields, base: string): Origin {
  if (scm !== 'git') return { kind: 'unsupported', what: scm }
  const refs = [gitRef(ref ?? tag ?? branch ?? 'HEAD')]
  return { kind: 'git', url: gitUrl(url, base), followsControlBranch: false, refs, subdirectory: subdir }
}

function valueAt(value: Value, keys: readonly string[]): Value {
  return keys.reduce<Value>((outer, key) => (outer instanceof PHash ? (outer.get(key) ?? null) : null), value)
}

function fieldsOf(value: Value): Fields {
  const entries = value instanceof PHash ? value.entries().filter(([, field]) => field !== null) : []
  return Object.fromEntries(entries.map(([key, field]) => [stringify(key), stringify(field)]))
}
