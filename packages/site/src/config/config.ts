import { dirname, resolve } from 'node:path'
import { type Constraint, readConstraints } from '@pupcat/check'
import { checkNodeName, isInside } from '@pupcat/compiler'
import { locate, type Place, PuppetError, Source } from '@pupcat/diagnostics'
import { parseYaml, placeInData } from '@pupcat/loader'
import { PHash, stringify } from '@pupcat/types'
import { checkedData, type Keys } from './data-file.ts'
import { NodeRules } from './node-rules.ts'
import { CONFIG_VERSION, type ConfigData, configSchema } from './schema.ts'

/** A `pupcat.yaml` as plain data, which workers can be sent. */
export interface ConfigFile {
  readonly path: string
  readonly text: string
  /** The repository, which none of its paths may leave. */
  readonly root: string
}

/** What people may try to set, and the flag that they need instead. */
const GRANTS: readonly (readonly [key: RegExp, flag: string])[] = [
  [/^allow.?read$/i, '--allow-read'],
  [/^allow.?exec$/i, '--allow-exec'],
  [/^(enc|external.?nodes)$/i, '--enc'],
  [/^puppetdb/i, '--puppetdb'],
  [/^eyaml.?key$/i, '--eyaml-key'],
  [/^limits?$/i, '--limit'],
]

const WHY_NOT = 'The file is part of the code under test, so it cannot widen what that code may do.'

/** A `pupcat.yaml` that has been checked. */
export class Config {
  readonly data: ConfigData
  /** The same as Puppet values, for facts and stubs, where `1.0` and the order of keys matter. */
  readonly values: PHash
  readonly rules: NodeRules
  readonly constraints: readonly Constraint[]
  /** Where snapshots go, if the file says. */
  readonly snapshotDirectory: string | undefined
  private readonly source: Source

  constructor(readonly file: ConfigFile) {
    this.source = new Source(file.path, file.text)
    const values = parseYaml(this.source, { lenient: true })
    this.values = values instanceof PHash ? values : new PHash()
    this.checkVersion()
    this.refuseGrants()
    this.data = checkedData(this.source, this.values, configSchema())
    this.checkNodeNames()
    this.rules = new NodeRules(this.values)
    this.constraints = this.data.constraints ? readConstraints(this.source) : []
    const snapshots = this.data.snapshot?.directory
    this.snapshotDirectory = snapshots && this.path(snapshots, ['snapshot', 'directory'])
  }

  /** The absolute form of a path that is written at `keys`. It must stay inside the repository. */
  path(written: string, keys: Keys): string {
    const path = resolve(dirname(this.file.path), written)
    if (isInside(path, this.file.root)) return path
    throw new PuppetError('NOT_ALLOWED', `${this.file.path}: the path ${written} leads outside ${this.file.root}`, {
      place: placeInData(this.source, keys),
      hint: `${WHY_NOT} Give the path with a flag.`,
    })
  }

  place(keys: Keys): Place {
    return placeInData(this.source, keys) ?? this.source.placeOfLine(1)
  }

  error(message: string, keys: Keys, hint?: string): PuppetError {
    return new PuppetError('BAD_CONFIG', `${this.file.path}: ${message}`, { place: this.place(keys), hint })
  }

  private checkVersion(): void {
    const version = this.values.get('version')
    if (version === undefined)
      throw this.error("'version' is missing", [], `Start it with 'version: ${CONFIG_VERSION}'.`)
    if (typeof version === 'number' && version > CONFIG_VERSION) {
      throw this.error(`version ${version} is newer than this pupcat knows`, ['version'], 'Upgrade pupcat.')
    }
  }

  private refuseGrants(): void {
    for (const key of Array.from(this.values.keys(), (name) => stringify(name))) {
      const flag = GRANTS.find(([pattern]) => pattern.test(key))?.[1]
      if (flag === undefined) continue
      throw new PuppetError('NOT_ALLOWED', `${this.file.path} cannot set '${key}'`, {
        place: placeInData(this.source, [key]),
        hint: `${WHY_NOT} Use ${flag}.`,
      })
    }
  }

  private checkNodeNames(): void {
    for (const [name, { os }] of Object.entries(this.data.nodes ?? {})) {
      if (os === undefined) continue
      if (name.includes('*')) {
        const hint = "Give each node an entry of its own, or make nodes from classes with 'matrix'."
        throw this.error(`'${name}' is a pattern and no node, so it cannot have 'os'`, ['nodes', name, 'os'], hint)
      }
      try {
        checkNodeName(name)
      } catch (error) {
        throw locate(error, this.place(['nodes', name]))
      }
    }
  }
}
