import { scratchFolder } from '@pupcat/harness'
import { resolveSettings, Site } from '@pupcat/site'
import { lazy, PHash } from '@pupcat/types'
import { describe, expect, test } from 'vitest'

const FACTS = { uptime: 5, memory: { total: 8, free: 3 }, os: { family: 'Debian', release: { major: '12' } }, ips: [1] }

function evaluated(code: string, files = {}) {
  const directory = scratchFolder({ 'manifests/site.pp': code, 'facts/a.json': JSON.stringify(FACTS), ...files })
  const { value, problem } = new Site(resolveSettings({ directory })).evaluate({ node: 'a' }, (result) => result)
  expect(problem).toBeUndefined()
  return { ...value, directory }
}

/** Only of the facts that exist: code also looks for other variables in the top scope. */
const factsRead = (code: string, files = {}) =>
  evaluated(code, files)
    .asked.facts.questions()
    .filter(({ aspect, path }) => (path.length === 0 ? aspect !== 'kind' : path[0] in FACTS))
    .map(({ aspect, path }) => `${aspect} ${path.join('.')}`)

test.each([
  ["notice($facts['memory']['total'])", ['value memory.total']],
  ["notice($::memory['total'], $uptime)", ['value memory.total', 'value uptime']],
  ["$os_ = $facts['os'] with($os_) |$x| { notice($x['release']['major']) }", ['value os.release.major']],
  ["notice($facts['os']['none'])", ['kind os.none']],
  ["if $facts['memory'] { notice(1) }", ['kind memory']],
  ["notice($facts['memory'].keys)", ['names memory']],
  ["notice($facts['memory'])", ['value memory']],
  ["notice($facts['ips'][0])", ['value ips']],
  ["notice(getvar('facts.os.family'))", ['value os.family']],
  ['notice($facts)', ['value ']],
  ["$facts['os'].each |$name, $value| { }", ['names os', 'value os.family', 'kind os.release']],
  ["notice(($facts['os'] + {})['release']['major'])", ['names os', 'value os.family', 'value os.release.major']],
  [
    'notice(inline_template(\'<%= @facts["os"]["family"] %><%= scope["uptime"] %>\'))',
    ['value os.family', 'value uptime'],
  ],
])('%s reads %j', (code, expected) => {
  expect(factsRead(code)).toEqual(expected)
})

test('a hash that is at two paths counts as read at both', () => {
  const same = PHash.of({ family: 'x' })
  const site = new Site(resolveSettings({ directory: scratchFolder({}) }))
  const code = "$a = $facts['os'] notice($facts['memory']['family'])"
  const { value } = site.evaluate({ code }, ({ asked }) => asked, { facts: PHash.of({ os: same, memory: same }) })
  expect(value.facts.questions()).toEqual(
    expect.arrayContaining([
      { aspect: 'value', path: ['os', 'family'] },
      { aspect: 'value', path: ['memory'] },
    ]),
  )
})

test('each method of a hash that gives away contents tells its reader', () => {
  const silent = ['set', 'setAt', 'clear', 'forEachUnread']
  const hidden = ['constructor', 'find', 'append', 'indexAll', 'dropDeleted', 'list']
  const names = Object.getOwnPropertyNames(PHash.prototype).filter((name) => ![...silent, ...hidden].includes(name))
  const tells = (name: string) => {
    let told = false
    const hash = PHash.of({ a: 1 })
    hash.reader = new Proxy({} as never, { get: () => () => (told = true) })
    if (name === 'size') void hash.size
    else hash[name](name === 'merged' ? new PHash() : /get|has|delete/.test(name) ? 'a' : (part) => part)
    return told
  }
  expect(names.filter((name) => !tells(name))).toEqual([])
})

test('a data file counts by the keys that were asked for, found or not', () => {
  const files = {
    'hiera.yaml': 'version: 5',
    'data/common.yaml': 'm::found: 1\nother: 2',
    'modules/m/manifests/init.pp': 'class m($found, $missed = 0, $given = 0) {}',
  }
  const { asked, record, directory } = evaluated("class { m: given => 1 } lookup('x.y', undef, undef, 0)", files)
  const path = `${directory}/data/common.yaml`
  expect(new Set(asked.hiera.keys)).toEqual(new Set(['m::found', 'm::missed', 'x']))
  expect(asked.hiera.files).toEqual([{ path, format: 'yaml', module: undefined }])
  expect(record.reads.allInputs()).toContain(`content ${path}`)
  expect(record.reads.wholeInputs()).not.toContain(`content ${path}`)
  expect(
    evaluated(
      `lookup('other') file('/x', "\${settings::manifest}/../data/common.yaml")`,
      files,
    ).record.reads.wholeInputs(),
  ).toContainEqual(expect.stringMatching(/^content .*common.yaml/))
})

describe('on CRuby', () => {
  const site = lazy(() => new Site(resolveSettings({ directory: scratchFolder({}), ruby: 'cruby' })))

  test.each([
    ['1', []],
    ['Random.new(1).rand(5)', []],
    ['200_000.times { "a" * 100 }', []],
    ['rand(5)', ['randomness']],
    ['[1, 2, 3].shuffle', ['randomness']],
    ['Random.seed', ['randomness']],
    ['srand(srand(1))', ['randomness']],
    ['Time.now', ['clock']],
    ['Process.clock_gettime(Process::CLOCK_MONOTONIC)', ['clock']],
  ])('%s uses %j', (ruby, sources) => {
    const { value, problem } = site().evaluate({ code: `inline_template('<%= ${ruby} %>')` }, ({ record }) => record)
    expect(problem).toBeUndefined()
    expect([...(value.reads.volatile ?? [])]).toEqual(sources)
  })

  test('the first node to load a legacy function has the inputs of those that get it compiled', () => {
    const legacy = 'Puppet::Parser::Functions.newfunction(:old, type: :rvalue) { |_| 1 }'
    const directory = scratchFolder({ 'modules/m/lib/puppet/parser/functions/old.rb': legacy })
    const own = new Site(resolveSettings({ directory, ruby: 'cruby', cacheDirectory: null }))
    const inputs = () => own.evaluate({ code: 'old()' }, ({ record }) => record).value.reads.allInputs()
    expect(inputs()).toEqual(inputs())
  })
})
