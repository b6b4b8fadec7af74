import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { changesOf, diffOf } from './support.ts'

const FACTS = JSON.stringify({
  os: { family: 'Debian' },
  networking: { interfaces: { 'br-0': { ip: '192.0.2.1' } } },
  ...{ osfamily: 'Debian', fqdn: 'a.b', 'ipaddress_br-0': '192.0.2.1', processor0: 'x', network_zone: 'dmz' },
})
const HIERARCHY =
  'version: 5\n# %{::osfamily}\nhierarchy:\n- {name: a, path: "%{::osfamily}.yaml"}\n- {name: b, path: common.yaml}'
const upgrade = (files, options = {}, opened = {}) =>
  diffOf(scratchFolder({ 'facts/www1.json': FACTS, ...files }), { from: { compat: 7 }, ...options }, opened)
const workOf = ({ nodes, findings }) =>
  (nodes[0].findings ?? [])
    .map((id) => findings[id])
    .filter(({ kind }) => kind !== 'warning')
    .map(({ file, line, kind, replacement }) => `${file?.split('/').at(-1)}:${line} ${replacement ?? kind}`)
    .sort()

describe('a hierarchy on a legacy fact', () => {
  const files = {
    'manifests/site.pp': "notify { 'n': message => lookup(key) }",
    'hiera.yaml': HIERARCHY,
    'data/Debian.yaml': 'key: own',
    'data/common.yaml': 'key: common',
  }

  test('is named at its line, with its successor', async () => {
    const report = await upgrade(files)
    expect(report.summary).toEqual({ unchanged: 1 })
    expect(workOf(report)).toEqual(['hiera.yaml:4 %{facts.os.family}'])
  })

  test.each([7, 8])('falls to common without legacy facts on the new side, from Puppet %i', async (compat) => {
    const report = await upgrade(files, { from: { compat }, to: { legacyFacts: false } })
    expect(changesOf(report)[0].details).toMatchObject([{ before: '"own"', after: '"common"' }])
    expect(workOf(report)).toEqual(['hiera.yaml:4 %{facts.os.family}'])
  })
})

test('a facts file loses its legacy facts, and no custom one', async () => {
  const environment = await environmentOf({ 'facts/www1.json': FACTS })
  const options = { node: 'www1', legacyFacts: false }
  expect(await environment.evaluate('$facts.keys', options)).toEqual(['clientcert', 'os', 'networking', 'network_zone'])
  expect((await failureOf(environment.evaluate('$::fqdn', options))).hint).toContain("$facts['networking']['fqdn']")
})

test('one run lists every strict error and legacy fact of a node', async () => {
  const report = await upgrade({
    'manifests/site.pp': [
      '$a = $missing',
      "$b = '1' + 1",
      '$c = [$::osfamily, $facts[fqdn], $facts[processor0]]',
      "$d = [getvar('unset'), $network_zone, lookup(key), lookup('m::x', undef, undef, 1)]",
      "$e = [epp('m/a.epp'), $missing]",
      'class own ($osfamily = 1) { $f = $osfamily } include own',
    ].join('\n'),
    'modules/m/templates/a.epp': '\n<%= $fqdn %>',
    'modules/m/hiera.yaml': ':backends: [yaml]',
    'modules/broken/metadata.json': '{',
    'hiera.yaml': HIERARCHY,
    'data/Debian.yaml': '[a list]',
    'data/common.yaml': 'unread: "%{fqdn}"\nkey:\n- "%{facts.fqdn}"\n- |\n  text\n  %{nothing} %{scope(\'fqdn\')}',
  })
  expect(report.nodes[0]).toMatchObject({ status: 'failed', failure: 'new' })
  expect(workOf(report)).toEqual([
    'Debian.yaml:1 strict',
    "a.epp:2 $facts['networking']['fqdn']",
    'common.yaml:3 %{facts.networking.fqdn}',
    'common.yaml:6 %{facts.networking.fqdn}',
    'common.yaml:6 strict',
    'hiera.yaml:1 strict',
    'hiera.yaml:4 %{facts.os.family}',
    'metadata.json:1 strict',
    'site.pp:1 strict',
    'site.pp:2 strict',
    "site.pp:3 $facts['networking']['fqdn']",
    "site.pp:3 $facts['os']['family']",
    "site.pp:3 $facts['processors']['models'][0]",
    'site.pp:5 strict',
  ])
})

