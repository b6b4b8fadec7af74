import { createHash } from 'node:crypto'
import { readFileSync, type Stats, statSync } from 'node:fs'

/** How long a file system may give two writes the same time. Some keep only whole seconds, or even ones. */
const TICK_MS = { fine: 50, coarse: 2000 }

/** A file as it was when it was read, to tell later whether it has been written since. */
export class Stamp {
  private readonly status: string
  /** Only for a file that was so new that another write could leave its times as they are. */
  private readonly content: string | undefined

  constructor(
    private readonly real: string,
    stats: Stats,
    mostBytes: number,
  ) {
    this.status = statusOf(stats)
    const isRecent = Date.now() - stats.ctimeMs < TICK_MS[stats.ctimeMs % 1000 === 0 ? 'coarse' : 'fine']
    this.content = isRecent && stats.size <= mostBytes ? contentOf(real) : undefined
  }

  /** `real` is where the file's path leads now. */
  holds(real: string, stats?: Stats): boolean {
    try {
      if (real !== this.real || statusOf(stats ?? statSync(real)) !== this.status) return false
    } catch {
      return false
    }
    return this.content === undefined || this.content === contentOf(real)
  }
}

function statusOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return [ino, size, mtimeMs, ctimeMs].join(' ')
}

function contentOf(real: string): string {
  try {
    return createHash('sha1').update(readFileSync(real)).digest('base64')
  } catch {
    return 'unreadable'
  }
}
