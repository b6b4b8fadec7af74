import { describe, expect, test } from 'vitest'
import { metadata, problemsOf } from './support.ts'

const WEB = {
  'modules/web/manifests/init.pp': 'class web (Web::Port $port = 80) {}',
  'modules/web/manifests/site.pp': 'define web::site ($docroot) {}',
  'modules/web/types/port.pp': 'type Web::Port = Integer[1, 65535]',
  'modules/web/types/point.pp': 'type Web::Point = Object[{attributes => {across => Integer}}]',
  'modules/web/templates/page.epp': '',
  'modules/web/functions/url.pp': 'function web::url() { 1 }',
  'modules/web/lib/puppet/type/pool.rb':
    'Puppet::Type.newtype(:pool) do\n  newparam(:name)\n  newproperty(:size)\n  %w[low high].each { |n| newparam(n.to_sym) }\nend\n',
}
const inSite = (code) => problemsOf({ ...WEB, 'manifests/site.pp': code })
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern))

describe('names', () => {
  test.each([
    ['include wbe', /UNKNOWN_CLASS Unknown class: 'wbe' Did you mean 'web'/],
    ["['web', 'wbe'].include", /UNKNOWN_CLASS Unknown class: 'wbe'/],
    ["class { 'web::site': }", /UNKNOWN_CLASS .* is a defined type/],
    ['class a inherits wbe {}', /UNKNOWN_CLASS/],
    ["notify { a: require => Class['wbe'] }", /UNKNOWN_CLASS/],
    ['web::ulr()', /UNKNOWN_FUNCTION .* Did you mean 'web::url'/],
    ['[1].eahc |$x| { notice($x) }', /UNKNOWN_FUNCTION .* Did you mean 'each'/],
    ['function f(Web::Prot $x) { 1 }', /UNKNOWN_TYPE .* Did you mean 'Web::Port'/],
    ['pakage { a: }', /UNKNOWN_TYPE .* Did you mean 'package'/],
    ["create_resources('@web::stie', {})", /UNKNOWN_TYPE .* Did you mean 'web::site'/],
    ['web { a: }', /UNKNOWN_TYPE .* is a class/],
    ["if !defined(Package['a']) { pakage { a: } }", /UNKNOWN_TYPE/],
    ["if defined('web') { include web::nothing }", /UNKNOWN_CLASS/],
    ["class { 'web': prot => 1 }", /UNKNOWN_PARAMETER .* Did you mean 'port'/],
    ["web::site { a: * => { 'docrot' => 1 } }", /UNKNOWN_PARAMETER .* Did you mean 'docroot'/],
    ["function f(Array[Integer['a']] $x) { 1 }", /BAD_ARGUMENTS/],
    ["notice(epp('web/pgae'))", /FILE_NOT_FOUND .* Did you mean 'web\/page.epp'/],
    ["node a {} node 'b', 'A' {}", /DUPLICATE_DEFINITION The node 'a'/],
    ['File { onwer => root }', /UNKNOWN_PARAMETER .* Did you mean 'owner'/],
    ["File['/a'] { onwer => root }", /UNKNOWN_PARAMETER/],
    ['File <| |> { onwer => root }', /UNKNOWN_PARAMETER/],
    ['pool { a: sise => 1 }', /UNKNOWN_PARAMETER .* Did you mean 'size'/],
  ])('%s is an error', async (code, expected) => {
    expect(await inSite(code)).toEqual(matching(new RegExp(`^manifests/site.pp:1 error ${expected.source}`)))
  })

  test.each([
    "include ::web, 'Web'\nClass['main'] -> Class[web]",
    'web::site { a: docroot => 1, name => b, tag => c }\npool { a: size => 1, low => 2 }\ncron { a: hour => 1 }',
    'class a ($x) {}\ntype T = Integer\nfunction f(T $t) { 1 }\nclass { a: x => f(1) }',
    "notice(epp('web/page'), template('web/page.epp', '/on/the/server'))",
    '$n = 1\nfunction f(Integer[$n] $x, Array[File, 1] $y, Float[-1.5] $z) { 1 }',
    "notice(Web::Point(1).across, Error('a').message)",
    "if defined(Class['absent']) { include absent::part\nits_type { a: } }",
    "$has = defined('absent::f')\nif $has { absent::f() }",
    '$name = a\ninclude "x::${name}"\nResource[$name] { a: b => 1 }',
  ])('%s is fine', async (code) => {
    expect(await inSite(code)).toEqual([])
  })

  test('a stub counts as a function', async () => {
    const files = {
      'pupcat.yaml': 'version: 1\nstubs:\n  vault::get:\n    returns: x\n',
      'manifests/site.pp': 'vault::get()',
    }
    expect(await problemsOf(files)).toEqual([])
  })

  test('a file that does not parse is reported once, and stops no other check', async () => {
    const files = {
      ...WEB,
      'manifests/site.pp': 'node {',
      'modules/a/manifests/init.pp': 'class a {',
      'modules/b/manifests/init.pp': 'class b {\n class { a: x => 1 }\n nope()\n pool { a: sise => 1 } }',
    }
    expect(await problemsOf(files)).toEqual(
      matching(
        /site.pp:1 error SYNTAX/,
        /a.*init.pp:1 error SYNTAX/,
        /:3 error UNKNOWN_FUNCTION/,
        /:4 error UNKNOWN_PARAMETER/,
      ),
    )
  })

  test('in a module with metadata, a branch may need a module that is not here', async () => {
    const files = {
      'modules/a/metadata.json': metadata('a'),
      'modules/a/manifests/init.pp': 'class a ($x) {\n if $x { include epel }\n include missing }',
    }
    expect(await problemsOf(files)).toEqual(matching(/:2 warning UNKNOWN_CLASS/, /:3 error UNKNOWN_CLASS/))
  })

  test("a Puppetfile's module that is not installed gives one warning", async () => {
    const files = { Puppetfile: "mod 'acme-ntp', '1.0.0'", 'manifests/site.pp': 'include ntp, ntp::config' }
    expect(await problemsOf(files)).toEqual(matching(/warning UNKNOWN_CLASS .* without 'ntp'/))
  })
})

