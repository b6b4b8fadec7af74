import { viewOfCatalog } from '@pupcat/catalog'
import { describeStep, moduleRelations, RelationshipGraph } from '@pupcat/check'
import { environmentOf, failureOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { compile } from './support.ts'

const type = (name: string, body: string) => ({
  [`modules/m/lib/puppet/type/${name}.rb`]: `Puppet::Type.newtype(:${name}) do\n${body}\nend`,
})
const provider = (name: string, body: string) => ({
  [`modules/m/lib/puppet/provider/rule/${name}.rb`]: `Puppet::Type.type(:rule).provide(:${name}) do\n${body}\nend`,
})

const FILES = {
  ...type(
    'setting',
    `ensurable
    newparam(:name)
    newparam(:path) do
      defaultto { "/etc/#{resource[:name]}" }
      validate { |path| provider.accept(path) }
      munge { |path| path.delete_suffix('/') }
    end
    newparam(:service)
    newproperty(:readers, array_matching: :all)
    autorequire(:file) { self[:path] }
    autosubscribe(:package) { 'app' if self[:ensure] == :present }
    autobefore(:user) { @parameters[:readers]&.should }
    autonotify(:service) { [self[:service], nil] }
    autorequire(:class) { 'helper' }`,
  ),
  ...type(
    'member',
    `newparam(:name)
    newparam(:team)
    autorequire(:team) { catalog.resources.select { |other| other.is_a?(Puppet::Type.type(:team)) && other[:label] == self[:team] } }
    autorequire(:file) { catalog.resources.select { |other| other.type == :file && other[:ensure] == :directory }.map(&:title) }
    autonotify(:exec) { 'greet' if catalog.resource(:user, self[:name]) }`,
  ),
  ...type('team', 'newparam(:name)\nnewparam(:label) { munge(&:downcase) }'),
  ...type('rule', 'newparam(:name)\nautorequire(:package) { "#{self[:provider]}-tools" }'),
  ...provider('tables', 'defaultfor kernel: :linux'),
  ...provider('filter', "defaultfor 'kernel' => 'FreeBSD'"),
  ...type(
    'probe',
    `newparam(:name)
    autorequire(:file) { '/a' unless File.exist?('/etc/on-the-node') }
    autorequire(:user) { \`whoami\` }
    autorequire(:group) { raise 'no' }
    autorequire(:sensor) { provider.sensors }
    autorequire(:package) { 'app' }`,
  ),
  ...type('sensor', "newparam(:name)\nautorequire(:probe) { 'p' }"),
  ...type(
    'bundle',
    `newparam(:path, namevar: true)
    newparam(:owner)
    autorequire(:file) { self[:path] }
    def generate = [Puppet::Type.type(:file).new(path: self[:path], owner: self[:owner], ensure: :file)]`,
  ),
  'modules/m/lib/puppet/type/label.rb': `Puppet::ResourceApi.register_type(name: 'label', docs: '',
    autorequire: { file: '$files', package: 'app' }, autonotify: { service: ['$service'] }, attributes: {
      name: { type: 'String', behaviour: :namevar }, files: { type: 'Array[String]' }, service: { type: 'String', default: 'app' } })`,
}

describe('the blocks of a type', () => {
  const orderings = async (opened, code: string, facts = { kernel: 'Linux' }) => {
    const { edges } = await opened.graph({ code, facts, show: 'resources' })
    return edges.filter(({ kind }) => kind !== 'contains').map(({ from, kind, to }) => `${from} ${kind} ${to}`)
  }
  const APP = "package { 'app': } service { 'app': }"

  test('relate a resource by its munged values and defaults, its catalog and its provider', async () => {
    const opened = await environmentOf(FILES)
    const of = (code, facts?) => orderings(opened, code, facts)
    expect(
      await of(`${APP} file { ['/etc/a', '/b']: } user { ['u', 'v']: } class helper {} include helper
        setting { 'a': service => 'app', readers => ['u', 'v'] } setting { 'b': ensure => absent, path => '/b/' }`),
    ).toEqual([
      'File[/etc/a] autorequired Setting[a]',
      'Package[app] notifies Setting[a]',
      'Setting[a] autorequired User[u]',
      'Setting[a] autorequired User[v]',
      'Setting[a] notifies Service[app]',
      'File[/b] autorequired Setting[b]',
    ])
    expect(await of(`${APP} file { ['/a', '/b']: } label { 'l': files => ['/a', '/b', '/c'] }`)).toEqual([
      'File[/a] autorequired Label[l]',
      'File[/b] autorequired Label[l]',
      'Package[app] autorequired Label[l]',
      'Label[l] notifies Service[app]',
    ])

    // The same resource each time: what is remembered of it must not outlive what it read.
    const member = "member { 'ann': team => 'ops' } exec { 'greet': }"
    expect(await of(member)).toEqual([])
    expect(await of(`${member} team { 'x': label => 'OPS'; 'y': label => 'dev' }`)).toEqual([
      'Team[x] autorequired Member[ann]',
    ])
    expect(await of(`${member} team { 'x': label => 'dev'; 'y': label => 'ops' }`)).toEqual([
      'Team[y] autorequired Member[ann]',
    ])
    expect(await of(`${member} user { 'ann': } file { '/a': ; '/b': ensure => directory }`)).toEqual([
      'File[/b] autorequired Member[ann]',
      'Member[ann] notifies Exec[greet]',
    ])

    const rules = "package { ['tables-tools', 'filter-tools']: } rule { 'a': ; 'b': provider => filter }"
    const chosen = 'Package[filter-tools] autorequired Rule[b]'
    expect(await of(rules)).toEqual(['Package[tables-tools] autorequired Rule[a]', chosen])
    expect(await of(rules, { kernel: 'FreeBSD' })).toEqual(['Package[filter-tools] autorequired Rule[a]', chosen])
    expect(await of(rules, { kernel: 'AIX' })).toEqual([chosen])
  })

  test('add nothing where they need the node, and yield to what is declared', async () => {
    const opened = await environmentOf(FILES)
    expect(await orderings(opened, `${APP} file { '/a': } probe { 'p': } sensor { 's': }`)).toEqual([
      'Package[app] autorequired Probe[p]',
    ])
    expect(await orderings(opened, "sensor { 's': } probe { 'p': }")).toEqual(['Probe[p] autorequired Sensor[s]'])
    expect(await orderings(opened, "package { 'other': name => 'app' } probe { 'p': }")).toEqual([])
    const deferred = `${APP} file { '/etc/a': } setting { 'a': path => Deferred('f'), service => Sensitive('app') }`
    expect(await orderings(opened, deferred)).toEqual(['Setting[a] notifies Service[app]'])
    expect(await orderings(opened, "setting { 'a': } -> file { '/etc/a': }")).toEqual([
      'Setting[a] before File[/etc/a]',
    ])
  })

  test('make cycles that a check reports, also through generated resources', async () => {
    const opened = await environmentOf(FILES)
    const code = (first: string, order: string) =>
      `class rules { ${first} } class daemon { bundle { '/etc/app/rules': owner => 'app' } } include daemon, rules ${order}`
    const check = (first: string, order = "Class['daemon'] -> Class['rules']") =>
      opened.compile({ code: code(first, order), check: true })

    const cycleOf = async (first: string) => (await failureOf(check(first))).message.split('\n')[0]
    expect(await cycleOf("file { '/etc/app/rules': }")).toBe(
      'Found 1 dependency cycle: (Class[Daemon] => Class[Rules] => File[/etc/app/rules] => Bundle[/etc/app/rules] => Class[Daemon])',
    )
    expect(await cycleOf("file { '/etc/app': }")).toContain('File[/etc/app] => File[/etc/app/rules] => Class[Daemon]')
    expect(await cycleOf("user { 'app': }")).toContain('User[app] => File[/etc/app/rules] => Class[Daemon]')
    await check("file { ['/etc/app', '/etc/app/rules']: }", "Class['rules'] -> Class['daemon']")
  })
})

test('a caller that follows refreshes runs only the types that cause some', () => {
  const code = "service { 'app': } setting { 'a': service => 'app' } rule { 'r': } bundle { '/b': }"
  const { catalog, context } = compile(code, { files: FILES })
  const view = viewOfCatalog(catalog)
  const relations = moduleRelations(view, context, 'refreshes')
  expect([...relations.blocks.keys()].map(({ ref }) => ref)).toEqual(['Setting[a]'])
  expect(new RelationshipGraph(view, relations).relationships.map(describeStep)).toEqual([
    'Setting[a] automatically notifies Service[app] (line: 1)',
  ])
})
