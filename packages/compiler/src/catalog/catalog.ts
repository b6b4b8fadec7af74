import { resolve } from 'node:path'
import { byReference, type CatalogView, type ResourceView, viewOfDocument } from '@pupcat/catalog'
import { PuppetError, Source } from '@pupcat/diagnostics'
import { parseJson } from '@pupcat/loader'
import { withCompileErrors } from '../errors/compile-error.ts'
import type { LogRecord } from '../errors/logging.ts'
import { readUserFile } from '../files/read-user-file.ts'
import type { Evaluated } from '../run/compiler.ts'
import type { Profile } from '../run/profile.ts'
import { publicParameters } from '../values/convert.ts'
import { type PuppetValue, Reference } from '../values/values.ts'
import type { Compiled } from './compiled.ts'
import { withoutLog } from './without-log.ts'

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

/** What a compile knows of a catalog besides its JSON. */
interface CatalogDetails {
  readonly logs?: readonly LogRecord[] | undefined
  readonly profile?: Profile | undefined
  readonly origin?: Evaluated | undefined
  readonly exports?: string | undefined
  /** Without one, the JSON is parsed when it is first needed. */
  readonly view?: CatalogView | undefined
}

/** A compiled or stored catalog. */
export class Catalog {
  /** What the code logged. Empty for a stored catalog. */
  readonly logs: readonly LogRecord[]
  /** Present when compiled with `profile`. */
  readonly profile: Profile | undefined
  readonly #source: () => Source
  readonly #origin: Evaluated | undefined
  readonly #exports: string | undefined
  #exportedResources: readonly Resource[] | undefined
  #view: CatalogView | undefined
  #resources: readonly Resource[] | undefined
  #byReference: ReadonlyMap<string, Resource> | undefined

  /** @internal */
  constructor(source: () => Source, { logs = [], profile, origin, exports, view }: CatalogDetails = {}) {
    this.logs = logs
    this.profile = profile
    this.#source = source
    this.#origin = origin
    this.#exports = exports
    this.#view = view
  }

  /** The node's name. */
  get name(): string {
    return this.view.name
  }

  get environment(): string {
    return this.view.environment
  }

  get classes(): readonly string[] {
    return this.view.classes
  }

  get tags(): readonly string[] {
    return this.view.tags
  }

  /** In the catalog's order. */
  get resources(): readonly Resource[] {
    this.#resources ??= this.view.resources.map(publicResource)
    return this.#resources
  }

  /** What the node exports. `resources` has only those that it also collects, and a stored catalog knows no others. */
  get exportedResources(): readonly Resource[] {
    this.#exportedResources ??=
      this.#exports === undefined
        ? this.resources.filter(({ exported }) => exported)
        : readView(new Source(null, this.#exports)).resources.map(publicResource)
    return this.#exportedResources
  }

  get edges(): readonly Edge[] {
    return this.view.edges
  }

  /** Takes a type and a title, or one reference: `File[/etc/motd]`, `Class['ntp']`. */
  resource(typeOrReference: string | Reference, title?: string): Resource | undefined {
    this.#byReference ??= byReference(this.resources)
    if (title !== undefined) return this.#byReference.get(String(new Reference(String(typeOrReference), title)))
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
  get view(): CatalogView {
    this.#view ??= withCompileErrors(() => readView(this.#source()))
    return this.#view
  }
}

/** Reads the JSON of a catalog, Puppet's or ours. */
export function parseCatalog(json: string): Catalog {
  return checked(withoutLog(new Source(null, json)))
}

/** Reads a catalog from a JSON file, Puppet's or ours. */
export async function readCatalog(path: string): Promise<Catalog> {
  return checked(withCompileErrors(() => catalogFile(path)))
}

export function compiledCatalog(
  { text, exports, profile, origin }: Compiled,
  logs: readonly LogRecord[],
  view?: CatalogView,
): Catalog {
  return new Catalog(() => new Source(null, text), { logs, profile, origin, exports, view })
}

export function catalogFile(path: string): Source {
  return withoutLog(readUserFile(resolve(path), 'the catalog', 'BAD_DATA'))
}

function checked(source: Source): Catalog {
  return new Catalog(() => source, { view: withCompileErrors(() => readView(source)) })
}

function readView(source: Source): CatalogView {
  const view = viewOfDocument(parseJson(source))
  if (view) return view
  throw new PuppetError('BAD_DATA', `${source.file ?? 'The text'} is not a Puppet catalog`, {
    hint: "A catalog is a JSON object with a list of 'resources', each with a 'type' and a 'title'.",
  })
}

function publicResource(resource: ResourceView): Resource {
  const { type, title, ref, tags, exported, kind, file, line } = resource
  return { type, title, ref, tags, exported, kind, file, line, parameters: publicParameters(resource) }
}

/** Works on the text, because JSON.parse would lose `1.0`, large integers and the order of keys. */
export function indentJson(json: string): string {
  let indent = '\n'
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, (token) => {
    if (token === '{' || token === '[') indent += '  '
    else if (token === '}' || token === ']') indent = indent.slice(0, -2)
    else if (token !== ',') return token === ':' ? ': ' : token.trim()
    return token === '}' || token === ']' ? indent + token : token + indent
  })
}
