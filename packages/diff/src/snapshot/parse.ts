import { Deferred, Float, hashOf, type PuppetValue, RichValue, Sensitive, withCompileErrors } from '@pupcat/compiler'
import { PuppetError, Source } from '@pupcat/diagnostics'
import { SNAPSHOT_HEADING, SNAPSHOT_VERSION, Snapshot, type SnapshotResource } from './snapshot.ts'
import { INDENT } from './write.ts'

const QUOTED = /^"[^"\\]*(?:\\.[^"\\]*)*"/
const WORDS = new Map<string, PuppetValue>([
  ['undef', null],
  ['true', true],
  ['false', false],
])

/** Reads the text of a snapshot, of this or any earlier version. */
export function parseSnapshot(text: string): Snapshot {
  return withCompileErrors(() => readSnapshot(new Source(null, text.replace(/^\uFEFF/, ''))))
}

export function readSnapshot(source: Source): Snapshot {
  return new SnapshotReader(source).snapshot()
}

class SnapshotReader {
  private readonly lines: string[]
  /** How many lines have been taken. */
  private taken = 0
  /** What is left of the last line taken. */
  private rest = ''

  constructor(private readonly source: Source) {
    this.lines = source.text.split(/\r?\n/)
  }

  snapshot(): Snapshot {
    this.nextLine(0)
    if (!this.take(SNAPSHOT_HEADING) || !/^\d+$/.test(this.rest)) throw this.fault(`'${SNAPSHOT_HEADING}1'`)
    if (Number(this.rest) !== SNAPSHOT_VERSION) {
      throw new PuppetError('BAD_DATA', `The snapshot is of version ${this.rest}, which this pupcat cannot read`, {
        place: this.source.placeOfLine(this.taken),
        hint: 'Upgrade pupcat.',
      })
    }
    const resources: SnapshotResource[] = []
    while (this.nextLine(0)) resources.push(this.resource())
    return new Snapshot(resources)
  }

  private resource(): SnapshotResource {
    const type = this.match(/^[^\s["]+(?=\[)/, 'a resource such as File["/etc/motd"]')
    this.expect('[')
    const title = this.quoted()
    this.expect(']')
    this.endLine()
    const containers: string[] = []
    const parameters: [string, PuppetValue][] = []
    let exported = false
    while (this.nextLine(1)) {
      if (this.rest === 'exported') exported = true
      else if (this.rest.startsWith('in "') && this.take('in ')) containers.push(this.lastQuoted())
      else {
        const name = this.rest.startsWith('"') ? this.quoted() : this.match(/^[\w:]+/, 'a parameter')
        this.expect(' => ')
        parameters.push([name, this.value(1)])
      }
    }
    return { type, title, containers, exported, parameters: Object.fromEntries(parameters) }
  }

  /** Reads the rest of a line that is indented by `depth`, and the lines that belong to it. */
  private value(depth: number): PuppetValue {
    const { rest } = this
    if (rest.startsWith('"')) return this.lastQuoted()
    if (rest === 'sensitive') return new Sensitive(null)
    if (rest === '[]') return []
    if (rest === '{}') return {}
    if (rest === '[') return this.enclosed(depth, ']', () => this.value(depth + 1))
    if (rest === '{') return hashOf(this.enclosed(depth, '}', () => this.entry(depth + 1)))
    if (rest === 'binary') return new Uint8Array(Buffer.from(this.textLines(depth).join(''), 'base64'))
    if (/^text( crlf)?( no-final-newline)?$/.test(rest)) {
      const lines = this.textLines(depth)
      return (rest.endsWith('newline') ? lines : [...lines, '']).join(rest.includes('crlf') ? '\r\n' : '\n')
    }
    if (this.take('rich ')) return new RichValue(...this.named(depth))
    if (!this.take('deferred ')) return this.scalar()
    const [name, args] = this.named(depth)
    if (!Array.isArray(args)) throw this.fault('an array of arguments')
    return new Deferred(name, args)
  }

  private scalar(): PuppetValue {
    const { rest } = this
    const word = WORDS.get(rest)
    if (word !== undefined) return word
    const number = Number(rest)
    if (/^-?\d+$/.test(rest)) return Number.isSafeInteger(number) ? number : BigInt(rest)
    if (!/^(-?\d+(\.\d+)?(e[+-]\d+)?|-?Infinity|NaN)$/.test(rest)) throw this.fault('a value')
    return Number.isSafeInteger(number) ? new Float(number) : number
  }

  private named(depth: number): [string, PuppetValue] {
    const name = this.quoted()
    this.expect(' ')
    return [name, this.value(depth)]
  }

  private entry(depth: number): [PuppetValue, PuppetValue] {
    const isApart = this.take('key ')
    const key = isApart ? this.value(depth) : this.quoted()
    if (isApart) this.nextLine(depth)
    this.expect(isApart ? '=> ' : ' => ')
    return [key, this.value(depth)]
  }

  private enclosed<T>(depth: number, close: string, item: () => T): T[] {
    const items: T[] = []
    while (this.nextLine(depth + 1)) items.push(item())
    this.nextLine(depth)
    this.expect(close)
    this.endLine()
    return items
  }

  private textLines(depth: number): string[] {
    const lines: string[] = []
    while (this.nextLine(depth + 1)) lines.push(this.take('| ') || this.take('|') ? this.rest : this.lastQuoted())
    return lines
  }

  /** Takes the next line that is not blank, if it is indented by at least `depth`. */
  private nextLine(depth: number): boolean {
    let at = this.taken
    while (this.lines[at]?.trim() === '') at++
    const line = this.lines[at]
    const indent = INDENT.repeat(depth)
    this.rest = ''
    if (!line?.startsWith(indent)) return false
    this.taken = at + 1
    this.rest = line.slice(indent.length)
    return true
  }

  private take(text: string): boolean {
    if (!this.rest.startsWith(text)) return false
    this.rest = this.rest.slice(text.length)
    return true
  }

  private expect(text: string): void {
    if (!this.take(text)) throw this.fault(`'${text}'`)
  }

  private endLine(): void {
    if (this.rest !== '') throw this.fault('the end of the line')
  }

  private match(pattern: RegExp, expected: string): string {
    const found = pattern.exec(this.rest)?.[0]
    if (found === undefined) throw this.fault(expected)
    this.take(found)
    return found
  }

  private quoted(): string {
    const json = this.match(QUOTED, 'a string in double quotes')
    try {
      return JSON.parse(json)
    } catch {
      throw this.fault("a string with JSON's escapes")
    }
  }

  private lastQuoted(): string {
    const text = this.quoted()
    this.endLine()
    return text
  }

  private fault(expected: string): PuppetError {
    return new PuppetError('BAD_DATA', `The snapshot is damaged: expected ${expected}`, {
      place: this.source.placeOfLine(Math.max(1, this.taken)),
      hint: 'Updating the snapshots writes it afresh.',
    })
  }
}
