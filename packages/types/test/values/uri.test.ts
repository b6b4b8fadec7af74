import { describe, expect, it } from 'vitest'
import { stringify, Uri } from '../../src/index.ts'

describe('Uri', () => {
  it.each([
    [
      'HTTP://u:p@Host:80/a?b c#d',
      [
        'http://u:p@Host/a?b%20c#d',
        '{scheme => http, userinfo => u:p, host => Host, port => 80, path => /a, query => b%20c, fragment => d}',
      ],
    ],
    ['file:/etc/x', ['file:///etc/x', '{scheme => file, host => , path => /etc/x}']],
    ['ftp://h/a', ['ftp://h/a', '{scheme => ftp, host => h, port => 21, path => a}']],
    ['mailto:a@b?s', ['mailto:a@b?s', '{scheme => mailto, opaque => a@b?s}']],
    ['a/b', ['a/b', '{path => a/b}']],
    ['x://[::1]:8', ['x://[::1]:8', '{scheme => x, host => [::1], port => 8, path => }']],
  ])('parses %s', (text, expected) => {
    const uri = Uri.parse(text)
    expect([uri.toString(), stringify(uri.toHash())]).toEqual(expected)
  })

  it.each(['http://a b/', 'http://h/%zz', 'http://é/', '1:a', 'mailto:nobody'])('refuses %s', (text) => {
    expect(() => Uri.parse(text)).toThrow(/URI|mailto/)
  })

  it.each([
    ['d', 'http://h/a/b/d'],
    ['../../../d', 'http://h/d'],
    ['./', 'http://h/a/b/'],
    ['/d', 'http://h/d'],
    ['?z', 'http://h/a/b/c?z'],
    ['#g', 'http://h/a/b/c?q#g'],
    ['//o/p', 'http://o/p'],
    ['x:y', 'x:y'],
  ])('resolves %s to %s', (reference, expected) => {
    expect(Uri.parse('http://h/a/b/c?q#f').merge(reference).toString()).toBe(expected)
  })
})
