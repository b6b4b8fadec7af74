import { join } from 'node:path'
import { Float, listPresets, openEnvironment, supportedPresets } from '@pupcat/api'
import { CONTROL_REPO, environmentOf, failureOf, pupcat, scratchFolder } from '@pupcat/harness'
import { describe, expect, test, vi } from 'vitest'

const production = await openEnvironment({ directory: CONTROL_REPO })
const presets = await listPresets()
const factsOf = async (options, environment = production) => Object(await environment.evaluate('$facts', options))
const GIB = 1024 ** 3

describe('presets', () => {
  test.each(presets)('%s agrees with its name, with itself and with the node', async (os) => {
    const facts = await factsOf({ os, node: 'db3.eu.example.org' })
    const name = `${facts.os.name}-${facts.os.release.major}`.toLowerCase().replace('!_', '').replace(' ', '-')
    expect(name.replace(/(?<=archlinux).*/, '')).toBe(os.replace('-core', ''))
    expect(facts).toMatchObject({
      clientcert: 'db3.eu.example.org',
      fqdn: 'db3.eu.example.org',
      networking: { fqdn: 'db3.eu.example.org', hostname: 'db3', domain: 'eu.example.org' },
      osfamily: facts.os.family,
      operatingsystemrelease: facts.os.release.full,
      operatingsystemmajrelease: facts.os.release.major,
      ipaddress: facts.networking.interfaces[facts.networking.primary].bindings[0].address,
      processorcount: facts.processors.models.length,
      memorysize_mb: new Float(8192),
    })
    expect(JSON.stringify(facts)).not.toMatch(/undefined|NaN/)
  })

  test.each([
    ['debian-12', { kernel: 'Linux', kernelversion: '6.1.0', architecture: 'amd64', lsbdistcodename: 'bookworm' }],
    ['ubuntu-24.04', { os: { family: 'Debian', release: { major: '24.04' } }, package_provider: 'apt' }],
    ['RHEL-9', { operatingsystem: 'RedHat', selinux: true, package_provider: 'dnf', architecture: 'x86_64' }],
    ['sles-15', { osfamily: 'Suse', os: { release: { major: '15', minor: '6' } } }],
    ['freebsd-14', { kernel: 'FreeBSD', kernelversion: '14.3', service_provider: 'freebsd', hardwaremodel: 'amd64' }],
    ['macos-15-arm64', { osfamily: 'Darwin', macosx_productversion_major: '15', architecture: 'arm64' }],
    ['windows-2022', { kernel: 'windows', architecture: 'x64', system32: 'C:\\Windows\\system32' }],
    ['amazon-2', { selinux: false, package_provider: 'yum' }],
    ['amazon-2023', { selinux: true, selinux_enforced: false, selinux_current_mode: 'permissive' }],
    ['oraclelinux-9', { lsbdistid: 'Ol', lsbdistcodename: 'Plow' }],
    ['opensuse-15', { lsbdistid: 'SUSE' }],
    ['archlinux-rolling-x86_64', { osfamily: 'Archlinux', lsbdistrelease: 'rolling', package_provider: 'pacman' }],
    ['solaris-11', { kernel: 'SunOS', kernelrelease: '5.11', kernelversion: '11.4', service_provider: 'smf' }],
    ['openbsd-7', { kernel: 'OpenBSD', kernelmajversion: '7', architecture: 'amd64' }],
    ['windows-2019-core', { windows_installation_type: 'Server Core' }],
    ['rocky-9-aarch64', { hardwaremodel: 'aarch64', kernelrelease: expect.stringMatching(/aarch64$/) }],
  ])('%s', async (os, expected) => {
    expect(await factsOf({ os })).toMatchObject(expected)
  })

  test.each(['debian-12', 'rocky-9'])('a whole node compiles on %s with no facts file', async (os) => {
    const catalog = await production.compile({ node: 'www7', os, check: true })
    expect(catalog.resource('File[/etc/motd]')?.parameters.content).toContain('www7.example.com')
  })

  test('host keys differ by node, and not by run', async () => {
    const [a, again, b] = await Promise.all(['a', 'a', 'b'].map((node) => factsOf({ os: 'debian-12', node })))
    expect(a.sshed25519key).toMatch(/^AAAAC3NzaC1lZDI1NTE5AAAAI.{43}$/)
    expect(again).toEqual(a)
    expect(b.sshrsakey).not.toBe(a.sshrsakey)
  })

  test('legacy facts can be left out, but for those that are given', async () => {
    const facts = await factsOf({ os: 'debian-12', legacyFacts: false, facts: { fqdn: 'a.b' } })
    expect(Object.keys(facts).filter((name) => /^(osfamily|hostname|ipaddress|fqdn)/.test(name))).toEqual(['fqdn'])
    expect(facts).toMatchObject({ kernel: 'Linux', networking: { hostname: 'a' } })
  })

  test.each([
    ['debian-99', 'There are debian-10, debian-11, debian-12, debian-13.'],
    ['debain-12', "Did you mean 'debian-12'?"],
  ])('%s is refused with advice', async (os, hint) => {
    expect(await failureOf(production.compile({ os }))).toMatchObject({ code: 'BAD_FACTS', hint })
  })
})

