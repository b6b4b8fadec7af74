import { openEnvironment } from '@pupcat/api'
import { scratchFolder, unstamped } from '@pupcat/harness'
import fc from 'fast-check'
import { expect, test } from 'vitest'

/** Values that look alike to a careless comparison. */
const VALUES = [
  'undef',
  '1',
  '1.0',
  "'1'",
  '[1]',
  '[[1]]',
  '[1, 2]',
  '{ 1 => 2 }',
  '{ a => 1, b => 2 }',
  '{ b => 2, a => 1 }',
  "Sensitive('1')",
  'Sensitive([1])',
  "Notify['fixed']",
  "Notify['plain']",
  '/1/',
]

/** The same titles on every node, with each part of their JSON decided by a fact. */
const SITE = `
  $values = [${VALUES.join(', ')}]
  class defaults(Optional[String] $text = 'default', Array $list = [1], $none = undef) {
    notify { defaults: message => [$text, $none, inline_template('<%= @list.push(2) %>')] }
  }
  define wrapper($inner = true) { notify { "inner \${inner}": } }
  class outer { tag($facts['outer_tag']) wrapper { w: inner => $facts['inner'] } }

  notify { [fixed, plain]: }
  notify { value: message => $values[$facts['value']] }
  notify { tagged: tag => $facts['tag'] }
  if $facts['moved'] { notify { moved: } }
  else { notify { moved: } }
  if $facts['exported'] { @@notify { shared: } Notify <| title == shared |> } else { notify { shared: } }
  @notify { virtual: }
  if $facts['realized'] { realize Notify[virtual] }
  if $facts['overridden'] { Notify <| title == plain |> { message => $values[$facts['value']] } }
  if $facts['ordered'] { Notify[plain] -> Notify[fixed] }
  if $facts['defaulted'] { Notify { withpath => true } }
  notify { doubled: message => m::double($values[1 + $facts['value'] % 3]) }
  if $facts['declared'] { class { defaults: text => undef } } else { include defaults }
  notify { "text \${values[$facts['value']]}": message => "<\${facts['tag']}>" }
  $hash = { fixed => 1, given => $facts['tag'], list => [] }
  notify { hash: message => inline_template('<%= @hash["list"] << 1; @hash.delete("fixed"); @hash.merge!("n" => 1) %>') }
  define ordered($a = 'a', $b = 'b', $tag = 'by-default') { notify { "ordered \${title}": message => [$a, $b] } }
  ordered { splat: * => if $facts['moved'] { { a => 1, b => 2 } } else { { b => 1 } } }
  Resource[if $facts['ordered'] { ordered } else { notify }] { either: require => Notify[fixed], name => other }
  include outer`

const FILES = {
  'manifests/site.pp': SITE,
  'hiera.yaml': 'version: 5\nhierarchy: [{ name: role, path: "%{facts.role}.yaml" }]',
  'data/web.yaml': 'defaults::text: web',
  'data/db.yaml': 'defaults::list: [db]\ndefaults::none: 0',
  'modules/m/lib/puppet/functions/m/double.rb': `
    Puppet::Functions.create_function(:'m::double') do
      dispatch(:number) { param 'Numeric', :value }
      dispatch(:text) { param 'String', :value }
      def number(value) = value * 2
      def text(value) = "#{value}, #{value}"
    end`,
}

const switches = ['inner', 'moved', 'exported', 'realized', 'overridden', 'ordered', 'defaulted', 'declared']
const anyFacts = fc.record({
  value: fc.nat(VALUES.length - 1),
  tag: fc.constantFrom('a', 'b', ['a'], ['a', 'b'], ['a', ['c::d']], []),
  outer_tag: fc.constantFrom('x', 'y'),
  role: fc.constantFrom('web', 'db', 'other'),
  ...Object.fromEntries(switches.map((name) => [name, fc.boolean()])),
})

async function compile(environment, facts) {
  const catalog = await environment.compile({ node: 'node', facts: { ...facts } })
  return unstamped(catalog)
}

test('what an environment remembers of earlier nodes never shows in a catalog', async () => {
  const options = { directory: scratchFolder(FILES), cacheDirectory: null }
  const used = await openEnvironment(options)
  const holds = async (facts) => {
    const expected = await compile(await openEnvironment(options), facts)
    // A definition keeps its constant defaults from its second run on.
    for (let time = 0; time < 2; time++) expect(await compile(used, facts)).toBe(expected)
  }
  await fc.assert(fc.asyncProperty(anyFacts, holds), { seed: 3, numRuns: 80, endOnFailure: true })
})

test('a parameter shows its own value, whichever value the node before gave it', async () => {
  const code = `notify { value: message => [${VALUES.join(', ')}][$facts['value']] }`
  const options = { directory: scratchFolder({ 'manifests/site.pp': code }), cacheDirectory: null }
  const expected = []
  for (const value of VALUES.keys()) expected.push(await compile(await openEnvironment(options), { value }))
  const used = await openEnvironment(options)
  for (const first of VALUES.keys()) {
    for (const second of VALUES.keys()) {
      for (const value of [first, second]) expect(await compile(used, { value })).toBe(expected[value])
    }
  }
})

test('a name means what this node has loaded for it, whichever file gave it to another node', async () => {
  const item = (from) => `define m::group::item { notify { "item of ${from}": } }`
  const shared = (from) => `class m::group::shared { $from = ${from} }`
  const environment = await openEnvironment({
    directory: scratchFolder({
      'modules/m/manifests/group.pp': `class m::group {} ${item('group')} ${shared('group')}`,
      'modules/m/manifests/group/item.pp': item('own'),
      'modules/m/manifests/group/shared.pp': shared('own'),
      'modules/m/manifests/use.pp': `class m::use {
        include m::group::shared
        m::group::item { thing: }
        notify { "\${m::group::shared::from} for \${::who}": }
      }`,
    }),
  })
  const titles = async (code, facts = {}) => {
    const catalog = await environment.compile({ node: 'node', code, facts })
    return catalog.resources.filter(({ type }) => type === 'Notify').map(({ title }) => title)
  }
  for (let round = 0; round < 2; round++) {
    expect(await titles('include m::use', { who: 'fact' })).toEqual(['own for fact', 'item of own'])
    expect(await titles('$other = 1 $who = code include m::group, m::use')).toEqual(['group for code', 'item of group'])
    await expect(titles('notice($m::group::shared::from)')).rejects.toThrow('Unknown variable')
  }
})

test('a type that names a define means what this node has loaded', async () => {
  const environment = await openEnvironment({
    directory: scratchFolder({
      'modules/m/manifests/other.pp': 'class m::other {}',
      'modules/m/types/other.pp': 'type M::Other = Type[M::Other::Inner]',
    }),
  })
  const notices = async (code) => (await environment.compile({ code })).logs.map(({ message }) => message)
  expect(await notices('define m::other::inner {} notice(M::Other)')).toEqual(['M::Other = Type[M::Other::Inner]'])
  expect(await notices('notice(M::Other)')).toEqual(["M::Other = Type[TypeReference['M::Other::Inner']]"])
})

test('type expressions inside a heredoc or a string each keep their own meaning', async () => {
  const code = `notice(@("T"/L), "\\t\${Enum['c']}\${Enum['d']}")\n    \${Enum['a']}\\\n    \${Enum['b']}\n    |- T`
  const { logs } = await (await openEnvironment({ directory: scratchFolder() })).compile({ code })
  expect(logs.map(({ message }) => message)).toEqual(["Enum['a']Enum['b'] \tEnum['c']Enum['d']"])
})
