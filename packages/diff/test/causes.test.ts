import { formatDiff } from '@pupcat/api'
import { factsOf, repositoryOf } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { diffOf, effectsOf } from './support.ts'

/** Each `<<OLD|NEW>>` is an edit. All are made at once, so each change must pick its own. */
const SITE = {
  'hiera.yaml': "version: 5\nhierarchy:\n  - { name: all, paths: ['node.yaml', 'common.yaml'] }\n",
  'data/node.yaml': 'app::level: <<warn|info>>\n<<app::debug: true|# none>>\n',
  'data/common.yaml': `# <<old|new>> comment
app::port: <<80|8080>>
app::level: <<error|fatal>>
app::unused: <<1|2>>
app::url: "https://%{lookup('host')}/"
host: <<a|b>>.example.com
app::token: <<first|second>>-secret
users:
  alice:
    shell: <</bin/sh|/bin/zsh>>
  bob:
    shell: <</bin/sh|/bin/zsh>>
app::extra: <<false|true>>
lookup_options: { app::token: { convert_to: Sensitive } }
`,
  'manifests/site.pp': 'include app\n<<include legacy\n|>>',
  'modules/legacy/manifests/init.pp': "class legacy { file { '/legacy': } }",
  'modules/app/manifests/init.pp': `class app ($port, $level, $unused, $url, $token, $extra, $debug = false, $template = 'app/motd.erb') {
  include app::config
  $owner = '<<root|app>>'
  file { '/owner': owner => $owner }
  file { '/mode':
    owner<<| >> => 'x',
    mode  => '<<0644|0600>>',
  }
  file { '/motd': content => template($template) }
  file { '/served': source => 'puppet:///modules/app/served' }
  file { '/function': content => app::greeting() }
  lookup('users').each |$name, $user| { user { $name: * => $user } }
  if $extra { package { 'extra': } }
  app::site { 'a': level => $level }
  file { '/url': content => $url }
  file { '/debug': content => String($debug) }
  file { '/token': content => "t=\${token.unwrap}" }
  <<|file { '/fresh': }>>
}`,
  'modules/app/manifests/config.pp': `class app::config { file { '/port': content => epp("\${module_name}/port.epp") } }`,
  'modules/app/manifests/site.pp': "define app::site ($level) { file { '/level': content => $level } }",
  'modules/app/functions/greeting.pp': "function app::greeting() {\n  '<<hello|welcome>>'\n}",
  'modules/app/templates/port.epp': 'port <%= $app::port %>\n',
  'modules/app/templates/motd.erb': 'Hello\n<<Quiet|Maintenance>>\n<% if false %>\n<<never|unseen>>\n<% end %>\n',
  'modules/app/files/served': '1\n2\n3\n4\n<<5|five>>\n',
}

function repository(site) {
  const side = (group) =>
    Object.fromEntries(Object.entries(site).map(([path, text]) => [path, text.replace(/<<(.*?)\|(.*?)>>/gs, group)]))
  return repositoryOf({ ...factsOf('a'), ...side('$1') }, side('$2'))
}

function causesOf(report) {
  const text = ({ kind, file, line, key, deleted }) =>
    [kind, `${file}:${line}`, key, deleted && 'deleted'].filter(Boolean).join(' ')
  return Object.fromEntries(
    effectsOf(report).map(({ change, causes }) => [report.changes[change].title, causes.map(text).join(', ')]),
  )
}

test('each change names its own edit among many', async () => {
  const report = await diffOf(repository(SITE))
  const manifest = 'manifest modules/app/manifests/init.pp'
  expect(causesOf(report)).toEqual({
    '/port': 'hiera data/common.yaml:2 app::port',
    '/owner': `${manifest}:3`,
    '/mode': `${manifest}:7`,
    '/motd': 'template modules/app/templates/motd.erb:2',
    '/served': 'file modules/app/files/served:5',
    '/function': 'manifest modules/app/functions/greeting.pp:2',
    alice: 'hiera data/common.yaml:10 users',
    bob: 'hiera data/common.yaml:12 users',
    extra: 'hiera data/common.yaml:13 app::extra',
    '/level': 'hiera data/node.yaml:1 app::level',
    '/url': 'hiera data/common.yaml:6 host',
    '/debug': 'hiera data/node.yaml:2 app::debug deleted',
    '/token': 'hiera data/common.yaml:7 app::token',
    '/fresh': `${manifest}:18`,
    '/legacy': 'manifest manifests/site.pp:2 deleted',
  })
  const text = formatDiff(report, { full: true })
  expect(text).toMatch(
    /File\[\/level\].*\n {4}cause: data\/node.yaml:1 \(app::level\)\n {4}via: App::Site\[a\].*Class\[App\]/,
  )
  expect(text).not.toMatch(/File\[\/mode\].*\n.*\n {4}via/)
  expect(text + JSON.stringify(report)).not.toContain('-secret')
})

const INDIRECT = {
  'manifests/site.pp': "file { '/a': content => loud() }",
  'modules/m/lib/puppet/functions/loud.rb':
    "Puppet::Functions.create_function(:loud) do\n  def loud\n    call_function('word')\n  end\nend\n",
  'modules/m/lib/puppet/functions/word.rb':
    "Puppet::Functions.create_function(:word) do\n  def word\n    '<<a|b>>'\n  end\nend\n",
}

test('the only edited file that a node read is the cause', async () => {
  expect(causesOf(await diffOf(repository(INDIRECT)))).toEqual({
    '/a': 'file modules/m/lib/puppet/functions/word.rb:3',
  })
})

test('a cause that is not known is not guessed', async () => {
  const site = { ...INDIRECT, 'manifests/site.pp': `${INDIRECT['manifests/site.pp']}\n$unused = <<1|2>>` }
  expect(causesOf(await diffOf(repository(site)))).toEqual({ '/a': '' })
})

test('causes are found in data that the code loads, and past a splat that Ruby made', async () => {
  const report = await diffOf(
    repository({
      'manifests/site.pp': `define inner ($mode) { file { '/a': mode => $mode } }
        define outer ($mode) { inner { 'i': * => own() } }
        outer { 'o': mode => '<<0644|0600>>' }
        loadyaml("\${module_directory(m)}/users.yaml").each |$name, $user| { user { $name: * => $user } }`,
      'modules/m/users.yaml': 'alice:\n  uid: <<1|2>>\nbob:\n  uid: <<3|4>>\n',
      'modules/m/lib/puppet/parser/functions/own.rb':
        "Puppet::Parser::Functions.newfunction(:own, type: :rvalue) { |_| { 'mode' => self['mode'] } }",
      'modules/m/lib/puppet/functions/loadyaml.rb':
        "require 'yaml'\nPuppet::Functions.create_function(:loadyaml) do\n  def loadyaml(path)\n    YAML.safe_load(File.read(path))\n  end\nend\n",
    }),
  )
  expect(causesOf(report)).toEqual({
    '/a': 'manifest manifests/site.pp:3',
    alice: 'file modules/m/users.yaml:2',
    bob: 'file modules/m/users.yaml:4',
  })
})
