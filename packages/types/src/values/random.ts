import { type Integer, integerOf } from './numbers.ts'

const SIZE = 624
const SHIFT = 397

/** The Mersenne Twister, seeded and drawn from as Ruby's `Random` does, so that both give the same numbers. */
export class RubyRandom {
  private readonly state = new Uint32Array(SIZE)
  private index = SIZE

  constructor(seed: bigint) {
    const key: number[] = []
    for (let rest = seed < 0n ? -seed : seed; rest > 0n; rest >>= 32n) key.push(Number(rest & 0xffffffffn))
    // Ruby takes a top word of 1 for a marker, and drops it.
    if (key.length > 1 && key.at(-1) === 1) key.pop()
    if (key.length <= 1) this.seedWithWord(key[0] ?? 0)
    else this.seedWithWords(key)
  }

  /** From 0 up to, but without, a positive `max`. */
  integer(max: number): number
  integer(max: Integer): Integer
  integer(max: Integer): Integer {
    const limit = BigInt(max) - 1n
    if (limit <= 0n) return 0
    const bits = limit.toString(2).length
    const mask = (1n << BigInt(bits)) - 1n
    const topShift = BigInt((bits - 1) & ~31)
    let value = 0n
    for (let shift = topShift; shift >= 0n; ) {
      value = (value | (BigInt(this.word()) << shift)) & mask
      shift -= 32n
      if (value > limit) [value, shift] = [0n, topShift]
    }
    return integerOf(value)
  }

  /** From 0 up to, but without, 1. */
  float(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53
  }

  private at(index: number): number {
    return this.state[index] ?? 0
  }

  private scrambled(index: number, factor: number): number {
    const word = this.at(index)
    return Math.imul(word ^ (word >>> 30), factor)
  }

  private seedWithWord(seed: number): void {
    this.state[0] = seed
    for (let index = 1; index < SIZE; index++) this.state[index] = this.scrambled(index - 1, 1812433253) + index
  }

  private seedWithWords(key: number[]): void {
    this.seedWithWord(19650218)
    let index = 1
    const mix = (factor: number, addend: number): void => {
      this.state[index] = (this.at(index) ^ this.scrambled(index - 1, factor)) + addend
      if (++index < SIZE) return
      this.state[0] = this.at(SIZE - 1)
      index = 1
    }
    for (let step = 0; step < Math.max(SIZE, key.length); step++) {
      mix(1664525, (key[step % key.length] ?? 0) + (step % key.length))
    }
    for (let step = 1; step < SIZE; step++) mix(1566083941, -index)
    this.state[0] = 0x80000000
  }

  /** Twists one word at a time, since most generators are asked only once. */
  private word(): number {
    const index = this.index % SIZE
    this.index = index + 1
    const joined = (this.at(index) & 0x80000000) | (this.at((index + 1) % SIZE) & 0x7fffffff)
    let word = this.at((index + SHIFT) % SIZE) ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0)
    this.state[index] = word
    word ^= word >>> 11
    word ^= (word << 7) & 0x9d2c5680
    word ^= (word << 15) & 0xefc60000
    return (word ^ (word >>> 18)) >>> 0
  }
}
