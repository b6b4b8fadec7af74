import { resolve } from 'node:path'
import { Source } from '@pupcat/diagnostics'
import { withCompileErrors } from '../errors/compile-error.ts'
import type { LogRecord } from '../errors/logging.ts'
import { readUserFile } from '../files/read-user-file.ts'
import type { Evaluated } from '../run/compiler.ts'
import type { Profile } from '../run/profile.ts'
import { type PuppetValue, Reference } from '../values/values.ts'
import type { Compiled } from './compiled.ts'
import { type CatalogContents, readContents } from './contents.ts'

export interface Resource {
  /** Capitalised: `File`, `Apache::Vhost`, `Class`. */
  readonly type: string
  readonly title: string
  /** `File[/etc/motd]`. */
  readonly ref: string
  /** Sensitive parameters are Sensitive values. References are strings, as in Puppet's JSON. */
  readonly parameters: Readonly<Record<string, PuppetValue>>
  readonly tags: readonly string[]
  readonly exported: boolean
  /** `compilable_type`, `defined_type`, `class` or `unknown`. Catalogs from Puppet 6 have none. */
  readonly kind: string | undefined
  readonly file: string | undefined
  readonly line: number | undefined
}

/** `source` contains `target`. Both are references such as `Class[Ntp]`. */
export interface Edge {
  readonly source: string
  readonly target: string
}

/** A compiled or stored catalog. It keeps Puppet's JSON, and makes objects of it only when asked. */
export class Catalog {
  /** What the code logged. Empty for a stored catalog. */
  readonly logs: readonly LogRecord[]
  /** Present when compiled with `profile`. */
  readonly profile: Profile | undefined
  readonly #source: () => Source
  readonly #origin: Evaluated | undefined
  #contents: CatalogContents | undefined

  /** @internal */
  constructor(source: () => Source, logs: readonly LogRecord[] = [], profile?: Profile, origin?: Evaluated) {
    this.logs = logs
    this.profile = profile
    this.#source = source
    this.#origin = origin
  }

  /** The node's name. */
  get name(): string {
    return this.contents.name
  }

  get environment(): string {
    return this.contents.environment
  }

  get classes(): readonly string[] {
    return this.contents.classes
  }

  get tags(): readonly string[] {
    return this.contents.tags
  }

  /** In the catalog's order. */
  get resources(): readonly Resource[] {
    return this.contents.resources
  }

  get edges(): readonly Edge[] {
    return this.contents.edges
  }

  /** Takes a type and a title, or one reference: `File[/etc/motd]`, `Class['ntp']`. */
  resource(typeOrReference: string | Reference, title?: string): Resource | undefined {
    if (title !== undefined) return this.contents.byRef.get(String(new Reference(String(typeOrReference), title)))
    const text = String(typeOrReference)
    const [, type, inside] = /^([^[]+)\[(.*)\]$/s.exec(text) ?? []
    if (type === undefined || inside === undefined) return undefined
    return this.resource(type, inside) ?? this.resource(type, inside.replace(/^(['"])(.*)\1$/s, '$2'))
  }

  /** Puppet's JSON, as `pupcat compile` prints it. */
  serialize(options: { readonly pretty?: boolean | undefined } = {}): string {
    const { text } = withCompileErrors(this.#source)
    return options.pretty ? `${indentJson(text)}\n` : text
  }

  /** @internal */
  get origin(): Evaluated | undefined {
    return this.#origin
  }

  /** @internal */
  get contents(): CatalogContents {
    this.#contents ??= withCompileErrors(() => readContents(this.#source()))
    return this.#contents
  }
}

/** Reads the JSON of a catalog, Puppet's or ours. */
export function parseCatalog(json: string): Catalog {
  return checked(new Source(null, json))
}

/** Reads a catalog from a JSON file, Puppet's or ours. */
export async function readCatalog(path: string): Promise<Catalog> {
  return checked(withCompileErrors(() => catalogFile(path)))
}

/** @internal */
export function compiledCatalog({ text, profile, origin }: Compiled, logs: readonly LogRecord[]): Catalog {
  return new Catalog(() => new Source(null, text), logs, profile, origin)
}

/** @internal */
export function catalogFile(path: string): Source {
  return readUserFile(resolve(path), 'the catalog', 'BAD_DATA')
}

function checked(source: Source): Catalog {
  const catalog = new Catalog(() => source)
  void catalog.contents
  return catalog
}

/** Works on the text, because JSON.parse would lose `1.0`, large integers and the order of keys. @internal */
export function indentJson(json: string): string {
  let indent = '\n'
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, (token) => {
    if (token === '{' || token === '[') indent += '  '
    else if (token === '}' || token === ']') indent = indent.slice(0, -2)
    else if (token !== ',') return token === ':' ? ': ' : token.trim()
    return token === '}' || token === ']' ? indent + token : token + indent
  })
}
