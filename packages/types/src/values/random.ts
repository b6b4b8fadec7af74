import { type Integer, integerOf } from './numbers.ts'

const SIZE = 624
const SHIFT = 397

/** The Mersenne Twister, seeded and drawn from as Ruby's `Random` does, so that both give the same numbers. */
export class RubyRandom {
  private readonly state = new Int32Array(SIZE)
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

  private seedWithWord(seed: number): void {
    let word = seed | 0
    for (let index = 0; index < SIZE; index++) {
      this.state[index] = word
      word = (Math.imul(word ^ (word >>> 30), 1812433253) + index + 1) | 0
    }
  }

  private seedWithWords(key: number[]): void {
    this.seedWithWord(19650218)
    const { state } = this
    const keyedSteps = Math.max(SIZE, key.length)
    const addends = Int32Array.from(key, (word, position) => word + position)
    let word = this.at(0)
    for (let step = 0, index = 1; step < keyedSteps + SIZE - 1; step++) {
      const isKeyed = step < keyedSteps
      const scrambled = Math.imul(word ^ (word >>> 30), isKeyed ? 1664525 : 1566083941)
      word = (((state[index] ?? 0) ^ scrambled) + (isKeyed ? (addends[step % addends.length] ?? 0) : -index)) | 0
      state[index] = word
      index = index + 1 < SIZE ? index + 1 : 1
    }
    state[0] = 0x80000000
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
