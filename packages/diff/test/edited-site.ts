const modern = (name, body, head = '') => `${head}\nPuppet::Functions.create_function(:'${name}') do\n ${body}\nend\n`
const returning = (name, value, head = '') => modern(name, `def ${name.split('::').at(-1)} = ${value}`, head)
const legacy = (name, value) => `Puppet::Parser::Functions.newfunction(:${name}, type: :rvalue) { |_| '${value}' }`
const checking = (type) =>
  modern(
    'web::checked',
    `local_types { type 'Small = Web::Small' }\n dispatch(:checked) { param '${type}', :x }\n def checked(x) = x`,
  )
const gadget = (attribute) => `Puppet::Type.newtype(:gadget) do\n newparam(:name)\n newparam(:${attribute})\nend`
const helper = (value) => `module Helper\n N = ${value}\nend`

/** Two nodes have each role, so that the second gets from memory what the first one read. */
export const NODES = ['db1', 'db2', 'web1', 'web2']

/** A control repo. Each file has its first version to begin with, and an edit gives it another. Null is no file. */
export const VERSIONS: Record<string, (string | null)[]> = {
  ...Object.fromEntries(NODES.map((node) => [`facts/${node}.json`, [JSON.stringify({ role: node.slice(0, -1) })]])),
  'environment.conf': ['modulepath = site:modules', 'modulepath = modules:site', 'modulepath = modules'],
  'pupcat.yaml': [
    'version: 1',
    "version: 1\nstubs: { 'web::puppet': { returns: stubbed } }",
    'version: 1\nfacts: { rack: r1 }',
  ],
  'manifests/site.pp': [
    'include $facts[role]',
    'type Web::Port = Integer[1, 81]\ninclude $facts[role]',
    "function shared() { 'site' }\ninclude $facts[role]",
    'if $trusted[certname] =~ /1/ { include web::parts }\ninclude $facts[role]',
  ],
  'manifests/more.pp': [null, "notify { 'more': }"],

  'hiera.yaml': [
    `version: 5
hierarchy:
  - { name: node, path: 'nodes/%{trusted.certname}.yaml' }
  - { name: role, glob: 'roles/%{facts.role}/*.yaml' }
  - { name: common, path: common.yaml }`,
    'version: 5',
  ],
  'data/common.yaml': ['web::port: 80\ndb::users: [a]', 'web::port: 81\ndb::users: [a]', 'web::port: [', null],
  'data/nodes/web2.yaml': ['web::port: 82', 'web::port: 0', null],
  'data/nodes/db1.yaml': [null, 'db::users: [b]', 'db::users: [b]\nlookup_options: { db::users: { merge: unique } }'],
  'data/roles/web/a.yaml': [null, 'web::label: "%{lookup(\'web::port\')}"'],

  'site/db/manifests/init.pp': [
    `class db(Array $users = [], Db::Ref $ref = 'none') {
      notify { db: message => [$users, $ref, shared(), $facts[rack], [[1]] =~ Db::Tree, [1] =~ Db::Odd] }
      gadget { g: size => 1 }
    }`,
    'class db { gadget { g: provider => plain } }',
    'class db { notify { db: message => [Db::Ref, Db::Odd, Db::Maybe, defined(Db::Table)] } }',
  ],
  'site/db/manifests/table.pp': [
    'define db::table {}',
    'define db::table {',
    'define db::table(Db::Ref $ref = 1) {} define db::table::extra {}',
    null,
  ],
  'site/db/types/ref.pp': ['type Db::Ref = Variant[String, Type[Db::Table]]', 'type Db::Ref = Integer'],
  'site/db/types/maybe.pp': ['type Db::Maybe = Type[Web::Parts::Bolt]'],
  'site/db/types/tree.pp': ['type Db::Tree = Array[Variant[Integer, Db::Tree]]', 'type Db::Tree = Array[Integer]'],
  'site/db/types/odd.pp': ['type Db::Odd = Array[Db::Even]', 'type Db::Odd = Array[Db::Even, 2]'],
  'site/db/types/even.pp': ['type Db::Even = Variant[Integer, Db::Odd]', 'type Db::Even = Variant[String, Db::Odd]'],
  'site/db/lib/puppet/functions/shared.rb': [null, returning('shared', "'db'")],

  'modules/web/manifests/init.pp': [
    `class web(Web::Port $port = 1, $label = 'none', Web::Label $fixed = 'fixed') {
      notify { web: message => [$port, $label, web::puppet(), web::ruby(), web::checked(5), shared()] }
      notify { texts: message => [template('web/a.erb'), epp('web/b.epp'), file('web/first', 'web/second')] }
      file { '/served': source => 'puppet:///modules/web/served' }
      if defined('extra') { include extra }
      web::site { s: }
    }`,
    'class web { include missing }',
  ],
  'modules/web/manifests/site.pp': ['define web::site($n = 1) {}', 'define web::site($n = 2) {}', null],
  'modules/web/manifests/parts.pp': ['class web::parts {} define web::parts::bolt {}'],
  'modules/web/metadata.json': [null, '{"name": "a-web"}'],
  'modules/web/hiera.yaml': ['version: 5', null],
  'modules/web/data/common.yaml': [null, 'web::label: module'],
  'modules/web/types/port.pp': ['type Web::Port = Integer[1]', 'type Web::Port = Integer[1, 80]', null],
  'modules/web/types/label.pp': ['type Web::Label = String', 'type Web::Label = String[9]'],
  'modules/web/types/small.pp': ['type Web::Small = Integer[0, 9]', 'type Web::Small = Integer[0, 1]'],
  'modules/web/functions/puppet.pp': ['function web::puppet() { 1 }', 'function web::puppet() { 2 }', null],
  'modules/web/lib/puppet/functions/web/puppet.rb': [null, returning('web::puppet', 3)],
  'modules/web/lib/puppet/functions/web/ruby.rb': [
    returning('web::ruby', 'Helper::N', "require_relative '../../../helper'"),
    returning('web::ruby', 2),
  ],
  'modules/web/lib/puppet/functions/web/checked.rb': [checking('Small'), checking('String'), checking('Web::Port')],
  'modules/web/lib/helper.rb': [helper(1), helper(2)],
  'modules/web/templates/a.erb': ['<%= @port %>', '<%= scope.call_function("web::puppet", []) %>', null],
  'modules/web/templates/b.epp': ['<%= 1 %>', '<%= 5 =~ Web::Small %>'],
  'modules/web/files/first': [null, 'first'],
  'modules/web/files/second': ['second', 'later'],
  'modules/web/files/served': ['one\n', 'two\n', null],

  'modules/tools/lib/puppet/parser/functions/shared.rb': [legacy('shared', 'tools'), legacy('shared', 'new')],
  'modules/tools/lib/puppet/functions/shared.rb': [null, returning('shared', "'modern'")],
  'modules/tools/lib/puppet/type/gadget.rb': [`require 'puppet_x/gadget'\n${gadget('"#{GADGET}"')}`, gadget('weight')],
  'modules/tools/lib/puppet_x/gadget.rb': ["GADGET = 'size'", "GADGET = 'width'"],
  'site/db/lib/puppet_x/gadget.rb': [null, "GADGET = 'depth'"],
  'modules/tools/lib/puppet/provider/gadget/plain.rb': ['Puppet::Type.type(:gadget).provide(:plain) {}', null],
  'site/tools/lib/puppet/parser/functions/shared.rb': [null, legacy('shared', 'fork')],
  'site/extra/manifests/init.pp': [null, 'class extra {}'],
  'site/extra/lib/puppet/type/gadget.rb': [null, gadget('colour')],
}