describe('a legacy fact of a preset', () => {
  const warningsOf = async (code, options = {}, settings = {}) => {
    const files = {
      'hiera.yaml': 'version: 5',
      'data/common.yaml': 'variable: "%{::osfamily}"\nfact: "%{facts.osfamily}"',
    }
    const { logs } = await (await environmentOf(files, settings)).compile({ os: 'debian-12', code, ...options })
    return logs.filter(({ message }) => message.includes('legacy fact'))
  }
  const message = expect.stringMatching(/'osfamily', but Puppet 8 agents no longer .* \$facts\['os'\]\['family'\]/)

  test.each([
    '$a = [$osfamily, $osfamily]',
    'class a { $b = $::osfamily } include a',
    "$a = $facts['osfamily']",
    "$a = $facts.get('osfamily')",
    "$a = getvar('osfamily')",
    '$a = lookup(variable)',
    '$a = lookup(fact)',
    "$a = inline_template('<%= @osfamily %>')",
    `$a = inline_template('<%= @facts["osfamily"] %>')`,
    `$a = inline_template('<%= scope["::osfamily"] %>')`,
  ])('warns once in %s', async (code) => {
    expect(await warningsOf(`\n${code}`)).toMatchObject([{ level: 'warning', message, line: 2 }])
  })

  test('warns in a hierarchy', async () => {
    const environment = await environmentOf({
      'hiera.yaml': 'version: 5\nhierarchy: [{name: a, path: "%{osfamily}.yaml"}]',
      'data/Debian.yaml': 'a: 1',
    })
    expect((await environment.compile({ os: 'debian-12', code: 'lookup(a)' })).logs).toMatchObject([{ message }])
  })

  test.each([
    ["$a = [$facts['os']['family'], $kernel, fqdn_rand(9), $facts.map |$k, $v| { $v }]", {}, {}],
    ['class a ($osfamily = 1) { [1].each |$x| { [1].each |$y| { $b = $osfamily } } } include a', {}, {}],
    ["$a = inline_template('<%= scope.to_hash.size %>')", {}, {}],
    ['$a = $osfamily', { facts: { osfamily: 'Debian' } }, {}],
    ['$a = $osfamily', { variables: { osfamily: 'Debian' } }, {}],
    ['$a = $osfamily', { legacyFacts: true }, {}],
    ['$a = $osfamily', {}, { compat: 7 }],
  ])('is silent in %s with %j %j', async (code, options, settings) => {
    expect(await warningsOf(code, options, settings)).toEqual([])
  })

  test('warns on the command line', async () => {
    const { stderr } = await pupcat(['compile', '--os', 'debian-12', '-e', '$a = $fqdn'], { cwd: CONTROL_REPO })
    expect(stderr).toContain("legacy fact 'fqdn'")
  })
})

