import { describe, expect, it } from 'vitest'
import { compare, compareVersions, equals, SemVer, SemVerRange } from '../../src/index.ts'

describe('SemVer', () => {
  it('orders prereleases by their parts, numbers first', () => {
    const texts = ['1.0.0-2', '1.0.0-10', '1.0.0-a', '1.0.0-a.1', '1.0.0-a.b', '1.0.0', '1.9.0', '1.10.0']
    const sorted = texts
      .toReversed()
      .map(SemVer.parse)
      .sort((a, b) => a.compareTo(b))
    expect(sorted.map(String)).toEqual(texts)
  })

  it('counts the build for equality but not for order', () => {
    const [a, b] = [SemVer.parse('1.0.0+a'), SemVer.parse('1.0.0+b')]
    expect([compare(a, b), equals(a, b)]).toEqual([0, false])
  })

  it.each(['1.0', 'v1.0.0', '01.0.0', '1.0.0-01'])('refuses %s', (text) => {
    expect(SemVer.tryParse(text)).toBeUndefined()
    expect(() => SemVer.parse(text)).toThrow(/Unable to parse|leading zeroes/)
  })
})

describe('SemVerRange', () => {
  it.each([
    ['1.x', '>=1.0.0 <2.0.0'],
    ['~1.2', '>=1.2.0 <1.3.0'],
    ['^1.2.3', '>=1.2.3 <2.0.0'],
    ['^0.0.3', '>=0.0.3 <0.1.0'],
    ['>1.2 <=3', '>=1.3.0 <4.0.0'],
    ['>=v1.0.0', '>=1.0.0'],
    ['1 - 2.1', '>=1.0.0 <=2.1.0'],
    ['1.x || 2.x || 4.0.0', '>=1.0.0 <3.0.0 || 4.0.0'],
    ['>2 <1', '<0.0.0'],
    ['*', '*'],
  ])('reads %s as %s', (text, expected) => {
    expect(SemVerRange.parse(text).inspect()).toBe(expected)
  })

  it.each([
    ['1.x', '1.9.9', true],
    ['1.x', '2.0.0', false],
    ['1.x', '1.1.0-rc1', false],
    ['>=1.1.0-a', '1.1.0-rc1', true],
    ['>=1.1.0-a', '1.2.0-rc1', false],
    ['*', '1.0.0-a', true],
  ])('%s includes %s: %s', (range, version, expected) => {
    expect(SemVerRange.parse(range).matches(version)).toBe(expected)
  })

  it.each(['one', '1.2.3.4', '>=', '1, 2'])('refuses %s', (text) => {
    expect(() => SemVerRange.parse(text)).toThrow(`Unparsable version range: "${text}"`)
  })

  it('compares ranges by meaning', () => {
    const [one, two, both] = [SemVerRange.parse('1.x'), SemVerRange.parse('2.x'), SemVerRange.parse('>=1 <3')]
    expect([both.covers(one), one.covers(both), equals(one.merge(two) ?? null, both)]).toEqual([true, false, true])
  })
})

describe('compareVersions', () => {
  it.each([
    ['1.10', '1.9', false, 1],
    ['1.02', '1.1', false, -1],
    ['1.0-1', '1.0.1', false, -1],
    ['1.a', '1.B', false, -1],
    ['1.0', '1', false, 1],
    ['1.0', '1', true, 0],
  ])('orders %s against %s (ignoring zeroes: %s) as %i', (a, b, ignoreZeroes, expected) => {
    expect(compareVersions(a, b, ignoreZeroes)).toBe(expected)
  })
})
