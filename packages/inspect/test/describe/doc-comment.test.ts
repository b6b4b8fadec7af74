import { Source } from '@pupcat/diagnostics'
import { expect, test } from 'vitest'
import { commentAbove, parseDoc, withoutMargin } from '../../src/describe/doc-comment.ts'

const NAMES = ['port', 'ports', 'user']

test.each([
  ['on one line', '@param port The port.\n@param ports All.', { port: 'The port.', ports: 'All.' }],
  [
    'below the name',
    '@param port\n  The port.\n\n  More.\n\n@param user\n  Who.',
    { port: 'The port.\n\nMore.', user: 'Who.' },
  ],
  ['with a type first', '@param [Array[String[1]]] ports All.', { ports: 'All.' }],
  ['with a type second', '@param ports [Array] All.', { ports: 'All.' }],
  [
    'that starts with a link',
    '@param port [IANA](https://example.com) number',
    { port: '[IANA](https://example.com) number' },
  ],
  ['with a sigil', '@param $port: The port.', { port: 'The port.' }],
  ['with no indentation', '@param port\nThe port.\n\nOther text.', { port: 'The port.' }],
  ['under an indented tag', 'Text.\n  @param port A.\n  @param user B.', { port: 'A.', user: 'B.' }],
  ['with options', '@param user Who.\n@option user [String] :name Login.', { user: 'Who.\n- name: Login.' }],
  ['with CRLF', '@param port\r\n  The port.\r\n', { port: 'The port.' }],
  [
    'in RDoc',
    '=== Parameters\n\n[*port*]\n  (optional) A.\n  B.\n\n[*user*] C.',
    { port: '(optional) A.\nB.', user: 'C.' },
  ],
  ['after $name::', '$port:: A,\n        B.\n$user:: C.', { port: 'A,\nB.', user: 'C.' }],
  ['after $name -', 'Parameters:\n  $port - A\n  $user - B\n  $other - C', { port: 'A', user: 'B\n$other - C' }],
  ['that mentions another', '@param port\n  $user: is not this.', { port: '$user: is not this.' }],
  ['but not in an example', '@example\n  @param port No.\n  $user: no', {}],
])('finds a parameter’s text %s', (_, comment, expected) => {
  expect(Object.fromEntries(parseDoc(comment, NAMES).parameters)).toEqual(expected)
})

test('parts the summary, the text and the tags', () => {
  const comment = [
    '@summary',
    '  Runs a',
    '  server.',
    '',
    'More about it.',
    '',
    '@example Virtual',
    "  @user { 'a':",
    '    ensure => present,',
    '  }',
    '',
    'The end.',
    '@param gone Was removed.',
    '@return [String] A name.',
    '@api private',
  ]
  const { general, returns } = parseDoc(comment.join('\n'), NAMES)
  expect(returns).toBe('A name.')
  expect(general).toEqual({
    summary: 'Runs a server.',
    doc: 'More about it.\n\nThe end.',
    tags: [
      { name: 'example', title: 'Virtual', text: "@user { 'a':\n  ensure => present,\n}" },
      { name: 'param', text: 'gone Was removed.' },
      { name: 'api', text: 'private' },
    ],
  })
})

test('drops the headings that RDoc leaves empty', () => {
  expect(parseDoc('== Class: a::b\n\nText.\n\n=== Parameters\n\n[*port*]\n  A.', NAMES).general.doc).toBe('Text.')
})

test.each([
  ['First\n      second\n        third', 'First\nsecond\n  third'],
  ['    @summary\n      Text\n  ', '@summary\n  Text'],
  ['  \n', undefined],
])('takes the margin off %j', (text, expected) => {
  expect(withoutMargin(text)).toBe(expected)
})

test.each([
  ['# A\n', 'A'],
  ['# A\n\n', 'A'],
  ['# Licence\n\n\n', undefined],
  ['# Licence\n\n# A\n# lint:ignore:140chars\n', 'A\n'],
  ['# Licence\n\n# [*a*]\n#  A\n\n# B\n\n\n', '[*a*]\n A\n\nB'],
  ['# @param a A\nclass other {}\n\n', undefined],
  ['# A\nclass outer { ', undefined],
])('the comment in %j is %j', (before, expected) => {
  expect(commentAbove(new Source(null, `${before}class a {}`), before.length)).toBe(expected)
})
