import { expect, test } from 'vitest'
import { onBothEngines } from './both-engines.ts'

const LIB = 'modules/m/lib'

function modern(name, body, { base = '', before = '' } = {}) {
  const text = `${before}\nPuppet::Functions.create_function(:'m::${name}'${base && `, Puppet::Functions::${base}`}) do\n${body}\nend\n`
  return { [`${LIB}/puppet/functions/m/${name}.rb`]: text }
}

function legacy(name, options, body) {
  const text = `module Puppet::Parser::Functions\n  newfunction(:${name}, ${options}) do |args|\n${body}\n  end\nend\n`
  return { [`${LIB}/puppet/parser/functions/${name}.rb`]: text }
}

function type(name, body, before = '') {
  return { [`${LIB}/puppet/type/${name}.rb`]: `${before}\nPuppet::Type.newtype(:${name}) do\n${body}\nend\n` }
}

const { direct, cruby } = await onBothEngines({
  ...modern('plain', 'def plain(a, b = 2, *c); [a, b, c, :word, :undef]; end'),
  ...modern(
    'kind',
    `local_types { type 'Port = Integer[1, 65535]' }
     dispatch(:port) { param 'Port', :port; return_type 'String' }
     dispatch(:words) { required_param 'String', :first; optional_param 'Boolean', :flag; repeated_param 'Float', :rest }
     dispatch(:walk) { param 'Array', :list; block_param 'Callable[1, 1]', :block }
     argument_mismatch(:complain) { param 'Hash', :hash }
     def port(port); port == 1 ? port : "port #{port}"; end
     def words(*all); all; end
     def walk(list, &block); [block.arity, yield(list[0]), call_function('map', list, &block)]; end
     def complain(_hash); 'wants no hash'; end`,
  ),
  ...modern(
    'here',
    `dispatch(:here) { scope_param; cache_param; param 'String', :name }
     def here(scope, cache, name)
       (cache.retrieve(self)[:names] ||= []) << name
       [scope[name], scope.resource.ref, scope.source.name, closure_scope['os'], cache.retrieve(self)[:names].size]
     end`,
    { base: 'InternalFunction' },
  ),
  ...modern(
    'woven',
    `dispatch(:run) { param 'Any', :scope; repeated_param 'Any', :args }
     def call(scope, *args); self.class.dispatcher.dispatch(self, scope, [scope] + args); end
     def run(scope, *args); scope.send('function_kinds', args); end`,
  ),
  ...modern(
    'count',
    'def count; $calls = ($calls || 0) + 1; [@calls = (@calls || 0) + 1, $calls, (SEEN << 1).size, Tally.next]; end',
    {
      before: "require_relative '../../../puppet_x/tally'\nSEEN = []",
    },
  ),
  [`${LIB}/puppet_x/tally.rb`]: 'module Tally\n  def self.next; @n = (@n || 0) + 1; end\nend\n',
  ...modern('grow', "def grow(list, hash); list << 3; hash['k'] = list; nil; end"),
  ...modern('secret', 'def secret(s); Puppet::Pops::Types::PSensitiveType::Sensitive.new(s.unwrap + s.to_s); end'),
  ...modern('fits', 'def fits(t, v); Puppet::Pops::Types::TypeParser.singleton.parse(t).instance?(v); end'),
  ...modern('attempt', "def attempt; call_function('refuse'); rescue Puppet::ParseError => e; e.message; end"),
  ...modern('count_up', 'dispatch(:up) { block_param }; def up; n = 0; loop { yield(n += 1) }; n; end'),
  ...modern('late', "def late; Puppet.notice('first'); [1].bsearch { true }; end"),
  ...modern(
    'backend',
    `dispatch(:find) { param 'String', :key; param 'Hash', :options; param 'Puppet::LookupContext', :context }
     def find(key, _options, context)
       throw :no_such_key if key == 'm::thrown'
       key == 'm::key' ? context.interpolate('%{facts.os.family}') : context.not_found
     end`,
  ),
  'modules/m/hiera.yaml': 'version: 5\nhierarchy:\n  - name: ruby\n    lookup_key: m::backend\n',
  ...legacy('kinds', 'type: :rvalue', 'return args.flatten.map { |value| "#{value.class} #{value}" }'),
  ...legacy('pair', 'type: :rvalue, arity: 2', 'args.shift << :undef'),
  ...legacy('refuse', 'doc: "Fails."', "raise Puppet::ParseError, 'refused'"),
  ...legacy('make', 'type: :statement', "function_create_resources(['notify', { args[0] => {} }]); setvar('made', 1)"),
  ...legacy(
    'survey',
    'type: :rvalue',
    "r = findresource(args[0].to_s); [r[:message], r['require'].to_s, findresource('File', '/x'), catalog.classes]",
  ),
  ...type(
    'widget',
    `ensurable
     feature :big, 'Is big.'
     newparam(:id) { isnamevar; validate { raise 'not while compiling' } }
     %i[size colour].each { |name| newproperty(name) { defaultto 1 } }
     extend Shared
     add_shared`,
    `require 'puppet/parameter/boolean'
     module Shared; def add_shared; newparam(:shared, parent: Puppet::Parameter::Boolean); end; end`,
  ),
  ...type(
    'setting',
    `def self.title_patterns; [[%r{\\A(.+)/(.+)\\z}, [[:section, ->(text) { text.downcase }], [:key]]], [/(.*)/, [[:key]]]]; end
     newparam(:section, namevar: true)
     newparam(:key, namevar: true)`,
  ),
  ...type(
    'action',
    'Puppet::Type.type(:widget); @isomorphic = false; newparam(:name); def exists?; end; def create; end; def destroy; end',
  ),
  [`${LIB}/puppet/type/grant.rb`]: `require 'puppet/resource_api'
    Puppet::ResourceApi.register_type(
      name: 'grant', desc: 'A grant.', title_patterns: [{ pattern: /\\A(?<user>.+)@(?<db>.+)\\z/, desc: 'Both.' }],
      attributes: %i[user db].to_h { |name| [name, { type: 'String', desc: 'A part.', behaviour: :namevar }] },
    )`,
  'modules/m/templates/nil.erb': 'one\n<% @absent.each { } %>\n',
  'modules/m/templates/outer.erb':
    "<% def shout(t); t.upcase; end; @own = 1 -%>\n<%= scope.function_template(['m/inner.erb']) %>",
  'modules/m/templates/inner.erb': '<%= shout("a") %> <%= @own.inspect %> <%= File.basename(__FILE__) %>',
})