describe('overrides', () => {
  test.each([
    [{ os: { family: 'Gentoo' } }, { osfamily: 'Gentoo', os: { name: 'Debian' } }],
    [{ osfamily: 'Gentoo' }, { os: { family: 'Gentoo' } }],
    [
      { osfamily: 'A', os: { family: 'B' } },
      { osfamily: 'A', os: { family: 'B' } },
    ],
    [{ os: { release: { full: '11.4' } } }, { operatingsystemmajrelease: '11', lsbminordistrelease: '4' }],
    [{ operatingsystemmajrelease: '9' }, { os: { release: { full: '9' } }, lsbdistrelease: '9' }],
    [{ os: { release: { minor: '2' } } }, { operatingsystemrelease: '12.2' }],
    [{ fqdn: 'a.b.c' }, { hostname: 'a', networking: { domain: 'b.c' }, clientcert: 'www1' }],
    [{ networking: { domain: 'lan' } }, { fqdn: 'www1.lan' }],
    [
      { ipaddress: '10.1.2.3' },
      {
        ipaddress_eth0: '10.1.2.3',
        network: '10.1.2.0',
        networking: { ip: '10.1.2.3', interfaces: { eth0: { bindings: [{ address: '10.1.2.3' }] } } },
      },
    ],
    [
      { networking: { interfaces: { eth1: { ip: '10.0.0.1' } } } },
      { interfaces: 'eth0,eth1,lo', ipaddress_eth1: '10.0.0.1', ipaddress: '192.0.2.10' },
    ],
    [{ networking: { primary: 'lo' } }, { ipaddress: '127.0.0.1' }],
    [{ processorcount: 6 }, { processors: { count: 6 }, processor5: expect.any(String) }],
    [
      { memory: { system: { total_bytes: 32 * GIB } } },
      { memorysize: '32.00 GiB', memorysize_mb: new Float(32768), memoryfree: '24.00 GiB' },
    ],
    [{ memorysize_mb: 512 }, { memorysize_mb: 512, memory: { system: { total: '512.00 MiB' } } }],
    [{ role: { tier: 1 } }, { role: { tier: 1 } }],
  ])('%j', async (facts, expected) => {
    expect(await factsOf({ os: 'debian-12', node: 'www1', facts })).toMatchObject(expected)
  })

  test('null removes a fact, and the legacy facts that come from it', async () => {
    const facts = await factsOf({ os: 'rocky-9', facts: { os: { selinux: null }, timezone: null } })
    expect([...Object.keys(facts), ...Object.keys(facts.os)].filter((name) => /selinux|timezone/.test(name))).toEqual(
      [],
    )
  })

  test('may be a file, and leave no trace on the next node', async () => {
    const facts = join(scratchFolder({ 'more.yaml': 'os: { name: Devuan }' }), 'more.yaml')
    expect((await factsOf({ os: 'debian-12', facts })).operatingsystem).toBe('Devuan')
    expect((await factsOf({ os: 'debian-12' })).operatingsystem).toBe('Debian')
  })
})

