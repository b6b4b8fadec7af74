import type { Compiler } from '@pupcat/compiler'
import { DiskCache, digest } from '@pupcat/loader'
import type { ConfigFile } from '../config/config.ts'
import type { Settings } from '../settings/settings.ts'
import { Answerer } from './answerer.ts'
import { RecordKeys } from './key.ts'
import { Lists } from './lists.ts'
import { Move } from './move.ts'
import type { Conditions, StoredRecord } from './record.ts'

const KIND = 'records'

/** The records of one site in the disk cache, with one entry for all those of a node. */
export class RecordStore {
  readonly keys: RecordKeys
  readonly lists: Lists
  private readonly cache: DiskCache
  /** By the folders that the questions were asked in. */
  private readonly answerers = new WeakMap<Compiler['layout'], Map<string, Answerer>>()

  constructor(
    settings: Settings,
    private readonly config: ConfigFile | undefined,
  ) {
    this.cache = new DiskCache(settings.layout.cacheDirectory)
    this.keys = new RecordKeys(settings, config)
    this.lists = new Lists(this.cache)
  }

  /** Newest first. */
  read(key: string): StoredRecord[] {
    const stored = this.cache.peek(KIND, key)
    return stored ? JSON.parse(Buffer.from(stored.buffer, stored.byteOffset, stored.length).toString()) : []
  }

  write(key: string, records: readonly StoredRecord[]): void {
    this.cache.put(KIND, key, Buffer.from(JSON.stringify(records)))
  }

  /** For questions that were asked in `folders`. */
  answerer(compiler: Compiler, folders: readonly string[] = this.keys.folders): Answerer {
    const known = this.answerers.get(compiler.layout) ?? new Map<string, Answerer>()
    this.answerers.set(compiler.layout, known)
    const place = folders.join('\0')
    let answerer = known.get(place)
    if (!answerer) {
      const here = this.keys.folders
      answerer = new Answerer(compiler, this.lists, place === here.join('\0') ? undefined : new Move(folders, here))
      known.set(place, answerer)
    }
    return answerer
  }

  /** Whether a text that the key or the configuration holds names a folder that has moved. */
  names(move: Move, key: string): boolean {
    return move.isNamedIn(key + this.config?.text)
  }

  flush(): void {
    this.cache.close()
  }
}

export function filesMark(key: string, files: string, classifierAnswer: string | undefined): string {
  return digest('sha256', JSON.stringify([key, files, classifierAnswer])).slice(0, 32)
}

/** `path` is spelled as in the record's folders. */
export function factsFileMask(key: string, path: string, content: string | Uint8Array): string {
  return digest('sha256', `${key}\0${path}\0${digest('sha256', content)}`)
}

export function identityOf(mark: string, { now, seed, collected }: Conditions): string {
  return [mark, now, seed, collected?.found].join(' ')
}

/** Hides one SHA-256 digest behind another. Doing it again gives the first back. */
export function masked(value: string, mask: string): string {
  return (BigInt(`0x${value}`) ^ BigInt(`0x${mask}`)).toString(16).padStart(value.length, '0')
}
