import { describe, expect, test } from 'vitest'
import { onBothEngines } from './direct/both-engines.ts'

/** A constant that the direct engine will never have. */
const NEEDS_CRUBY = 'RubyVM::InstructionSequence'

/** `m::NAME(true)` needs CRuby, and `m::NAME(false)` does not. */
function plugin(name, body, before = '') {
  const code = `${before}
    Puppet::Functions.create_function(:'m::${name}') do
      def ${name}(unusual)
        ${NEEDS_CRUBY} if unusual
        ${body}
      end
    end`
  return { [`modules/m/lib/puppet/functions/m/${name}.rb`]: code }
}

function legacy(name, body, before = '') {
  const code = `${before}
    Puppet::Parser::Functions.newfunction(:${name}, type: :rvalue) do |args|
      ${NEEDS_CRUBY} if args[0] == true
      ${body}
    end`
  return { [`modules/m/lib/puppet/parser/functions/${name}.rb`]: code }
}

const HELPER = "require_relative '../../../helper'"

/** Each kind of state: what changes it, what shows it, and what that shows after two changes. */
const KINDS = {
  constant: ['Store::ITEMS << 1', 'Store::ITEMS.dup', '[1, 1]', HELPER],
  module_variable: ['Store.count += 1', 'Store.count', '2', HELPER],
  class_variable: ['Counter.bump', 'Counter.now', '2', HELPER],
  global: ['$total = ($total || 0) + 1', '$total', '2'],
  late_constant: ['Object.const_set(:Late, 1) unless defined?(Late)', 'defined?(Late)', '"constant"'],
  added_method: ['String.class_eval { def shout = upcase + "!" }', '"a".shout', '"A!"'],
  asked_method: ['Integer.class_eval { def twice = self * 2 }', '1.respond_to?(:twice)', 'true'],
  replaced_method: ['String.class_eval { def capitalize = "patched" }', '"a".capitalize', '"patched"'],
  mixin: ['Array.prepend(Module.new { def rotate = "mixed" })', '[1].rotate', '"mixed"'],
  setting: ['Puppet[:certname] = "set"', 'Puppet[:certname]', '"set"'],
  environment_variable: ['ENV["SEEN"] = "yes"', 'ENV["SEEN"]', '"yes"'],
  random_numbers: ['srand(7)', 'rand(1000)', '175'],
  load_path: ['$LOAD_PATH.unshift(File.expand_path("../../../extra", __dir__))', 'require "gadget"; GADGET', '3'],
  library: ['require "csv"', '%w[a b].to_csv', '"a,b\\n"'],
}

const { direct, cruby } = await onBothEngines({
  'modules/m/lib/helper.rb': `
    module Store
      ITEMS = []
      @count = 0
      class << self; attr_accessor :count; end
    end
    class Counter
      @@now = 0
      def self.bump = @@now += 1
      def self.now = @@now
    end`,
  'modules/m/lib/extra/gadget.rb': 'GADGET = 3',
  ...Object.assign(
    {},
    ...Object.entries(KINDS).flatMap(([kind, [change, show, , before]]) => [
      plugin(`change_${kind}`, `${change}; nil`, before),
      plugin(`show_${kind}`, show, before),
    ]),
  ),
  ...plugin('own', '@calls = (@calls || 0) + 1'),
  ...plugin('plain', '1'),
  ...plugin('patch_resolv', 'Resolv::IPv6.prepend(Module.new { def to_s = "patched" })'),
  ...plugin('make_set', 'Set.new([1])'),
  ...plugin('noisy', `call_function('notice', 'once'); ${NEEDS_CRUBY}; nil`),
  ...legacy('tally', 'calls += 1', 'calls = 0'),
  ...legacy('tally_through', 'function_tally([])'),
  ...legacy('remember', '@kept = 5'),
  ...legacy('recall', '@kept'),
})

const FLAGS = [false, true]

describe.each(Object.entries(KINDS))('a node sees one %s', (kind, [, , expected]) => {
  const ways = FLAGS.flatMap((a) => FLAGS.flatMap((b) => FLAGS.map((c) => [a, b, c])))
  test.each(ways)('when CRuby is needed by the first change: %s, the second: %s, the read: %s', (a, b, c) => {
    const { seen } = direct(`m::change_${kind}(${a}) m::change_${kind}(${b}) m::show_${kind}(${c})`)
    expect(seen).toMatchObject({ value: expected, error: undefined })
  })

  test('as on CRuby alone', () => {
    const { seen } = cruby(`m::change_${kind}(false) m::change_${kind}(false) m::show_${kind}(false)`)
    expect(seen.value).toBe(expected)
  })
})

test.each([
  ["a function's instance variable", '[m::own(false), m::own(true), m::own(false)]', '[1, 2, 3]'],
  ["a legacy file's local variable", '[tally(false), tally_through(true), tally(false)]', '[1, 2, 3]'],
  ["a scope's instance variable", '[remember(false), recall(true)]', '[5, 5]'],
  ["a scope's instance variable, set on CRuby", '[remember(true), recall(false)]', '[5, 5]'],
  [
    'a method that a template defines',
    `[inline_template('<% def shared_one = 1 %>'), inline_template('<% ${NEEDS_CRUBY} %><%= shared_one %>')]`,
    '["", "1"]',
  ],
])('%s lasts across engines', (_, code, expected) => {
  expect(direct(code).seen.value).toBe(expected)
  expect(cruby(code).seen.value).toBe(expected)
})

test('what one node needed CRuby for runs directly on the next', () => {
  expect(direct('m::change_constant(true)').declined).toHaveLength(1)
  const next = direct('m::change_constant(false) m::show_constant(false)')
  expect(next).toMatchObject({ seen: { value: '[1]' }, declined: [] })
})

test('Ruby that shares nothing with what needs CRuby stays on the direct engine', () => {
  const { declined } = direct('m::change_constant(false) m::plain(true) m::show_constant(false)')
  expect(declined).toHaveLength(1)
})

test('a restart repeats no effect', () => {
  expect(direct('m::noisy(false)').seen.logs).toEqual(['notice: once'])
})

test('a node that keeps restarting ends with all its Ruby on CRuby', () => {
  const templates = Array.from(
    { length: 30 },
    (_, index) => `inline_template('<% scope.call_function("notice", [${index}]); ${NEEDS_CRUBY} %>')`,
  )
  const code = `m::plain(false) ${templates.join(' ')}`
  const { seen, declined } = direct(code)
  expect(seen).toEqual(cruby(code).seen)
  expect(declined[0]).toBe("much of this node's Ruby needs CRuby")
})

test('a patch to a class that only CRuby has instances of moves nothing else there', () => {
  expect(direct('m::patch_resolv(false) m::plain(false)').declined).toEqual([])
  expect(direct('m::patch_resolv(true) m::plain(false)').declined).toHaveLength(1)
  const use = `m::patch_resolv(false) inline_template('<%= Resolv::IPv6.create("::1") %>')`
  expect(direct(use).seen.value).toBe('"patched"')
})

test.each([
  [`$it = m::patch_resolv(false) ["\${it}", inline_template('<%= @it.is_a?(Class) %>')]`, '["Resolv::IPv6", "true"]'],
  [`$it = m::make_set(true) inline_template('<%= @it.is_a?(Set) %>')`, '"true"'],
])('a Ruby object keeps its class while Puppet code holds it: %s', (code, expected) => {
  expect(direct(code).seen.value).toBe(expected)
  expect(cruby(code).seen.value).toBe(expected)
})
