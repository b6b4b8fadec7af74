import { DEFAULT_LIMITS } from '@pupcat/diagnostics'
import { toPn } from '@pupcat/parser'
import { describe, expect, test } from 'vitest'
import { eppErrorOf, errorOf, parse } from './support.ts'

test.each([
  ["file { 'a'\n ensure => file }", "Syntax error at 'ensure': expected ':' after the resource's title"],
  ["file { 'a': b => 1, 2 }", "Syntax error at '2': expected an attribute's name or '}'"],
  ['$a = 1 +', 'Syntax error at end of input: expected a value'],
  ['class a($b $c) {}', "Syntax error at 'c': expected ',' or ')' after the parameter"],
  ['"${1 +}"', "Syntax error at '}': expected a value"],
  ['f(\u200b)', "Syntax error at '\\u{200b}': expected an argument or ')'"],
])('says what %j lacks', (code, message) => expect(errorOf(code)?.message).toBe(message))

test.each([
  ["file { 'a':\n b => 1\n c => 2 }", 'Is a comma missing at the end of line 2?'],
  ["file { 'a': b = 1 }", "'=>' in place of '='"],
  ["file { 'a': b => 1; c => 2 }", "Separate attributes with ','"],
  ['if $a && $b {}', "'and'"],
  ['if $a || $b {}', "'or'"],
  ['if $a = 1 {}', "'=='"],
  ['if 1 {} else if 2 {}', "'elsif'"],
  ['if 1 {} elif 2 { f() }', "'elsif' in place of 'elif'"],
  ['$a = { class => 1 }', "'class' is a keyword"],
  ['$a = |$b| { 1 }', 'A lambda can only follow a function call'],
  ['class a(Array [B] $c) {}', "Remove the space before '['"],
  ['f(“a”)', 'straight quotes'],
  ['inclde a\nf()', "Did you mean 'include'?"],
  ['"${true}"', '${(true)}'],
])('advises on %j', (code, hint) => expect(errorOf(code)?.hint).toContain(hint))

test("advises on text before a template's parameters", () => {
  expect(eppErrorOf('\n<% |$a| %>')?.hint).toContain("'<%-'")
})

describe('points to the start of', () => {
  const lines = (error) => [error.place.line, ...error.related.map(({ place }) => place.line)]

  test.each([
    ['a bracket that another kind closes', '$a = [1,\n2)', [2, 1]],
    ['a block that the file leaves open', 'class a {\n  f()\n', [2, 1]],
    ['the block that the indentation shows is open', 'class a {\n  if $b {\n    f()\n}\n', [4, 1, 2]],
    ['a string', '$a = "b\n$c d', [2, 1]],
    ['a string that ran into the next', "f('a)\nf('b')", [2, 1]],
    ['an interpolated string that ran into the next', '$a = "b\n$c = "d"\n', [2, 1]],
    ['an interpolation', '"${a\n\n', [3, 1]],
    ['a heredoc', '$a = @(E)\nb\n', [2, 1]],
    ['the first of two parameters', 'class a($b,\n$b) {}', [2, 1]],
  ])('%s', (_, code, expected) => expect(lines(errorOf(code))).toEqual(expected))

  test('an EPP tag', () => expect(lines(eppErrorOf('a\n<% f()\n\n'))).toEqual([4, 2]))
})

test.each([
  ['$a += [1]', '$new = $old + $value'],
  ['node a inherits b {}', 'into a class'],
])('says what replaces %j', (code, hint) => {
  expect(errorOf(code)).toMatchObject({ code: 'REMOVED_SYNTAX', hint: expect.stringContaining(hint) })
})

test.each([
  ['\ufefff()', 1, 'UTF-8 Byte Order mark'],
  ['\udcff\udcfef\0', 1, 'UTF-16 Byte Order mark'],
  ['\udcfe\udcff\0f', 1, 'UTF-16 Byte Order mark'],
  ['\udcff\udcfe\0\0', 1, 'UTF-32 Byte Order mark'],
  ['f()\n# caf\udce9', 2, 'the byte 0xE9'],
])('names the encoding of %j', (code, line, cause) => {
  for (const error of [errorOf(code), eppErrorOf(code)]) {
    expect(error).toMatchObject({ code: 'ENCODING', message: expect.stringContaining(cause) })
    expect(error?.place?.line).toBe(line)
  }
})

test('recognises UTF-16 without a byte-order mark', () => expect(errorOf('f\0(\0)\0')?.hint).toContain('UTF-16'))

test('refuses an escape that is no character', () => {
  expect(errorOf('"\\u{110000}"')?.message).toContain('Unicode escape')
  expect(errorOf('"\\ud800"')?.message).toContain('Unicode escape')
})

describe.each([
  ['parentheses', (n) => `${'('.repeat(n)}1${')'.repeat(n)}`],
  ['blocks', (n) => `${'f() || { '.repeat(n)}${'}'.repeat(n)}`],
  ['interpolations', (n) => `${'"${'.repeat(n)}1${'}"'.repeat(n)}`],
  ['negations', (n) => `${'!'.repeat(n)}1`],
  ['sums', (n) => `1${'+1'.repeat(n)}`],
  ['assignments', (n) => `${'$a='.repeat(n)}1`],
  ['elsif branches', (n) => `if 1 {}${' elsif 1 {}'.repeat(n)}`],
  ['conditions', (n) => `${'if '.repeat(n)}1${' {}'.repeat(n)}`],
])('nested %s', (_, nest) => {
  test('parse up to the limit', () => expect(toPn(parse(nest(DEFAULT_LIMITS.nesting)))).toMatch(/^\(/))
  test('are refused far past it', () => expect(errorOf(nest(20_000))?.code).toBe('LIMIT'))
})

test('the nesting limit can be moved, and the stack still never overflows', () => {
  const nest = (depth, nesting) =>
    errorOf(`${'['.repeat(depth)}${']'.repeat(depth)}`, { limits: { ...DEFAULT_LIMITS, nesting } })
  expect(nest(4, 3)?.place?.column).toBe(4)
  expect(nest(300, 300)).toBeUndefined()
  expect(nest(100_000, 1_000_000)?.code).toBe('LIMIT')
})