describe('syntax and location', () => {
  test.each([
    ['templates/a.epp', 'a\n<% if { %>', /:2 error SYNTAX/],
    ['templates/a.epp', '<%= nope() %>', /:1 error UNKNOWN_FUNCTION/],
    ['templates/a.erb', 'a\n<%= [1, %>\n', /:2 error SYNTAX/],
    ['plans/a.pp', 'plan m::a() {\n file { a: } }', /:2 error/],
    ['plans/a.pp', 'plan m::b() { }', /:1 error BAD_MODULE .* m\/plans\/b.pp/],
    ['plans/a.yaml', 'steps:\n  - a: [', /error BAD_DATA/],
    ['manifests/a.pp', '\ufeffclass m::a {}', /:1 error ENCODING/],
    ['manifests/a.pp', 'class m::b {}', /:1 error BAD_MODULE Unacceptable location/],
    ['manifests/a.pp', 'class m::ab {}', /:1 error BAD_MODULE The autoloader would not find the class 'm::ab'/],
    ['manifests/a.pp', 'class m::a {}\nclass m::ab {}', /:2 warning BAD_MODULE/],
    ['manifests/a.pp', 'class m::a {}\nnotice(1)', /:2 error BAD_MODULE/],
    ['manifests/a.pp', 'class m::a {}\ndefine m::a {}', /:2 error DUPLICATE_DEFINITION/],
    ['functions/a.pp', 'function a() { 1 }', /:1 error BAD_MODULE/],
    ['types/a.pp', 'type M::A = String\ntype M::B = String', /:2 error BAD_MODULE/],
    ['lib/puppet/functions/m/a.rb', "\nPuppet::Functions.create_function(:'m::b') do\nend", /:2 error BAD_MODULE/],
  ])('%s with %j', async (path, text, expected) => {
    expect(await problemsOf({ [`modules/m/${path}`]: text })).toEqual(matching(expected))
  })

  test.each([
    ['manifests/init.pp', 'class m { class inner {} }\ndefine m::other {}'],
    ['plans/init.pp', "plan m (TargetSpec $t) { run_task('a', $t)\nout::message(1) }"],
    ['templates/a.erb', '<% @a.each do |x| -%>\n<%= x %>\n<% end -%>\n'],
    ['examples/a.pp', 'include elsewhere'],
    ['files/a.yaml', '{{ not: yaml'],
    ['lib/puppet/functions/m/a.rb', "Puppet::Functions.create_function(:'m::a') do\nend"],
  ])('%s with %j is fine', async (path, text) => {
    expect(await problemsOf({ [`modules/m/${path}`]: text })).toEqual([])
  })

  test("a module's folder must have a module's name", async () => {
    expect(await problemsOf({ 'modules/acme-m/manifests/init.pp': 'class m {}' })).toEqual(matching(/named 'acme-m'/))
  })

  test('the files of the site manifest share their names', async () => {
    const files = { 'manifests/a.pp': 'class x {}', 'manifests/site.pp': 'class x {}' }
    expect(await problemsOf(files)).toEqual(matching(/^manifests\/site.pp:1 error DUPLICATE_DEFINITION/))
  })
})

describe('paths', () => {
  const files = { Puppetfile: "mod 'acme/m'", 'modules/m/manifests/init.pp': 'class m {' }

  test('installed modules are checked only when named', async () => {
    expect(await problemsOf(files)).toEqual([])
    expect(await problemsOf(files, ['modules', 'modules/m'])).toEqual(matching(/error SYNTAX/))
  })

  test("an installed module's mismatch with another is a warning, and with itself an error", async () => {
    const code = 'class m {\n class { web: x => 1 }\n include m::gone }'
    const problems = await problemsOf({ ...WEB, ...files, 'modules/m/manifests/init.pp': code }, ['modules/m'])
    expect(problems).toEqual(matching(/:2 warning UNKNOWN_PARAMETER/, /:3 error UNKNOWN_CLASS/))
  })

  test('a path that does not exist is refused', async () => {
    await expect(problemsOf(files, ['nothing.pp'])).rejects.toMatchObject({ code: 'FILE_NOT_FOUND' })
  })
})
