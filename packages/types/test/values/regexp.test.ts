import { describe, expect, it } from 'vitest'
import { escapeRegexp, PRegexp, rubySplit, rubySubstitute } from '../../src/index.ts'

describe('PRegexp', () => {
  it.each([
    ['^b$', 'a\nb\nc', ['b']],
    ['\\Ab', 'a\nb', null],
    ['a\\Z', 'a\n', ['a']],
    ['a\\z', 'a\n', null],
    ['\\n^', 'a\n', null],
    ['a.b', 'a\nb', null],
    ['(?m)a.b', 'a\nb', ['a\nb']],
    ['^.$', '😀', ['😀']],
    ['\\w+', 'éa_1é', ['a_1']],
    ['\\h+\\H', '0fg', ['0fg']],
    ['[[:alpha:]]+', '1éa1', ['éa']],
    ['[[:^alpha:]x]+', 'ax1b', ['x1']],
    ['[a-z&&[^b]]+', 'bacb', ['ac']],
    ['\\p{Greek}+\\P{L}', 'aβγ1', ['βγ1']],
    ['\\ba', 'éa', null],
    ['\\B', 'a😀b', null],
    ['a(?i)b|c', 'aC', ['aC']],
    ['(?i:a)b', 'AB', null],
    ['(?i)straße', 'STRASSE', ['STRASSE']],
    ['(?i)ss', 'ß', ['ß']],
    ['(?i)ς', 'Σ', ['Σ']],
    ['(?i)[ä]', 'Ä', ['Ä']],
    ['(?i)[äö]', 'Ä', null],
    ['(?x) a b # c', 'ab', ['ab']],
    ['a(?#note)+', 'aa', ['aa']],
    ['(?u)\\w', 'é', ['é']],
    ['(?a)[[:alpha:]]', 'é', null],
    ['a{,2}', 'aaa', ['aa']],
    ['a{2}?b', 'b', ['b']],
    ['a{1,2}+', 'aaa', ['aaa']],
    ['a{x}]', 'a{x}]', ['a{x}]']],
    ['a++a', 'aaa', null],
    ['(?>a|ab)c', 'abc', null],
    ['\\xC3\\xA9\\u{61 62}\\101\\cJ', 'éabA\n', ['éabA\n']],
    ['(\\d+)(.*)?', '12', ['12', '12', '']],
    ['(?:(a)|b)+', 'ab', ['ab', 'a']],
    ['^([^/]+(/)?)+$', 'a/b', ['a/b', 'b', '/']],
    ['/(.*)+/', '/a/', ['/a/', '']],
    ['(a)?b\\1', 'b', null],
    ['(["\'])(.*?)\\1', '"a\'b"', ['"a\'b"', '"', "a'b"]],
    ['(?i)(a)\\1', 'aA', ['aA', 'a']],
    ['(a)(?<n>b)\\k<n>', 'abb', ['abb', 'b']],
    ['(?<p>\\((?:[^()]|\\g<p>)*\\))', 'x(a(b))y', ['(a(b))', '(a(b))']],
    ['(<)?a(?(1)>|!)', '<a!', ['a!', null]],
    ['/\\*(?~\\*/)\\*/', '/* a */ b */', ['/* a */']],
    ['a\\Kb', 'ab', ['b']],
    ['(?<=a|bc)d\\R', 'bcd\n', ['d\n']],
    ['(?<!😀)(a)\\1', '😀aaa', ['aa', 'a']],
    ['\\X', 'éx', ['é']],
  ])('matches /%s/ against %j as Ruby does', (source, text, expected) => {
    const regexp = new PRegexp(source)
    const match = regexp.exec(text)
    expect(match && Array.from(match, (group) => group ?? null)).toEqual(expected)
    expect(regexp.test(text)).toBe(expected !== null)
  })

  it.each([
    ['(', 'end pattern with unmatched parenthesis: /(/'],
    [')', 'unmatched close parenthesis: /)/'],
    ['[a', 'premature end of char-class: /[a/'],
    ['[b-a]', 'empty range in char class: /[b-a]/'],
    ['*a', 'target of repeat operator is not specified: /*a/'],
    ['a{2,1}', 'upper is smaller than lower in repeat range: /a{2,1}/'],
    ['(?<=a+)', 'invalid pattern in look-behind: /(?<=a+)/'],
    ['\\1', 'invalid backref number/name: /\\1/'],
    ['\\k<n>', 'undefined name <n> reference: /\\k<n>/'],
    ['(?<n>a)\\1', 'numbered backref/call is not allowed. (use name): /(?<n>a)\\1/'],
    ['(?z)', 'undefined group option: /(?z)/'],
    ['\\p{Nope}', 'invalid character property name {Nope}: /\\p{Nope}/'],
    ['\\xff', 'invalid multibyte escape: /\\xff/'],
    ['(\\g<1>a)', 'never ending recursion: /(\\g<1>a)/'],
    ['(a\\g<1>)', 'never ending recursion: /(a\\g<1>)/'],
    ['[\\w-a]', 'unmatched range specifier in char-class: /[\\w-a]/'],
  ])('refuses /%s/', (source, message) => {
    expect(() => new PRegexp(source).validate()).toThrow(message)
  })

  it('refuses nesting beyond the limit', () => {
    expect(() => new PRegexp('('.repeat(100_000)).validate()).toThrow('parse depth limit over')
  })

  it('gives a shared name to the last group that matched', () => {
    const regexp = new PRegexp('(?<n>a)|(?<n>b)(?<__proto__>c)')
    expect(regexp.groupNames).toEqual(['n', '__proto__'])
    expect(Object.values(regexp.exec('bc')?.groups ?? {})).toEqual(['b', 'c'])
  })

  it.each(['(b)c', '(?>(b))c'])('finds /%s/ from a start', (source) => {
    expect(new PRegexp(source).exec('bcbc', 1)).toMatchObject({ index: 2, 1: 'b' })
  })

  it.each([
    ['a/b', '', ['(?-mix:a\\/b)', '/a\\/b/', '/a\\/b/']],
    ['a', 'i', ['(?i-mx:a)', '/a/i', '/(?i-mx:a)/']],
    ['(?i:a)', '', ['(?i-mx:a)', '/(?i:a)/', '/(?i:a)/']],
    ['(?i:a)|(b)', '', ['(?-mix:(?i:a)|(b))', '/(?i:a)|(b)/', '/(?i:a)|(b)/']],
    ['é', '', ['(?-mix:é)', '/é/', '/(?-mix:é)/']],
  ])('writes /%s/%s', (source, flags, expected) => {
    const regexp = new PRegexp(source, flags)
    expect([regexp.toRubyString(), regexp.inspect(), regexp.toString()]).toEqual(expected)
  })

  it('has a JavaScript form only where one accepts the same strings', () => {
    expect(new PRegexp('\\A(?i:a)\\h+\\z').toJavaScriptSource()).toBe('^[aA][\\da-fA-F]+$')
    expect(new PRegexp('a++').toJavaScriptSource()).toBeUndefined()
  })

  it('escapes text', () => {
    expect(escapeRegexp('a.b -\n/')).toBe('a\\.b\\ \\-\\n/')
  })
})

