import { nearest, Place, Source } from '@pupcat/diagnostics'
import { expect, test } from 'vitest'

test('lines and columns count from one, and columns count code points', () => {
  const source = new Source('/a.pp', 'one\r\n😀 two\n')
  const place = new Place(source, source.text.indexOf('two'))
  expect([place.line, place.column, String(place)]).toEqual([2, 3, '(file: /a.pp, line: 2)'])
  expect([source.lineText(1), source.lineText(2), source.lineCount]).toEqual(['one', '😀 two', 3])
})

test.each([
  ['ensur', ['owner', 'ensure'], 'ensure'],
  ['vhost', ['apache::vhost', 'nginx'], 'apache::vhost'],
  ['zzz', ['owner', 'ensure'], undefined],
  ['ab', ['xy'], undefined],
])('the nearest to %s among %j is %s', (name, candidates, expected) => {
  expect(nearest(name, candidates)).toBe(expected)
})
