import { describe, expect, test } from 'vitest'
import { messagesOf, problemsOf } from './support.ts'

test.each([
  ["file { 'a': }", "Parameter path failed on File[a]: File paths must be fully qualified, not 'a'"],
  ["file { '/a': mode => 644 }", "must be a string, not 'Integer'"],
  ["file { '/a': mode => '0999' }", 'The file mode specification is invalid: "0999"'],
  ["file { '/a': content => 5 }", 'The content must be a String'],
  ["file { '/a': recurse => 'deep' }", 'Invalid value "deep". Valid values are true, false, remote.'],
  ["file { '/a': source => 'm/a' }", "Cannot use relative URLs 'm/a'"],
  ["file { '/a': source => 'ftp://h/a' }", "Cannot use URLs of type 'ftp'"],
  [
    "file { '/a': ensure => 'directroy', content => '' }",
    'Validation of File[/a] failed: You cannot specify more than one of',
  ],
  ["file { '/a': content => '', checksum => 'mtime' }", "cannot specify content when using checksum 'mtime'"],
  ["file { '/a': checksum => 'md5', checksum_value => 'abc' }", 'is not a valid checksum type md5'],
  ["exec { 'ls -l': }", "'ls' is not qualified and no path was specified"],
  [
    "exec { '/bin/a': unless => ['/bin/b', 'test -f c'] }",
    "Parameter unless failed on Exec[/bin/a]: 'test' is not qualified",
  ],
  ["exec { '/bin/a': environment => ['A=1', 'B'] }", "Invalid environment setting 'B'"],
  ["exec { '/bin/a': tries => 0 }", 'Tries must be an integer >= 1'],
  ["package { 'p': provider => 'aptt' }", "Invalid package provider 'aptt'"],
  ["package { 'p': ensure => purged, provider => gem }", "Provider gem must have features 'purgeable'"],
  ["package { 'p': ensure => absent, mark => hold }", 'You cannot use "mark" property'],
  ["service { 's': ensure => 'started' }", 'Valid values are stopped, running, false, true.'],
  ["service { 's': enable => 'manual' }", 'Valid values are true, false, mask.'],
  ["user { 'u': groups => 'a,b' }", 'not a comma-separated list'],
  ["group { 'g': gid => 'staff' }", 'Invalid GID staff'],
  ["cron { 'c': minute => [0, 60] }", '60 is not a valid minute'],
  ["cron { 'c': special => 'daily', hour => 1 }", 'both a special schedule and a value for hour'],
  ["schedule { 's': range => '2 - 24' }", "Invalid hour '24'"],
  ["host { 'h': ip => '10.0.0.256' }", 'Invalid IP address'],
  ["mount { '/m': options => 'ro, noexec' }", 'options must not contain whitespace'],
  ["ssh_authorized_key { 'k': key => 'abc' }", "Attribute 'user' or 'target' is mandatory"],
  ["yumrepo { 'r': baseurl => 'http://a /b' }", 'Must be a valid URL'],
  ["tidy { '/t': matches => '*.log' }", "Tidy can't use matches with recurse 0"],
  ["resources { 'usr': purge => true }", "Could not find resource type 'usr'"],
  ["notify { 'n': loglevel => 'warn' }", 'Parameter loglevel failed'],
  ["notify { 'n': schedule => 'nightly' }", 'Could not find schedule nightly'],
])('%s is refused', (code, message) => {
  expect(messagesOf(code)).toEqual([expect.stringContaining(message)])
})

test.each([
  "file { '/a': mode => 'u=rw,go-w', force => 'yes', content => Binary('YQ=='), backup => false }",
  "file { '/a': mode => Deferred('f'), content => Sensitive(Deferred('f')) }",
  "exec { 'ls': path => ['/bin'], timeout => '1.5' } exec { 'cd /': provider => shell } exec { '\"/a b\" c': }",
  "exec { 'e': command => Deferred('f'), onlyif => [['/bin/test', '-f', 'a']] }",
  "cron { 'c': minute => '*/5', hour => '1-3', weekday => ['Mon', 7], month => 'march' } cron { 'd': special => reboot, hour => '*' }",
  "host { 'a.example.com': ip => 'fe80::1%eth0' }",
  "schedule { 'nightly': range => '22:00 - 4' } notify { 'n': schedule => 'nightly' } notify { 'm': schedule => 'daily' }",
  "define d($mode) { } d { 'x': mode => 1 }",
])('%s is accepted', (code) => {
  expect(messagesOf(code)).toEqual([])
})

test("paths and values are judged for the node's platform", () => {
  const code = "file { 'C:\\\\a': } service { 's': enable => manual }"
  expect(messagesOf(code, { kernel: 'windows' })).toEqual([])
  expect(messagesOf(code)).toHaveLength(2)
  expect(messagesOf("file { '/a': }", { kernel: 'windows' })).toHaveLength(1)
})

test("a problem is at its attribute's line, with a suggestion", () => {
  const [{ code, place, hint }] = problemsOf("service { 's':\n  ensure => 'runing' }")
  expect([code, place.line, hint]).toEqual(['INVALID_ATTRIBUTE', 2, "Did you mean 'running'?"])
})

