import { describe, expect, it } from 'vitest'
import { PFloat, PHash, sprintf } from '../../src/index.ts'

describe('sprintf', () => {
  it.each([
    ['%-5s|%5.2s|', ['é', '😀bc'], 'é    |   😀b|'],
    ['%s %p', [[1, null], new PHash([['a', '\u001b#{']])], '[1, nil] {"a"=>"\\e\\#{"}'],
    ['%+05d % d %.3d', [3, 4, -5], '+0003  4 -005'],
    ['%d %d', ['0x1f', new PFloat(-1.9)], '31 -1'],
    ['%x %#X %#o %#b', [255, 255, 8, 5], 'ff 0XFF 010 0b101'],
    ['%x %08b %#o %+x', [-255, -5, -8, -255], '..f01 ..111011 ..70 -ff'],
    ['%d %f', [9223372036854775807n, 9223372036854775807n], '9223372036854775807 9223372036854775807.000000'],
    ['%.2f %.2f %.0f %.0f', [new PFloat(2.675), new PFloat(5.025), new PFloat(0.5), new PFloat(1.5)], '2.68 5.02 0 2'],
    ['%.20f %f', [new PFloat(0.1), new PFloat(1.0e22)], '0.10000000000000000555 10000000000000000000000.000000'],
    ['%e %10.1E', [new PFloat(12345.678), new PFloat(0.0)], '1.234568e+04    0.0E+00'],
    [
      '%g %g %#g %G',
      [new PFloat(100000.0), new PFloat(1000000.0), new PFloat(1.5), new PFloat(1.0e-5)],
      '100000 1e+06 1.50000 1E-05',
    ],
    ['%a %.1a', [new PFloat(0.1), new PFloat(1.97)], '0x1.999999999999ap-4 0x1.0p+1'],
    ['%08.2f %-8.2f|', [new PFloat(-1.5), '1_0.5'], '-0001.50 10.50   |'],
    ['%c%c', [233, 'a'], 'éa'],
    ['%2$s %1$s', ['a', 'b'], 'b a'],
    ['%*d|%.*f', [-4, 1, 1, new PFloat(1.25)], '1   |1.2'],
    ['100%%', [], '100%'],
  ])('formats %s', (format, args, expected) => {
    expect(sprintf(format, args)).toBe(expected)
  })

  it('reads names from a hash', () => {
    expect(sprintf('%<a>03d %-3{b}|', [PHash.of({ a: 7, b: 'x' })])).toBe('007 x  |')
    expect(() => sprintf('%<c>d', [new PHash()])).toThrow('key<c> not found')
  })

  it.each([
    ['%s %s', [1], 'too few arguments'],
    ['%y', [1], 'malformed format string - %y'],
    ['%', [], 'incomplete format specifier; use %% (double %) instead'],
    ['%d', ['1.5'], 'invalid value for Integer(): "1.5"'],
    ['%f', ['x'], 'invalid value for Float(): "x"'],
    ['%d', [null], "can't convert nil into Integer"],
    ['%5-d', [1], 'flag after width'],
    ['%99999999999d', [1], 'width too big'],
    ['%{a}', [1], 'one hash required'],
  ])('refuses %s with %j', (format, args, message) => {
    expect(() => sprintf(format, args)).toThrow(message)
  })
})
