import { encodeBytes, isValidText } from '@pupcat/types'
import type { Entry, FileKind } from './machine/machine.ts'
import type { Preview } from './preview.ts'

/** A path as one run of the agent leaves it. It is plain data. */
export interface NodeFile {
  readonly path: string
  /** `absent` is a path that the agent removes. */
  readonly kind: FileKind
  /** The resource that declares it, if any does, and then those that edit it. */
  readonly resources: readonly string[]
  /** Each is undefined where the catalog leaves it alone. A numeric mode has four digits. */
  readonly owner?: string | undefined
  readonly group?: string | undefined
  readonly mode?: string | undefined
  /** A link's. */
  readonly target?: string | undefined
  /** Bytes when it is not UTF-8. Undefined when none of it is known. */
  readonly content?: string | Uint8Array | undefined
  /** Whether `content` has `[redacted]` in the place of a secret. */
  readonly redacted: boolean
  /** What only the agent can know of it: `File[/a]: content is Deferred`. */
  readonly unknown: readonly string[]
  /** Why the agent would fail on it. */
  readonly problems: readonly string[]
}

/** Every path that the catalog has a say in, sorted. */
export function nodeFiles(preview: Preview, showSecrets: boolean): NodeFile[] {
  return preview.machine
    .entries()
    .map((entry) => toNodeFile(entry, preview, showSecrets))
    .sort((a, b) => (a.path < b.path ? -1 : 1))
}

/** One path. A link has the content of the file that it leads to. */
export function nodeFileAt(preview: Preview, path: string, showSecrets: boolean): NodeFile | undefined {
  const behind = preview.machine.behind(path)
  const entry = preview.machine.at(path) ?? behind
  if (!entry) return undefined
  if (!behind || behind === entry) return toNodeFile(entry, preview, showSecrets)
  const { text, unknown, problems } = behind
  return toNodeFile({ ...entry, text, unknown, problems }, preview, showSecrets)
}

function toNodeFile(entry: Entry, { redaction }: Preview, showSecrets: boolean): NodeFile {
  const { path, kind, text } = entry
  const scrub = (clear: string | undefined): string | undefined =>
    showSecrets ? clear : clear && redaction.scrub(clear)
  const content = showSecrets ? text?.clear : scrub(text?.shown)
  return {
    path,
    kind,
    resources: entry.resources.map(({ ref }) => ref),
    owner: scrub(entry.owner),
    group: scrub(entry.group),
    mode: entry.mode,
    target: scrub(entry.target),
    content: content === undefined || isValidText(content) ? content : new Uint8Array(encodeBytes(content)),
    redacted: content !== text?.clear,
    unknown: entry.unknown.map((reason) => redaction.scrub(reason)),
    problems: entry.problems.map((reason) => redaction.scrub(reason)),
  }
}