test.each([
  "file { '/a': mode => Sensitive('hunter2') }",
  "exec { 'e': command => Sensitive('hunter2 x') }",
  "exec { '/bin/e': environment => [Sensitive('hunter2'), 'x'] }",
  "augeas { 'a': changes => Sensitive('sett password hunter2') }",
])('%s keeps its secret', (code) => {
  const problems = problemsOf(code)
  expect(problems).toHaveLength(1)
  expect(`${problems[0].message} ${problems[0].hint}`).not.toContain('hunter2')
})

test("a module's provider counts, by the name that it declares", () => {
  const files = { 'modules/m/lib/puppet/provider/package/other.rb': 'Puppet::Type.type(:package).provide(:snap) {}' }
  expect(messagesOf("package { 'p': provider => snap }", { files })).toEqual([])
})

test("a module's type that borrows a file's attributes has their rules", () => {
  const files = {
    'modules/m/lib/puppet/type/joined.rb': `Puppet::Type.newtype(:joined) do
      newparam(:name)
      newparam(:mode, parent: Puppet::Type::File::Mode)
      newparam(:owner, parent: Puppet::Type::File::Owner)
    end`,
  }
  expect(
    messagesOf("joined { 'a': mode => '0644x'; 'b': owner => ''; 'c': mode => 'u=rw', owner => 0 }", { files }),
  ).toEqual([
    'Parameter mode failed on Joined[a]: The file mode specification is invalid: "0644x"',
    expect.stringContaining('Parameter owner failed on Joined[b]: Invalid owner name'),
  ])
})

test("a module's rule that trips over a value rejects it, but not one that trips over nil", () => {
  const files = {
    'modules/m/lib/puppet/type/feed.rb': `Puppet::Type.newtype(:feed) do
      newparam(:name)
      newparam(:url) { validate { |value| URI.parse(value.strip) } }
      newparam(:key) { validate { |_| nil.size } }
    end`,
  }
  expect(messagesOf("feed { 'a': url => 'a b'; 'b': url => 7; 'c': url => 'http://a', key => 1 }", { files })).toEqual([
    expect.stringContaining('Parameter url failed on Feed[a]: bad URI'),
    expect.stringContaining("Parameter url failed on Feed[b]: undefined method `strip'"),
  ])
})

test("a module's type is judged by its own Ruby", () => {
  const files = {
    'modules/m/lib/puppet/type/queue.rb': `Puppet::Type.newtype(:queue) do
      newparam(:name)
      newproperty(:kind) { newvalues(:classic, :quorum) }
      newparam(:size) { validate { |value| raise ArgumentError, "#{value} is too small" if value < 1 } }
      validate { raise ArgumentError, 'a quorum needs a size' if self[:kind] == :quorum && !self[:size] }
    end`,
  }
  const code = `queue { 'a': kind => 'lazy'; 'b': size => 0; 'c': kind => 'quorum'; 'd': size => 1, require => Queue['a']; 'e': size => Deferred('f') }`
  expect(messagesOf(code, { files })).toEqual([
    expect.stringContaining('Parameter kind failed on Queue[a]: Invalid value "lazy"'),
    'Parameter size failed on Queue[b]: 0 is too small',
    'Validation of Queue[c] failed: a quorum needs a size',
  ])
})

test.each([
  ['Linux', ['Unpack[C:/a]', 'Unpack[/b]']],
  ['windows', ['Unpack[/a]', 'Unpack[/b]']],
])("a module's type judges paths as an agent on %s does", (kernel, refused) => {
  const files = {
    'modules/m/lib/puppet/type/unpack.rb': `Puppet::Type.newtype(:unpack) do
      newparam(:name) { validate { |path| raise ArgumentError, 'relative' unless Puppet::Util.absolute_path?(path) } }
      newparam(:into) { validate { |path| raise ArgumentError, 'relative' unless Pathname.new(path).absolute? } }
    end`,
  }
  const code = "unpack { 'C:/a': into => 'D:/x'; '/a': into => '/x'; '/b': into => 'x' }"
  expect(messagesOf(code, { files, kernel }).map((message) => /Unpack\[.*\]/.exec(message)?.[0])).toEqual(refused)
})

describe('sources', () => {
  const files = { 'modules/web/files/site/index.html': '' }
  const hintsFor = (source: string) =>
    problemsOf(`file { '/a': source => ${source} }`, { files }).map(({ hint }) => hint)

  test.each([
    "'puppet:///modules/web/site/index.html'",
    "'puppet:///modules/web/site/'",
    "'puppet:///modules/web'",
    "['puppet:///modules/web/none', 'puppet:///modules/web/site']",
    "['puppet:///modules/web/none', '/etc/default']",
    "'puppet:///secrets/none'",
    "'puppet://other/modules/web/none'",
  ])('%s may exist', (source) => {
    expect(hintsFor(source)).toEqual([])
  })

  test.each([
    ["'puppet:///modules/web/site/index.htm'", "Did you mean 'index.html'?"],
    ["'puppet:///modules/wbe/site'", "There is no module 'wbe'"],
    ["'puppet:///modules/web/files/site'", "leaves out the module's 'files' folder"],
  ])('%s does not', (source, hint) => {
    expect(hintsFor(source)).toEqual([expect.stringContaining(hint)])
  })
})