test.each([
  '[m::plain(1), m::plain(1, undef, 3, 4)]',
  "[m::kind(80), m::kind('a'), m::kind('a', true, 1.5, 2.5), m::kind([1, 2]) |$n| { $n * 2 }]",
  "class c { $v = 'in c' notice(m::here('v'), m::here('v')) } include c",
  "[m::woven(1, undef), kinds(undef, [undef], /x/, File['/x'], Class['a::b'], SemVer('1.0.0'), default)]",
  '$list = [1] [pair($list, 2), $list]',
  '$list = [1] $hash = {} m::grow($list, $hash) $hash',
  "m::secret(Sensitive('a')).unwrap",
  "[m::fits('Array[Integer]', [1]), m::fits('String', 1)]",
  'm::attempt()',
  'm::count_up() |$n| { if $n == 3 { break() } }',
  "[lookup('m::key'), lookup('m::other', undef, undef, 1), lookup('m::thrown', undef, undef, 2)]",
  "$result = make('a') [$result, $made]",
  "notify { 'a': message => [1], require => Notify['b']; 'b': } survey(Notify['a'])",
  "widget { 'a': id => 'b', ensure => present, size => 1, colour => red, shared => true } defined(Widget['b'])",
  "setting { 'MAIN/port': } setting { 'x': section => 'main', key => 'host' } defined(Setting['main/host'])",
  "action { 'a': name => 'same', ensure => present; 'b': name => 'same' }",
  "grant { 'for ann@x': user => 'ann', db => 'shop' } defined(Grant['ann@shop'])",
  "template('m/outer.erb')",
])('both engines compile %s', (code) => {
  const { seen, declined } = direct(code)
  expect(declined).toEqual([])
  expect(seen.error).toBeUndefined()
  expect(seen).toEqual(cruby(code).seen)
})

test.each([
  ['m::plain()', 'expects at least 1 argument'],
  ['m::kind(0)', 'expects one of'],
  ['m::kind(1)', 'has wrong type'],
  ['m::kind({})', 'wants no hash'],
  ['pair(1)', 'expects 2 arguments|Wrong number of arguments'],
  ['refuse()', 'refused'],
  ["widget { 'a': weight => 1 }", 'weight'],
  ["setting { 'MAIN/port': } setting { 'x': section => 'main', key => 'port' }", 'already declared'],
  ["template('m/nil.erb')", "undefined method `each' for nil:NilClass"],
])('both engines refuse %s', (code, message) => {
  const { seen, declined } = direct(code)
  expect(declined).toEqual([])
  expect(seen.error).toMatch(new RegExp(message))
  expect(seen).toEqual(cruby(code).seen)
})

test('what Ruby keeps lasts for one node', () => {
  const counts = () => direct('[m::count(), m::count()]')
  const expected = {
    value: [
      [1, 1, 1, 1],
      [2, 2, 2, 2],
    ],
    declined: [],
  }
  expect(counts()).toMatchObject(expected)
  expect(counts()).toMatchObject(expected)
})

test('giving up says why and where, and repeats no effect', () => {
  const { seen, declined } = direct('m::late()')
  expect(seen).toMatchObject({ value: '1', logs: ['notice: first'] })
  expect(declined).toEqual([expect.stringMatching(/^it uses Array#bsearch \(.*late\.rb:3\)$/)])
})
