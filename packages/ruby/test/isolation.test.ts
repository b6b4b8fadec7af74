import { describe, expect, test } from 'vitest'
import { ENGINES, rubyFunction, sharedEnvironment } from './support.ts'

const FILES = {
  'hiera.yaml': 'version: 5\nhierarchy: [{ name: common, path: common.yaml }]',
  'data/common.yaml': 'list: [a]',
  ...rubyFunction('instance', '@calls = (@calls || 0) + 1'),
  ...rubyFunction('global', '$calls = ($calls || 0) + 1'),
  ...rubyFunction('helper', "require_relative '../../../puppet_x/counter'\n    PuppetX::Counter.next"),
  'modules/m/lib/puppet_x/counter.rb':
    'module PuppetX; class Counter; @@calls = 0; SEEN = []; def self.next = [@@calls += 1, (SEEN << 0).size].min; end; end',
}

describe.each(ENGINES)('engine %s', (engine) => {
  const { evaluate, ruby } = sharedEnvironment(FILES, () => ({ ruby: engine }))

  test.each(['instance', 'global', 'helper'])('state in m::%s lasts for a node, and no longer', async (name) => {
    for (let node = 0; node < 3; node++) expect(await evaluate(`[m::${name}(), m::${name}()]`)).toEqual([1, 2])
  })

  test.each([
    ['a patched core class', "String.class_eval { def upcase = 'patched' }; 'a'.upcase", 'patched', "'a'.upcase", 'A'],
    ['a method of a template', 'def helper = 1; helper', '1', 'respond_to?(:helper)', 'false'],
    [
      'a patched library',
      "require 'json'; def JSON.generate(_) = 'patched'; JSON.generate(1)",
      'patched',
      'JSON.generate(1)',
      '1',
    ],
    ['an environment variable', "ENV['A'] = 'set'", 'set', "ENV['A'].inspect", 'nil'],
    ['a setting', 'Puppet[:strict] = :off; Puppet[:strict]', 'off', 'Puppet[:strict]', 'error'],
    ['grown memory', "($big = Array.new(5) { 'x' * 20_000_000 }).size", '5', '$big.inspect', 'nil'],
  ])('%s does not reach the next node', async (_, change, changed, probe, clean) => {
    expect(await ruby(change)).toBe(changed)
    expect(await ruby(probe)).toBe(clean)
  })

  test('changed Hiera data and literals do not reach the next node', async () => {
    const code = `$data = lookup('list') $literal = ['a'] $_ = inline_template('<% @data << 1; @literal << 2 %>'); [$data, $literal]`
    for (let node = 0; node < 2; node++)
      expect(await evaluate(code)).toEqual([
        ['a', 1],
        ['a', 2],
      ])
  })

  test("random numbers follow the node's seed, not an earlier srand", async () => {
    const draw = (seed: number) => ruby('[rand(2**40), SecureRandom.hex(4), (1..9).to_a.shuffle]', { seed })
    const first = await draw(1)
    await ruby('srand(5); rand')
    expect(await draw(1)).toBe(first)
    expect(await draw(2)).not.toBe(first)
  })

  test("the clock is the node's", async () => {
    expect(await ruby('Time.now.utc', { now: new Date('2020-01-02T03:04:05Z') })).toBe('2020-01-02 03:04:05 UTC')
  })
})
