import { puppetQuote } from '@pupcat/types'
import { expect, test } from 'vitest'
import { messagesOf } from './support.ts'

const changes = (...lines: string[]) =>
  messagesOf(`augeas { 'a': context => '/files/etc/f', changes => [${lines.map((line) => puppetQuote(line))}] }`)
const onlyif = (line: string) => messagesOf(`augeas { 'a': onlyif => ${puppetQuote(line)} }`)

test.each([
  ['set a/b "x y"'],
  ["set spec[user = 'a b'][last()+1]/#comment ''"],
  ['set "a b/c" 1'],
  ["rm *[count(x) > 1 and label() =~ regexp('a.*', 'i')]/"],
  ["ins 01 before /files/etc/hosts/*[canonical != 'a' or ../b][1]"],
  ['setm a b[1] c'],
  ['mv a //b/following-sibling::*[position() = 2*3]'],
  ['defnode entry a[. = "x"] x', 'touch $entry/b', 'clear $entry[1]'],
])('the change %s is accepted', (...lines) => {
  expect(changes(...lines)).toEqual([])
})

test.each([
  ['sett a b', "Unknown command 'sett'. Did you mean 'set'?"],
  ['get a == b', "Unknown command 'get'"],
  ['set a', 'missing string argument 2 for set'],
  ['mv a', 'missing path argument 2 for mv'],
  ['rm a]', "unmatched ']'"],
  ['rm a[1', "unmatched '['"],
  ['ins a above b', "Invalid value 'above' for where param"],
  ['rm a[b = 1]', "type error: '=' does not take nodes and number"],
  ["rm a[. =~ 'x']", 'type error'],
  ["rm a[b == 'x']", 'empty name, at |=| in /files/etc/f/a[b =|=|'],
  ['rm a[size(b)]', 'unknown function size()'],
  ['rm a[count()]', 'count() does not take ()'],
  ['rm $entry/b', 'undefined variable'],
  ['rm a(b)', 'garbage at end'],
  [`rm a[${'('.repeat(5000)}]`, 'nested too deeply'],
])('the wrong change %# is refused', (line, message) => {
  expect(changes(line)).toEqual([expect.stringContaining(message)])
})

test.each([
  'get /a != x',
  'get /a =~ "^x+$"',
  'match /a size >= 1',
  'match /a not_include b',
  `values /a == ['a', "b"]`,
  'match /a != []',
])('the condition %s is accepted', (line) => {
  expect(onlyif(line)).toEqual([])
})

test.each([
  ['get /a = x', 'invalid comparator'],
  ['get /a =~ (', 'Parameter onlyif failed'],
  ['match /a count == 0', "Unknown command 'count'"],
  ['values /a size == 0', "Unknown command 'size'"],
  ['match /a == [a]', 'Invalid array'],
])('the condition %s is refused', (line, message) => {
  expect(onlyif(line)).toEqual([expect.stringContaining(message)])
})

test('one string holds a command a line', () => {
  expect(messagesOf('augeas { a: changes => "set /a b\\n\\n  rm\\n" }')).toEqual([
    expect.stringContaining('missing path argument 1 for rm'),
  ])
})

test.each([
  ["lens => 'Hosts.lns'", 'You must specify both the lens and incl parameters'],
  ["lens => 'Hots.lns', incl => '/a'", 'Can not find lens Hots.lns'],
  ["lens => 'Hosts', incl => '/a'", 'is not the name of a lens'],
])('%s is refused', (attributes, message) => {
  expect(messagesOf(`augeas { 'a': ${attributes} }`)).toEqual([expect.stringContaining(message)])
})

test('a lens may be stock, in a module, installed by the catalog, or on a load path', () => {
  const code = `Augeas { incl => '/a' }
    file { '/usr/share/augeas/lenses/placed.aug': }
    augeas { a: lens => 'Shellvars_list.lns'; b: lens => 'Own.lns'; c: lens => 'Placed.lns'; d: lens => 'Far.lns', load_path => '/l' }`
  expect(messagesOf(code, { files: { 'modules/m/lib/augeas/lenses/own.aug': '' } })).toEqual([])
})
