import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { commitAll, type Edits, edit, factsOf, git, repositoryOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { diffOf } from './support.ts'

const rubyFunction = (name, body, head = '') =>
  `${head}\nPuppet::Functions.create_function(:'${name}') do\n def ${name.split('::').at(-1)}\n ${body}\n end\nend\n`

/** Two web nodes, so that the second gets from memory what the first one read. */
const SITE = {
  ...factsOf('db1', 'web1', 'web2'),
  'environment.conf': 'modulepath = site:modules',
  'hiera.yaml': `
    version: 5
    hierarchy:
      - { name: node, path: 'nodes/%{trusted.certname}.yaml' }
      - { name: extras, glob: 'extras/%{role}/*.yaml' }
      - { name: common, path: common.yaml }`,
  'data/common.yaml': 'web::port: 80\ndb::size: 1',
  'data/nodes/web2.yaml': 'web::port: 82',
  'data/extras/web/b.yaml': 'web::name_in_use: b',
  'manifests/site.pp': "$role = regsubst($trusted['certname'], '\\d', '')\ninclude $role",
  'site/db/manifests/init.pp': "class db($size) { notify { 'db': message => $size } }",
  'modules/web/manifests/init.pp': `
    class web(Web::Port $port, $name_in_use = 'none', $tuned = 'no') {
      notify { 'web': message => [$port, $name_in_use, $tuned, web::puppet(), web::ruby(), 80 =~ Web::Low] }
      notify { 'texts': message => [template('web/a.erb'), epp('web/b.epp'), file('web/first', 'web/second')] }
      file { '/one': source => 'puppet:///modules/web/one' }
      file { '/tree': source => 'puppet:///modules/web/tree', recurse => true }
      if defined('extra') { include extra }
      if defined('web::optional') { include web::optional }
      web::part { 'p': }
    }`,
  'modules/web/manifests/part.pp': 'define web::part($size = 1) {}',
  'modules/web/hiera.yaml': 'version: 5',
  'modules/web/types/port.pp': 'type Web::Port = Integer[1]',
  'modules/web/types/low.pp': 'type Web::Low = Web::Inner',
  'modules/web/types/inner.pp': 'type Web::Inner = Integer[1, 100]',
  'modules/web/functions/puppet.pp': 'function web::puppet() { 1 }',
  'modules/web/lib/puppet/functions/web/ruby.rb': rubyFunction(
    'web::ruby',
    'WebHelper::N',
    "require_relative '../../../web_helper'",
  ),
  'modules/web/lib/web_helper.rb': 'module WebHelper\n N = 1\nend',
  'modules/web/templates/a.erb': '<%= @port %>',
  'modules/web/templates/b.epp': '<%= 1 %>',
  'modules/web/files/second': 'second',
  'modules/web/files/one': 'one\n',
  'modules/web/files/tree/deep/leaf': 'leaf\n',
}

const WEB = 'web1 web2'
const ALL = 'db1 web1 web2'

/** The edit, the nodes that it changes or breaks, and the nodes that must be compiled only once. */
const CASES: [string, Edits, string, string][] = [
  ['nothing', {}, '', ALL],
  ['a file that nobody reads', { 'README.md': '', 'site/db/manifests/unused.pp': '' }, '', ALL],
  ['a module that nobody uses', { 'site/unused/lib/puppet/functions/unused.rb': '' }, '', ALL],
  ['a manifest', { 'site/db/manifests/init.pp': 'class db($size) {}' }, 'db1', WEB],
  ['a define', { 'modules/web/manifests/part.pp': 'define web::part($size = 2) {}' }, WEB, 'db1'],
  ['a deleted manifest', { 'modules/web/manifests/part.pp': null }, WEB, ''],
  ['an added manifest', { 'modules/web/manifests/optional.pp': 'class web::optional {}' }, WEB, 'db1'],
  ['an added site manifest', { 'manifests/more/z.pp': "notify { 'z': }" }, ALL, ''],
  ['a new module', { 'site/extra/manifests/init.pp': 'class extra {}' }, WEB, 'db1'],
  ['a module that hides another', { 'site/web/manifests/init.pp': 'class web {}' }, WEB, 'db1'],
  ['a deleted module', { 'site/db': null }, 'db1', WEB],
  ['the module path', { 'environment.conf': 'modulepath = modules' }, 'db1', ''],
  ['common data', { 'data/common.yaml': 'web::port: 81\ndb::size: 1' }, 'web1', ''],
  ["a node's data", { 'data/nodes/web2.yaml': 'web::port: 83' }, 'web2', 'db1 web1'],
  ['an added data file', { 'data/nodes/web1.yaml': 'web::port: 83' }, 'web1', 'db1 web2'],
  ['a deleted data file', { 'data/nodes': null }, 'web2', 'db1 web1'],
  ['a new match of a glob', { 'data/extras/web/a.yaml': 'web::name_in_use: a' }, WEB, 'db1'],
  ['a lost match of a glob', { 'data/extras/web/b.yaml': null }, WEB, 'db1'],
  ["a new folder of a glob's", { 'data/extras/db/a.yaml': 'db::size: 2' }, 'db1', WEB],
  ['the hierarchy', { 'hiera.yaml': 'version: 5' }, WEB, ''],
  ["a module's data", { 'modules/web/data/common.yaml': 'web::tuned: much' }, WEB, 'db1'],
  ['an ERB template', { 'modules/web/templates/a.erb': '<%= @port %>!' }, WEB, 'db1'],
  ['an EPP template', { 'modules/web/templates/b.epp': '<%= 2 %>' }, WEB, 'db1'],
  ['a file() that now comes first', { 'modules/web/files/first': 'first' }, WEB, ''],
  ['a served file', { 'modules/web/files/one': 'two\n' }, WEB, 'db1'],
  ['a file in a served folder', { 'modules/web/files/tree/deep/new': '' }, WEB, 'db1'],
  ['a Puppet function', { 'modules/web/functions/puppet.pp': 'function web::puppet() { 2 }' }, WEB, 'db1'],
  ['a Ruby function', { 'modules/web/lib/puppet/functions/web/ruby.rb': rubyFunction('web::ruby', '2') }, WEB, 'db1'],
  ['a Ruby library', { 'modules/web/lib/web_helper.rb': 'module WebHelper\n N = 2\nend' }, WEB, 'db1'],
  [
    'Ruby that hides a function',
    { 'modules/web/lib/puppet/functions/web/puppet.rb': rubyFunction('web::puppet', '3') },
    WEB,
    '',
  ],
  ['a type alias', { 'modules/web/types/port.pp': 'type Web::Port = Integer[1, 80]' }, 'web2', 'db1'],
  ['an alias behind an alias', { 'modules/web/types/inner.pp': 'type Web::Inner = Integer[1, 9]' }, WEB, 'db1'],
]

const affectedBy = ({ nodes }) => nodes.flatMap(({ node, status }) => (status === 'unchanged' ? [] : node)).join(' ')

async function expectReuseChangesNothing(folder, sides, affected, once) {
  const compiledOnce = []
  const onNode = ({ node }, compiles) => compiles === 1 && compiledOnce.push(node)
  const quick = await diffOf(folder, { ...sides, onNode })
  expect(affectedBy(quick)).toBe(affected)
  expect(compiledOnce).toEqual(expect.arrayContaining(once.split(' ').filter(Boolean)))

  const refuseReuse = (_, compiles) => expect(compiles).toBe(2)
  expect(quick).toEqual(await diffOf(folder, { ...sides, compileBoth: true, onNode: refuseReuse }))
}

describe('compiling a node once gives the same report as compiling it twice', () => {
  test.each(CASES)('after an edit to %s, and after undoing it', async (_, edits, affected, once) => {
    const folder = repositoryOf(SITE, edits)
    git(folder, 'add', '--all')
    await expectReuseChangesNothing(folder, {}, affected, once)
    expect(affectedBy(await diffOf(folder, { from: {}, to: { ref: 'main' } }))).toBe(affected)
  })

  test.each([
    [
      'a resource type',
      "gadget { 'g': size => 1 }",
      'lib/puppet/type/gadget.rb',
      (n) => `Puppet::Type.newtype(:gadget) do\n newparam(:name)\n newparam(:${n === 1 ? 'size' : 'other'})\nend`,
    ],
    [
      'a legacy function',
      'notify { old(): }',
      'lib/puppet/parser/functions/old.rb',
      (n) => `Puppet::Parser::Functions.newfunction(:old, type: :rvalue) { |_| '${n}' }`,
    ],
    [
      'a template that Ruby renders',
      `notify { inline_template('<%= scope.call_function("template", ["web/inner.erb"]) %>'): }`,
      'templates/inner.erb',
      String,
    ],
    [
      'a parent class',
      'class web::inner inherits web::base {} include web::web::inner',
      'manifests/base.pp',
      (n) => `class web::base($n = ${n}) {}`,
    ],
  ])('after an edit to %s', async (_, code, path, version) => {
    const files = {
      ...SITE,
      'modules/web/manifests/init.pp': `class web { ${code} }`,
      [`modules/web/${path}`]: version(1),
    }
    await expectReuseChangesNothing(repositoryOf(files, { [`modules/web/${path}`]: version(2) }), {}, WEB, '')
  })

  test.each([
    ['an alias', "class m(M::Ref $ref = 'a') {}"],
    ['a parameter', "class m(Variant[String, Type[M::D]] $ref = 'a') {}"],
    ['an unused parameter', 'class m {} class m::unused(Type[M::D] $ref) {}'],
    ["a lambda's parameter", "class m { with('a') |M::Ref $ref| {} }"],
    ["a Puppet function's parameter", "class m { m::puppet('a') }"],
    ["a Ruby function's parameter", "class m { m::ruby('a') }"],
    ['a type given as text', "class m { assert_type('M::Ref', 'a') }"],
  ])('when a broken define that is named only by %s is repaired', async (_, code) => {
    const files = {
      ...factsOf('db1', 'web1', 'web2'),
      'manifests/site.pp': 'include m',
      'modules/m/manifests/init.pp': code,
      'modules/m/manifests/d.pp': 'define m::d {',
      'modules/m/types/ref.pp': 'type M::Ref = Variant[String, Type[M::D]]',
      'modules/m/functions/puppet.pp': 'function m::puppet(M::Ref $ref) {}',
      'modules/m/lib/puppet/functions/m/ruby.rb': `Puppet::Functions.create_function(:'m::ruby') do
        dispatch(:ruby) { param 'M::Ref', :ref }
        def ruby(ref) = ref
      end`,
    }
    const folder = repositoryOf(files, { 'modules/m/manifests/d.pp': 'define m::d {}' })
    await expectReuseChangesNothing(folder, { jobs: 1 }, ALL, '')
  })

  test('when a library is loaded by CRuby', async () => {
    const folder = repositoryOf(SITE, { 'modules/web/lib/web_helper.rb': 'module WebHelper\n N = 2\nend' })
    expect((await diffOf(folder, {}, { ruby: 'cruby' })).summary).toEqual({ changed: 2, unchanged: 1 })
  })

  test('between two commits, when a link is pointed elsewhere', async () => {
    const folder = repositoryOf({ ...SITE, 'data/a.yaml': 'db::size: 2', 'data/b.yaml': 'db::size: 3' })
    const link = join(folder, 'data/nodes/db1.yaml')
    symlinkSync('../a.yaml', link)
    commitAll(folder)
    edit(folder, { 'data/nodes/db1.yaml': null })
    symlinkSync('../b.yaml', link)
    commitAll(folder)
    await expectReuseChangesNothing(folder, { from: { ref: 'HEAD~' }, to: { ref: 'HEAD' } }, 'db1', WEB)
  })

  test('when a node collects what a changed node exports', async () => {
    const exporting = (port) => ({ 'site/db/manifests/init.pp': `class db { @@notify { 'db': message => ${port} } }` })
    const collecting = { 'modules/web/manifests/init.pp': 'class web { Notify <<| |>> }' }
    const config = { 'pupcat.yaml': 'version: 1\ncollect_exported: true' }
    const folder = repositoryOf({ ...SITE, ...exporting(1), ...collecting, ...config }, exporting(2))
    await expectReuseChangesNothing(folder, {}, WEB, '')
    expect(affectedBy(await diffOf(folder, { shard: { index: 2, count: 3 } }))).toBe('web1')
  })

  test('when a stub of pupcat.yaml changes', async () => {
    const config = (answer) => ({ 'pupcat.yaml': `version: 1\nstubs: { 'web::puppet': { returns: ${answer} } }` })
    await expectReuseChangesNothing(repositoryOf({ ...SITE, ...config(1) }, config(2)), {}, WEB, '')
  })

  test('when the repository is reached through a link', async () => {
    const link = join(scratchFolder(), 'link')
    symlinkSync(repositoryOf(SITE, { 'data/nodes/web2.yaml': null }), link)
    await expectReuseChangesNothing(link, {}, 'web2', 'db1 web1')
  })
})