describe('rubySplit', () => {
  it.each([
    ['a,b,,', ',', 0, ['a', 'b']],
    ['a,b,,', ',', -1, ['a', 'b', '', '']],
    ['a,b,c', ',', 2, ['a', 'b,c']],
    [' a  b ', ' ', 0, ['a', 'b']],
    [' a b c ', ' ', 2, ['a', 'b c ']],
    ['a😀', '', 0, ['a', '😀']],
    ['', ',', -1, []],
  ])('splits %j on %j with limit %i', (text, separator, limit, expected) => {
    expect(rubySplit(text, separator, limit)).toEqual(expected)
  })

  it.each([
    ['a1b', '(\\d)|(x)', ['a', '1', 'b']],
    ['a b', ' *', ['a', 'b']],
    [' a', ' ', ['', 'a']],
    ['a\nb', '^', ['a\n', 'b']],
  ])('splits %j on /%s/', (text, source, expected) => {
    expect(rubySplit(text, new PRegexp(source))).toEqual(expected)
  })
})

describe('rubySubstitute', () => {
  it.each([
    ['abc', '(b)', '<\\1\\0\\2\\\\\\q$&>', 'a<bb\\\\q$&>c'],
    ['abc', 'b', "\\'\\`", 'acac'],
    ['abc', '(?<n>b)', '\\k<n>\\1', 'abc'],
    ['a😀', 'x*', '-', '-a-😀-'],
    ['aaba', '\\Ga', '-', '--ba'],
  ])('in %j replaces /%s/ by %s', (text, source, replacement, expected) => {
    expect(rubySubstitute(text, new PRegexp(source), replacement, true)).toBe(expected)
  })

  it('takes a string literally, and replaces once when asked', () => {
    expect(rubySubstitute('a.b.', '.', '$&', false)).toBe('a$&b.')
    expect(rubySubstitute('a.b.', '.', (match) => `${match.index}`, true)).toBe('a1b3')
  })
})