test('an error that no setting lets pass ends the list, and says so', async () => {
  const report = await upgrade({ 'manifests/site.pp': '$a = $missing\nif $serverversion =~ /^8/ { fail(no) }' })
  expect(workOf(report)).toEqual(['site.pp:1 strict', 'site.pp:2 error'])
})

describe.each(['auto', 'cruby'])('Ruby on the engine %s', (ruby) => {
  const files = {
    'manifests/site.pp': "$a = template('m/a.erb')\n$b = m::family()\n$c = m::fact(fqdn)",
    'modules/m/templates/a.erb': [
      '<%# @osfamily %> root@osfamily',
      '<%= @osfamily %> <%= @ipaddress_br_0 %>',
      "<%= @facts['fqdn'] %> <%= @facts.dig('os', 'family') %>",
      "<%= scope['::fqdn'] %>",
      "<%= scope.lookupvar('missing') %>",
      "<% @hostname = 'own' %><%= @hostname %> <%= Facter.value(:osfamily) %>",
      "<%= scope.call_function('length', [@facts]) %> <%= @facts.class %>",
    ].join('\n'),
    'modules/m/lib/puppet/functions/m/family.rb':
      "Puppet::Functions.create_function(:'m::family') do\n  def family\n    closure_scope['facts']['osfamily']\n  end\nend",
    'modules/m/lib/puppet/functions/m/fact.rb':
      "Puppet::Functions.create_function(:'m::fact') do\n  def fact(name)\n    closure_scope['facts'][name]\n  end\nend",
  }

  test('is reported at its own lines, or at the call that names the fact', async () => {
    expect(workOf(await upgrade(files, {}, { ruby }))).toEqual([
      "a.erb:2 @facts['networking']['interfaces']['br-0']['ip']",
      "a.erb:2 @facts['os']['family']",
      "a.erb:3 @facts['networking']['fqdn']",
      "a.erb:4 @facts['networking']['fqdn']",
      'a.erb:5 strict',
      "family.rb:3 scope['facts']['os']['family']",
      "site.pp:3 $facts['networking']['fqdn']",
    ])
  })

  test("warns of a preset's legacy key of $facts", async () => {
    const { logs } = await (await environmentOf(files, { ruby })).compile({ os: 'debian-12', code: 'm::family()' })
    expect(logs).toMatchObject([{ message: expect.stringContaining("legacy fact 'osfamily'") }])
  })
})

test("data is found at its line behind a site's own backend, and behind a YAML alias", async () => {
  const report = await upgrade({
    'manifests/site.pp': '$a = [lookup(own), lookup(aliased)]',
    'hiera.yaml': 'version: 5\nhierarchy: [{name: a, path: a.yaml}, {name: b, lookup_key: backend, path: b.yaml}]',
    'data/a.yaml': 'first: &it "%{fqdn}"\naliased: *it',
    'data/b.yaml': 'other: "%{fqdn}"\nown: "%{fqdn}"',
    'functions/backend.pp': `function backend($key, $options, $context) {
      unless $key == own { $context.not_found }
      $context.interpolate($context.cached_file_data($options[path]).split("\\n")[1])
    }`,
  })
  expect(workOf(report)).toEqual(['a.yaml:1 %{facts.networking.fqdn}', 'b.yaml:2 %{facts.networking.fqdn}'])
})

test('an error that Puppet 7 has too is no work for the upgrade', async () => {
  expect(workOf(await upgrade({ 'manifests/site.pp': 'fail(no)' }))).toEqual([])
})