describe('external facts', () => {
  const external = async (files, options = {}) => {
    const named = Object.entries(files).map(([name, text]) => [`modules/${name.replace('/', '/facts.d/')}`, text])
    return factsOf({ os: 'debian-12', externalFacts: true, ...options }, await environmentOf(Object.fromEntries(named)))
  }

  test('come from JSON, YAML and text, and from no script', async () => {
    const facts = await external({
      'a/1.json': '{"json": {"n": 1.0}, "last": 1}',
      'a/2.yaml': 'Yaml: [yes]',
      'a/3.txt': '\ufeff# a=remark\r\ntext=a=b\r\n\r\nlast=3\r\n',
      'a/4.sh': 'script=ran',
      'a/5.yaml': '',
      'b/2.yaml': 'shadowed: true',
    })
    expect(facts).toMatchObject({ json: { n: new Float(1) }, yaml: [true], text: 'a=b', last: '3' })
    expect(Object.keys(facts).filter((name) => /^(script|shadowed|#)/.test(name))).toEqual([])
  })

  test('are added only when asked for, and yield to overrides', async () => {
    const files = { 'a/a.txt': 'a=1\nkept=1', 'b/b.txt': 'b=1' }
    expect(await external(files, { externalFacts: false })).not.toHaveProperty('a')
    const facts = await external(files, { externalFacts: ['a'], facts: { a: 2 } })
    expect([facts.a, facts.kept, facts.b]).toEqual([2, '1', undefined])
  })

  test.each([
    ['kernel=linux', true],
    ['kernel=Linux\nosfamily=RedHat', false],
    ['# either\nosfamily = RedHat\nosfamily = Debian', true],
    ['os: { family: [RedHat, Debian], release: { major: 12 } }', true],
    ['{"os.release.major": "11"}', false],
    ['os.name: /^Deb/', true],
    ['is_virtual: true\ntier: gold', true],
    ['unset: x', false],
    ['', true],
  ])('confined by %j', async (confine, isAdded) => {
    for (const name of ['a/x.txt.confine', 'a/x.confine']) {
      expect('x' in (await external({ 'a/x.txt': 'x=1', [name]: confine }, { facts: { tier: 'gold' } }))).toBe(isAdded)
    }
  })

  test.each([
    [{ 'a/x.json': '{\n"a": }' }, 'x.json', 2],
    [{ 'a/x.yaml': '- 1' }, 'x.yaml', 1],
    [{ 'a/x.txt': 'x=1', 'a/x.confine': 'kernel=Linux\nosfamily' }, 'x.confine', 2],
  ])('a mistake in %j names its line', async (files, file, line) => {
    expect((await failureOf(external(files))).place).toMatchObject({ file: expect.stringContaining(file), line })
  })
})

describe('a FacterDB folder', () => {
  const set = (major, facterversion) =>
    JSON.stringify({
      facterversion,
      puppetversion: '6.0.0',
      root_home: '/home/root',
      os: { name: 'Debian', family: 'Debian', release: { major } },
      networking: { fqdn: 'foo.example.net', hostname: 'foo', domain: 'example.net' },
      hostname: 'foo',
    })
  const open = () => {
    const facterDb = scratchFolder({
      'facts/4.9/debian-12-x86_64.facts': set('12', '4.9'),
      'facts/4.10/debian-12-x86_64.facts': set('12', '4.10'),
      'facts/4.9/debian-9-x86_64.facts': set('9', '4.9'),
    })
    return openEnvironment({ directory: CONTROL_REPO, facterDb })
  }

  test("gives the newest Facter's set, under the node's name", async () => {
    const environment = await open()
    expect(await listPresets(environment)).toEqual(['debian-9', 'debian-12'])
    expect(await factsOf({ os: 'debian-12', node: 'a.b' }, environment)).toMatchObject({
      facterversion: '4.10',
      hostname: 'a',
      operatingsystem: 'Debian',
      networking: { domain: 'b' },
    })
  })

  test("gets the agent's and stdlib's facts", async () => {
    expect(await factsOf({ os: 'debian-12' }, await open())).toMatchObject({
      puppetversion: '8.11.0',
      clientversion: '8.11.0',
      service_provider: 'systemd',
      package_provider: 'apt',
      root_home: '/home/root',
    })
  })

  test('takes the place of the built-in presets', async () => {
    expect((await failureOf((await open()).compile({ os: 'rocky-9' }))).message).toMatch(/no fact preset 'rocky-9' in/)
  })
})

describe('the test matrix', () => {
  const matrix = async (support, logger = undefined) => {
    const operatingsystem_support = Object.entries(support).map(([operatingsystem, operatingsystemrelease]) => ({
      operatingsystem,
      operatingsystemrelease,
    }))
    const metadata = { name: 'me-m', version: '1.0.0', author: 'me', license: 'MIT', source: '', dependencies: [] }
    const directory = scratchFolder({ 'metadata.json': JSON.stringify({ ...metadata, operatingsystem_support }) })
    return supportedPresets(await openEnvironment({ directory, logger }))
  }

  test("is a named module's", async () => {
    expect(await supportedPresets(production, 'nginx')).toEqual(['debian-12', 'rocky-9'])
    expect((await failureOf(supportedPresets(production, 'ngnix'))).hint).toBe("Did you mean 'nginx'?")
  })

  test('reads releases as people spell them, and warns of those with no preset', async () => {
    const warnings = []
    const support = {
      Windows: ['Server 2019', '2012 R2', '2008 R2', '2016 Core'],
      SLES: ['15 SP4'],
      Ubuntu: ['22.04'],
      macOS: ['14'],
      Amazon: undefined,
      AIX: [],
      Archlinux: undefined,
      'Pop!_OS': ['21.10'],
    }
    expect(await matrix(support, ({ message }) => warnings.push(message))).toEqual([
      'windows-2019',
      'windows-2012-r2',
      'windows-2016-core',
      'sles-15',
      'ubuntu-22.04',
      'darwin-23',
      'amazon-2',
      'amazon-2022',
      'amazon-2023',
      'archlinux',
      'popos-21.10',
    ])
    expect(warnings).toEqual(['The module m supports windows-2008-r2, aix, for which there is no fact preset'])
  })

  test('with no logger, the warning is one of the process', async () => {
    const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
    try {
      expect(await matrix({ Debian: ['7', '12'] })).toEqual(['debian-12'])
      expect(emit).toHaveBeenCalledWith(expect.stringContaining('supports debian-7,'), 'PupcatWarning')
    } finally {
      emit.mockRestore()
    }
  })

  test.each([
    [{}, 'BAD_MODULE'],
    [{ AIX: ['7'] }, 'BAD_FACTS'],
  ])('is never empty: %j', async (support, code) => {
    expect((await failureOf(matrix(support))).code).toBe(code)
  })
})
