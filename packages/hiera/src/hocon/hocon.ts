import {
  DEFAULT_LIMITS,
  type Limits,
  limitError,
  type Place,
  type PuppetError,
  type Source,
  UnknownNameError,
  unlessFaulty,
} from '@pupcat/diagnostics'
import { deepCopy, PHash, stringify, type Value } from '@pupcat/types'
import { type Field, HoconParser, hoconError, type IncludeReader, type Piece, type Written } from './parser.ts'

export function parseHocon(source: Source, limits: Limits, readInclude: IncludeReader): Value {
  const fields = new HoconParser(source, limits, readInclude).read()
  return new Resolver(limits, fields).object(fields, [])
}

/** Where a file last sets a top-level key. */
export function placeInHocon(source: Source, [key]: readonly Value[]): Place | undefined {
  return unlessFaulty(() => {
    const fields = new HoconParser(source, DEFAULT_LIMITS, () => undefined).read()
    return fields.findLast((field) => field.key === key)?.place
  })
}

/** Merges repeated keys and fills in `${...}`. Host environment variables are never among what that finds. */
class Resolver {
  private readonly done = new Map<Written, Value | undefined>()
  /** The values being worked out. A reference sees only what was written for a key before these. */
  private readonly open = new Set<Written>()
  private size = 0

  constructor(
    private readonly limits: Limits,
    private readonly root: readonly Field[],
  ) {}

  object(fields: readonly Field[], path: readonly string[]): PHash {
    const hash = new PHash()
    const lastLiteral = new Map(fields.flatMap(({ key, value }, index) => (isLiteral(value) ? [[key, index]] : [])))
    for (const [index, { key, value }] of fields.entries()) {
      const isHidden = index < (lastLiteral.get(key) ?? 0)
      const merged = isHidden ? null : overlay(hash.get(key), this.value(value, [...path, key]))
      if (merged !== undefined) hash.set(key, merged)
    }
    return hash
  }

  private value(written: Written, path: readonly string[]): Value | undefined {
    if (this.done.has(written)) return this.done.get(written)
    if (this.open.size > this.limits.nesting) throw this.tooMuch('nesting', written)
    this.open.add(written)
    const value = this.join(written, path)
    this.open.delete(written)
    this.done.set(written, value)
    return value
  }

  private join(written: Written, path: readonly string[]): Value | undefined {
    const { pieces, place } = written
    const parts = pieces.flatMap((piece) => {
      const value = this.piece(piece, written, path)
      return value === undefined ? [] : [{ piece, value }]
    })
    const solid = parts.filter(({ piece }) => piece.kind !== 'space').map(({ value }) => value)
    if (parts.length <= 1) return solid[0]
    if (solid.length > 0 && solid.every((value) => Array.isArray(value))) return solid.flat()
    if (solid.length > 0 && solid.every((value) => value instanceof PHash))
      return solid.reduce<Value | undefined>(overlay, undefined)
    if (solid.some((value) => Array.isArray(value) || value instanceof PHash)) {
      throw hoconError(place, 'an object or a list cannot be joined with another kind of value')
    }
    return parts.map(({ piece, value }) => ('text' in piece ? piece.text : stringify(value ?? 'null'))).join('')
  }

  private piece(piece: Piece, written: Written, path: readonly string[]): Value | undefined {
    switch (piece.kind) {
      case 'scalar':
        return piece.value
      case 'space':
        return piece.text
      case 'array':
        return piece.items.map((item) => this.value(item, path)).filter((item) => item !== undefined)
      case 'object':
        return this.object(piece.fields, path)
      case 'reference': {
        let value: Value | undefined
        for (const target of piece.paths) if (value === undefined) value = this.lookUp(this.root, target, 0, undefined)
        if (value === undefined && !piece.optional) {
          const name = piece.paths.at(-1)?.join('.') ?? ''
          const message = `Invalid HOCON: Could not resolve substitution to a value: \${${name}}`
          throw new UnknownNameError('BAD_DATA', name, message, { place: written.place })
        }
        this.size += value === undefined ? 0 : sizeOf(value)
        if (this.size > this.limits.valueSize) throw this.tooMuch('valueSize', written)
        return value === undefined ? value : deepCopy(value)
      }
    }
  }

  /** Lays all that `fields` say about `path` over `earlier`, working out no more than that needs. */
  private lookUp(
    fields: readonly Field[],
    path: readonly string[],
    depth: number,
    earlier: Value | undefined,
  ): Value | undefined {
    let found = earlier
    const rest = path.slice(depth + 1)
    for (const { key, value } of fields) {
      if (key !== path[depth]) continue
      if (rest.length > 0 && value.pieces.every(({ kind }) => kind === 'object' || kind === 'space')) {
        for (const piece of value.pieces)
          if (piece.kind === 'object') found = this.lookUp(piece.fields, path, depth + 1, found)
        if (this.isPending(value, path, depth)) break
        continue
      }
      if (this.open.has(value)) break
      const whole = this.value(value, path.slice(0, depth + 1))
      const inner = rest.reduce<Value | undefined>(
        (outer, name) => (outer instanceof PHash ? outer.get(name) : undefined),
        whole,
      )
      found = whole === undefined || whole instanceof PHash || rest.length === 0 ? overlay(found, inner) : undefined
    }
    return found
  }

  /** Whether the value at `path` inside this one is being worked out. */
  private isPending(written: Written, path: readonly string[], depth: number): boolean {
    if (!this.open.has(written)) return false
    if (depth === path.length - 1) return true
    const fields = written.pieces.flatMap((piece) => (piece.kind === 'object' ? piece.fields : []))
    return fields.some(({ key, value }) => key === path[depth + 1] && this.isPending(value, path, depth + 1))
  }

  private tooMuch(limit: 'nesting' | 'valueSize', { place }: Written): PuppetError {
    return limitError(this.limits, limit, "The HOCON's substitutions expand too far", place)
  }
}

/** Such a value hides whatever was written for its key before, which is then never worked out. */
function isLiteral({ pieces }: Written): boolean {
  return pieces.every(({ kind }) => kind !== 'object' && kind !== 'reference')
}

/** A later value replaces an earlier one, but two objects merge, with the later one's keys first. */
function overlay(earlier: Value | undefined, later: Value | undefined): Value | undefined {
  if (!(earlier instanceof PHash && later instanceof PHash)) return later === undefined ? earlier : later
  const merged = later.clone()
  for (const [key, value] of earlier.entries()) merged.set(key, overlay(value, later.get(key)) ?? null)
  return merged
}

function sizeOf(value: Value): number {
  if (typeof value === 'string') return value.length + 1
  if (!Array.isArray(value) && !(value instanceof PHash)) return 1
  return [...value.values()].reduce<number>((sum, item) => sum + sizeOf(item), 8)
}
