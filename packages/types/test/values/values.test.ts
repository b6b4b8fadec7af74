import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  capitalize,
  codePointLength,
  compare,
  decodeBytes,
  deepCopy,
  downcase,
  encodeBytes,
  equals,
  floatToString,
  PFloat,
  PHash,
  parseNumber,
  RubyRandom,
  rubyCompare,
  rubyEquals,
  rubyInspect,
  sliceCodePoints,
  stringify,
  strip,
  Timespan,
} from '../../src/index.ts'

describe('comparison', () => {
  it.each([
    ['a', 'A', true, false],
    ['é', 'É', false, false],
    ['[', '{', false, false],
    [1, new PFloat(1), true, true],
    [1, '1', false, false],
    [2n ** 53n + 1n, new PFloat(2 ** 53), false, false],
    [['a'], ['A'], true, false],
    [PHash.of({ a: 1 }), PHash.of({ A: 1 }), false, false],
    [PHash.of({ a: null }), PHash.of({ b: null }), true, false],
    [5, new Timespan(5n * 10n ** 9n), true, true],
  ])('%s == %s is %s in Puppet and %s in Ruby', (a, b, inPuppet, inRuby) => {
    expect([equals(a, b), rubyEquals(a, b)]).toEqual([inPuppet, inRuby])
  })

  it.each([
    ['a', 'B', -1, 1],
    ['\uffff', '😀', -1, -1],
    [2, new PFloat(1.5), 1, 1],
    [[1, 2], [1], undefined, 1],
    ['1', 1, undefined, undefined],
  ])('%s against %s orders as %s in Puppet and %s in Ruby', (a, b, inPuppet, inRuby) => {
    expect([compare(a, b), rubyCompare(a, b)]).toEqual([inPuppet, inRuby])
  })
})

describe('text', () => {
  it('keeps any bytes through a string', () => {
    const roundTrips = fc.property(
      fc.uint8Array(),
      (bytes) => Buffer.compare(encodeBytes(decodeBytes(bytes)), bytes) === 0,
    )
    fc.assert(roundTrips, { seed: 1 })
    expect(decodeBytes(Uint8Array.of(0xc3, 0xa9, 0xff))).toBe('é\udcff')
  })

  it('counts code points', () => {
    expect([codePointLength('a😀b'), sliceCodePoints('a😀b', 1, 2)]).toEqual([3, '😀'])
  })

  it('changes case and strips as Ruby does', () => {
    expect([downcase('ΟΣ'), capitalize('ßA'), strip('\0 a\u00a0\n')]).toEqual(['οσ', 'Ssa', 'a\u00a0'])
  })

  it('shows collections as Puppet and as Ruby do', () => {
    const value = PHash.of({ a: [null, new PFloat(1), '\udcff"'] })
    expect([stringify(value), rubyInspect(value)]).toEqual(['{a => [, 1.0, \udcff"]}', '{"a"=>[nil, 1.0, "\\xFF\\""]}'])
  })
})

describe('numbers', () => {
  it.each([
    [100000000000000.0, '100000000000000.0'],
    [1.0e15, '1.0e+15'],
    [1234567890123456.5, '1234567890123456.5'],
    [0.0001, '0.0001'],
    [1.5e-5, '1.5e-05'],
    [-0.0, '-0.0'],
  ])('writes %d as %s', (value, text) => {
    expect(floatToString(value)).toBe(text)
  })

  it.each([
    [' - 12 ', -12],
    ['0x1F', 31],
    ['010', 8],
    ['08', null],
    ['1.5e2', new PFloat(150.0)],
    ['1e+2', null],
    ['0e0', null],
    ['.5', null],
    ['1_0', null],
    ['', null],
  ])('reads %j as %s', (text, expected) => {
    expect(parseNumber(text) ?? null).toEqual(expected)
  })

  it.each([
    [42n, 100, [51, 92, 0.1834347898661638]],
    [170141183460469231731687303715884118073n, 60, [55, 59, 0.41512254798510817]],
    [4294967297n, 1099511627776, [163196666091, 605300724808, 0.00011437481734488664]],
  ])('draws the numbers that Ruby does from seed %s', (seed, max, expected) => {
    const random = new RubyRandom(seed)
    expect([random.integer(max), random.integer(max), random.float()]).toEqual(expected)
  })
})

describe('deepCopy', () => {
  it('shares no collection with the original', () => {
    const inner = [1]
    const copy = deepCopy([PHash.of({ a: inner })])
    inner.push(2)
    expect(stringify(copy)).toBe('[{a => [1]}]')
  })
})
