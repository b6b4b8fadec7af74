import { DEFAULT_LIMITS, type Limits, Place, PuppetError, Source } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import type { DiskCache } from '../cache/disk-cache.ts'
import { Seal } from '../cache/seal.ts'
import { assertUtf8 } from '../files/encoding.ts'
import { UnusualYaml, yamlError } from './yaml-cursor.ts'
import { readAnyYaml } from './yaml-general.ts'
import { QuickYamlReader } from './yaml-quick.ts'
import type { YamlNode } from './yaml-tree.ts'
import { type YamlDialect, YamlValueBuilder } from './yaml-values.ts'

export interface YamlOptions extends YamlDialect {
  readonly limits?: Limits | undefined
  /** Keeps what the slow, general reader made. The quick reader costs no more than the cache would. */
  readonly cache?: DiskCache | undefined
  /** Is told when Psych would stop reading, without a word, before the document's end. */
  readonly warn?: ((message: string, place: Place) => void) | undefined
}

/** The first document of a text. Its offsets are into `source`, which has `\n` for each line end. */
export interface YamlDocument {
  readonly source: Source
  readonly root: YamlNode
}

const UNPRINTABLE = /[^\t\n\x20-\x7e\x85\xa0-\ufffd]/
const MARK_ADVICE = 'Puppet takes a byte-order mark for indentation of the first line. Save the file without one.'

/** The first document, as Psych's `safe_load` gives it with aliases allowed. An empty one is undef. */
export function parseYaml(written: Source, options: YamlOptions = {}): Value {
  const { source, root } = readYamlDocument(written, options)
  return new YamlValueBuilder(source, options.limits ?? DEFAULT_LIMITS, options).build(root)
}

export function readYamlDocument(written: Source, options: YamlOptions = {}): YamlDocument {
  assertUtf8(written)
  const text = written.text.replace(/^\uFEFF/, options.lenient ? '' : ' ').replace(/\r\n?|\x85/g, '\n')
  const source = text === written.text ? written : new Source(written.file, text)
  const unprintable = text.search(UNPRINTABLE)
  if (unprintable >= 0) {
    const hint = text[unprintable] === '\0' ? 'If the file is UTF-16, save it as UTF-8.' : undefined
    throw yamlError(source, unprintable, 'control characters are not allowed', hint)
  }
  const advice = /^\uFEFF[^#\r\n]/.test(written.text) && !options.lenient ? MARK_ADVICE : undefined
  try {
    return { source, root: readTree(source, options, advice) }
  } catch (error) {
    if (error instanceof PuppetError) error.hint ??= advice
    throw error
  }
}

function readTree(
  source: Source,
  { limits = DEFAULT_LIMITS, cache, warn }: YamlOptions,
  advice: string | undefined,
): YamlNode {
  try {
    const reader = new QuickYamlReader(source, limits)
    const root = reader.read()
    if (reader.unreadFrom !== undefined) {
      const message = 'This line is indented less than the first, so it and all after it are ignored.'
      warn?.(advice ? `${message} ${advice}` : message, new Place(source, reader.unreadFrom))
    }
    return root
  } catch (error) {
    if (!(error instanceof UnusualYaml)) throw error
  }
  if (!cache) return readAnyYaml(source, limits)
  // Data may hold secrets, and CI services hand a cache to other jobs.
  const seal = new Seal([source.text])
  const sealed = (): string => seal.close(JSON.stringify(readAnyYaml(source, limits)))
  return JSON.parse(seal.open(cache.json(`yaml ${limits.nesting}`, source.text, sealed)))
}
