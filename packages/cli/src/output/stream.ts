import { fstatSync, statSync, writeSync } from 'node:fs'
import { isatty } from 'node:tty'
import { inert } from './text.ts'

/** Standard output or error, written synchronously. Node's own streams take milliseconds to set up. */
export class Stream {
  private terminal: boolean | undefined = undefined
  private broken = false

  constructor(private readonly fd: 1 | 2) {}

  get isTerminal(): boolean {
    this.terminal ??= mayBeTerminal(this.fd) && isatty(this.fd)
    return this.terminal
  }

  /** Follows NO_COLOR and FORCE_COLOR. */
  get color(): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env
    if (NO_COLOR) return false
    return FORCE_COLOR ? FORCE_COLOR !== '0' : this.isTerminal && TERM !== 'dumb'
  }

  /** All of stderr is a log. On stdout, a caller that writes for a person makes its text `inert` itself. */
  write(given: string): void {
    const text = this.fd === 2 ? inert(given) : given
    if (this.isTerminal) {
      ;(this.fd === 1 ? process.stdout : process.stderr).write(text)
      return
    }
    this.writeBytes(Buffer.from(text))
  }

  /** As they are: for a program to read, and never for a terminal. */
  writeBytes(bytes: Uint8Array): void {
    for (let written = 0; written < bytes.length && !this.broken; ) {
      try {
        written += writeSync(this.fd, bytes, written)
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException
        if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
        // A reader that has seen enough, such as head, is no failure. Nor can a failure of stderr be told.
        else if (code === 'EPIPE' || this.fd === 2) this.broken = true
        else throw error
      }
    }
  }

  line(text: string): void {
    this.write(`${text}\n`)
  }
}

/** Spares files, pipes and /dev/null the loading of node:tty. */
function mayBeTerminal(fd: number): boolean {
  const stats = fstatSync(fd)
  return stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null', { throwIfNoEntry: false })?.rdev
}
