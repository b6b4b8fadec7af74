import { serializeCatalog } from '@pupcat/catalog'
import { checkGraph, RelationshipGraph } from '@pupcat/check'
import { parseCatalog } from '@pupcat/compiler'
import { describe, expect, test } from 'vitest'
import { compile, graphOf, messagesOf, problemsOf } from './support.ts'

describe('order', () => {
  test.each([
    ["file { '/a/b/c': } file { '/a/': } file { '/': }", 'File[/a]', 'File[/a/b/c]'],
    ["file { 'C:/a/b': } file { 'C:/': }", 'File[C:/]', 'File[C:/a/b]'],
    ["file { '/l': ensure => '/t' } file { 'named': path => '/t' }", 'File[named]', 'File[/l]'],
    ["file { '/a': owner => 'u', group => 'g' } user { 'u': }", 'User[u]', 'File[/a]'],
    ["user { 'u': gid => '10' } group { 'g': gid => 10 }", 'Group[g]', 'User[u]'],
    ["user { 'u': groups => ['a', 'g'] } group { 'g': }", 'Group[g]', 'User[u]'],
    ["exec { 'e': command => \"/bin/a\\n/x -y\" } file { '/x': }", 'File[/x]', 'Exec[e]'],
    ["exec { '/bin/e': unless => [['/x', 'y']] } file { '/x': }", 'File[/x]', 'Exec[/bin/e]'],
    ["package { 'p': source => '/p.deb' } file { '/p.deb': }", 'File[/p.deb]', 'Package[p]'],
    ["cron { 'c': user => 'u' } user { 'u': }", 'User[u]', 'Cron[c]'],
    ["file { '/m/f': } mount { '/m': }", 'Mount[/m]', 'File[/m/f]'],
    ["mount { ['/m/n', '/m']: }", 'Mount[/m]', 'Mount[/m/n]'],
    ["zfs { ['p/a/b', 'p/a']: } zpool { 'p': }", 'Zfs[p/a]', 'Zfs[p/a/b]'],
    ["selmodule { 'm': selmoduledir => '/s' } file { '/s/m.pp': }", 'File[/s/m.pp]', 'Selmodule[m]'],
    ["file { '/a': } file { '/a/b': before => File['/a'] }", 'File[/a/b]', 'File[/a]'],
    ["notify { 'a': alias => 'x' } notify { 'b': require => Notify['x'] }", 'Notify[a]', 'Notify[b]'],
    [
      "class i { notify { 'a': } } class o { contain i } include o notify { 'b': require => Class['o'] }",
      'Notify[a]',
      'Notify[b]',
    ],
    [
      "stage { 'pre': before => Stage['main'] } class c { notify { 'a': } } class { 'c': stage => 'pre' } notify { 'b': }",
      'Notify[a]',
      'Notify[b]',
    ],
  ])('in %s, %s comes before %s', (code, first, second) => {
    const graph = graphOf(code)
    const [a, b] = [graph.index.resolve(first), graph.index.resolve(second)]
    expect([graph.orderPath(a, b), graph.orderPath(b, a)]).toEqual([expect.any(Array), undefined])
  })

  test.each([
    ["file { '/a': owner => '0' } user { '0': }", 'User[0]', 'File[/a]'],
    [
      "class i { notify { 'a': } } class o { include i } include o notify { 'b': require => Class['o'] }",
      'Notify[a]',
      'Notify[b]',
    ],
    ["class c { notify { 'a': } } include c", 'Class[C]', 'Notify[a]'],
  ])('in %s, nothing puts %s before %s', (code, first, second) => {
    const graph = graphOf(code)
    expect(graph.orderPath(graph.index.resolve(first), graph.index.resolve(second))).toBeUndefined()
  })

  test('a notification reaches out of and into containers, but not through other resources', () => {
    const graph = graphOf(`class a { notify { 'a': } } class b { notify { 'b': } } include a, b
      Class['a'] ~> Class['b'] ~> notify { 'c': } -> notify { 'd': }`)
    const notifies = (first, second) =>
      graph.notifies(graph.index.find('Notify', first), graph.index.find('Notify', second))
    expect([notifies('a', 'b'), notifies('b', 'c'), notifies('a', 'c'), notifies('c', 'd')]).toEqual([
      true,
      true,
      false,
      false,
    ])
  })
})

describe('cycles', () => {
  const THROUGH_A_CLASS = `class c {
      file { '/a/b': }
    }
    include c
    file { '/a': }
    Class['c'] -> File['/a']`

  test('each step has its cause and its line', () => {
    const [{ code, message, place }] = problemsOf(THROUGH_A_CLASS)
    expect([code, place.line]).toEqual(['DEPENDENCY_CYCLE', 6])
    expect(message.split('\n  ')).toEqual([
      'Found 1 dependency cycle: (Class[C] => File[/a] => File[/a/b] => Class[C])',
      'Class[C] -> File[/a] (line: 6)',
      'File[/a] is autorequired by File[/a/b] (line: 2)',
      'File[/a/b] is contained in Class[C] (line: 2)',
    ])
  })

  test('a catalog read from JSON has the same cycle', () => {
    const json = serializeCatalog(compile(THROUGH_A_CLASS).catalog, { version: 1, uuid: '' })
    const [{ message }] = checkGraph(new RelationshipGraph(parseCatalog(json).view))
    expect(message).toContain('(Class[C] => File[/a] => File[/a/b] => Class[C])')
  })

  test('each knot gives its shortest', () => {
    const graph = graphOf(`notify { ['a', 'b', 'c', 'd', 'self']: }
      Notify['a'] -> Notify['b'] -> Notify['c'] -> Notify['d'] -> Notify['a']
      Notify['d'] -> Notify['c']
      Notify['self'] -> Notify['self']`)
    expect(graph.cycles().map((steps) => steps.map((step) => step.source.title).sort())).toEqual([['self'], ['c', 'd']])
  })

  test('a ring as long as a large catalog is found', () => {
    const graph = graphOf('20000.each |$n| { notify { "n${n}": before => Notify["n${($n + 1) % 20000}"] } }')
    expect(graph.cycles().map((steps) => steps.length)).toEqual([20000])
  })
})

test.each([
  ["@notify { 'v': } notify { 'a': require => Notify['v'] }", 'Could not find dependency Notify[v] for Notify[a]'],
  ["@@notify { 'v': } notify { 'a': notify => Notify['v'] }", 'Could not find dependent Notify[v] for Notify[a]'],
  ["file { '/a/b': } file { '/a//b': }", "Cannot alias File[/a//b] to '/a/b'; File[/a/b] is already declared"],
])('%s compiles, but an agent refuses it', (code, message) => {
  expect(messagesOf(code)).toEqual([expect.stringContaining(message)])
})
