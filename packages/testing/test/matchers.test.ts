import { stripVTControlCharacters } from 'node:util'
import { Deferred, Float, openEnvironment, parseCatalog, Reference, Sensitive } from '@pupcat/api'
import { CONTROL_REPO } from '@pupcat/harness'
import { absent } from '@pupcat/testing'
import { describe, expect, test } from 'vitest'

const production = await openEnvironment({ directory: CONTROL_REPO })
const compile = (code) => production.compile({ code, os: 'debian-12' })

const catalog = await compile(`
  class install { package { 'app': name => 'app-server' } }
  class config($port, $token, $options) {
    file { '/etc/app': ensure => directory }
    file { '/etc/app/app.conf': mode => '0644', content => "a\\nport \${port}\\nb\\n" }
    file { '/etc/app/key': content => Sensitive('hunter2'), require => [Package['app'], File['/etc/app']] }
  }
  class run { service { 'app': } }
  include install, run
  class { 'config':
    port    => 80,
    token   => Deferred('vault', ['path', Sensitive('hunter3')]),
    options => { 'ratio' => 1.0, 'list' => [1, 'two'], 80 => 'http' },
  }
  Class['install'] -> Class['config'] ~> Class['run']
  notify { 'alone': message => 'unwrapped hunter2' }
  @@host { 'me': ip => '192.0.2.1', require => Notify['alone'] }
`)

async function failure(assertion) {
  try {
    await assertion()
  } catch (error) {
    return stripVTControlCharacters(error.message)
  }
  throw new Error('The assertion passed')
}

describe('toCompile and toFailToCompile', () => {
  test('take a catalog or a promise', async () => {
    expect(catalog).toCompile()
    await expect(compile('notify { a: }')).toCompile()
    await expect(compile('fail(no)')).not.toCompile()
    await expect(compile('notify { a: }')).not.toFailToCompile()
    expect(await failure(() => expect(compile('\nfail(no)')).toCompile())).toMatch(
      /does not compile:\n\nerror\[FAIL\].*\n.*:2:1/,
    )
    expect(await failure(() => expect(catalog).toFailToCompile('x'))).toBe(
      'Expected it to fail with "x", but it compiled',
    )
  })

  test.each([
    ['notify { a: } -> notify { b: before => Notify[a] }', 'DEPENDENCY_CYCLE'],
    ['file { "/a": require => Notify[n]; "/a/b": before => Notify[n] } notify { n: }', 'DEPENDENCY_CYCLE'],
    ['@notify { a: } notify { b: require => Notify[a] }', 'UNKNOWN_RESOURCE'],
    ['service { a: ensure => runing }', 'INVALID_ATTRIBUTE'],
  ])('refuse what compile --check does: %s', async (code, expected) => {
    expect(await failure(() => expect(compile(code)).toCompile())).toContain(
      `an agent would refuse the catalog:\n\nerror[${expected}]`,
    )
    await expect(compile(code)).toFailToCompile({ code: expected })
    await expect(production.compile({ code, check: true })).rejects.toMatchObject({ code: expected })
  })

  test('check the relationships of a stored catalog', async () => {
    const stored = async (code) => parseCatalog((await compile(code)).serialize())
    expect(await stored('notify { a: } -> notify { b: }')).toCompile()
    expect(await stored('notify { a: } -> notify { b: before => Notify[a] }')).toFailToCompile(/cycle/)
  })

  test.each([
    [undefined, true],
    ["parameter 'workers' expects an Integer", true],
    [/expects an? \w+ value/, true],
    [{ code: 'TYPE_MISMATCH', message: 'workers' }, true],
    ['something else', false],
    [{ code: 'FAIL' }, false],
    [{ line: 99 }, false],
    [{ file: 'other.pp' }, false],
  ])('match the failure against %o', async (expected, passes) => {
    const assertion = expect(compile('class { nginx: workers => many }'))
    await (passes ? assertion : assertion.not).toFailToCompile(expected)
  })

  test('never take a mistake in the test for the expected failure', async () => {
    expect(await failure(() => expect(production.compile({ os: 'debain-12' })).toFailToCompile())).toMatch(
      /no fact preset/,
    )
    expect(await failure(() => expect(production.compile({ klass: 'a' })).toFailToCompile())).toMatch(/no option/)
    expect(await failure(() => expect(compile('fail(a)')).toFailToCompile({ mesage: 'b' }))).toMatch(/'mesage'/)
    expect(await failure(() => expect(undefined).not.toCompile())).toMatch(/Expected a catalog/)
    expect(await failure(() => expect(compile('fail(a)')).not.toContainClass('a'))).toMatch(/the compile failed/)
    expect(await failure(() => expect(catalog).toContainClass('run', expect.objectContaining({ a: 1 })))).toMatch(
      /plain object/,
    )
  })
})

describe('toContainResource', () => {
  const options = (changes) => new Map([['list', [1, /tw/]], [80, 'http'], ['ratio', new Float(1)], ...changes])

  test.each([
    [['file', '/etc/app'], true],
    [["File['/etc/app']", { ensure: 'directory' }], true],
    [[new Reference('file', '/etc/app')], true],
    [['Package[app-server]'], true],
    [['File', /\.conf$/g, { mode: '0644' }], true],
    [['File', /^\/etc/, { mode: '0600' }], false],
    [['File', '/etc/ap'], false],
    [['File[/etc/app/app.conf]', { content: /^port 80$/m, owner: absent }], true],
    [['File[/etc/app/app.conf]', { content: expect.stringContaining('port') }], true],
    [['File[/etc/app/app.conf]', { mode: absent }], false],
    [['File[/etc/app/app.conf]', { owner: expect.anything() }], false],
    [['File[/etc/app/app.conf]', { constructor: absent }], true],
    [['File[/etc/app/app.conf]', { mode: '0644' }, { exact: true }], false],
    [['File[/etc/app]', { ensure: 'directory' }, { exact: true }], true],
    [['File[/etc/app/key]', { content: new Sensitive(/^hunter/) }], true],
    [['File[/etc/app/key]', { content: new Sensitive('other') }], false],
    [['File[/etc/app/key]', { content: 'hunter2' }], false],
    [['File[/etc/app/key]', { require: ['File[/etc/app]', new Reference('package', 'app')] }], true],
    [['File[/etc/app/key]', { require: 'File[/etc/app]' }], false],
    [['File[/etc/app/key]', { require: absent }], false],
    [['Class[install]', { before: 'Class[Config]' }], true],
    [['Class[config]', { port: '80' }], false],
    [['Class[config]', { token: new Deferred('vault', ['path', expect.any(Sensitive)]) }], true],
    [['Class[config]', { options: options([['gone', absent]]) }], true],
    [['Class[config]', { options: options([['ratio', 1]]) }], false],
    [['Class[config]', { options: { ratio: new Float(1) } }], false],
  ])('%# gives what it should', (args, passes) => {
    const [right, wrong] = passes ? [expect(catalog), expect(catalog).not] : [expect(catalog).not, expect(catalog)]
    right.toContainResource(...args)
    expect(() => wrong.toContainResource(...args)).toThrow(/The catalog holds|differs in/)
  })

  test('shows a diff of the parameters that differ', async () => {
    const expected = { content: 'a\nport 81\nb\n', mod: '0644', owner: absent }
    expect(
      await failure(() => expect(catalog).toContainResource('File[/etc/app/app.conf]', expected)),
    ).toMatchInlineSnapshot(`
      "File[/etc/app/app.conf] (line 5) differs in content, mod

      - expected
      + in the catalog

      content:
        a
      - port 81
      + port 80
        b


      mod: (did you mean 'mode'?)
      - "0644"
      + (absent)"
    `)
  })

  test('shows the nearest resource', async () => {
    expect(
      await failure(() => expect(catalog).toContainResource('File[/etc/app/ap.conf]', { mode: '0600' })),
    ).toMatchInlineSnapshot(`
      "The catalog holds no File[/etc/app/ap.conf]. The nearest is File[/etc/app/app.conf] (line 5)

      - expected
      + in the catalog

      mode:
      - "0600"
      + "0644"

      Other File resources:
        File[/etc/app/key]
        File[/etc/app]"
    `)
    expect(await failure(() => expect(catalog).toContainResource('Servce[app]'))).toContain('nearest is Service[app]')
  })

  test.each([
    ['File[/etc/app/key]', { content: new Sensitive('hunter4') }, 'the Sensitive values differ'],
    ['Notify[alone]', { message: 'other' }, 'unwrapped <sensitive>'],
    ['File[/etc/app/key]', { content: 'plain' }, 'match it with new Sensitive'],
    ['Class[Config]', { token: new Deferred('vault', ['other', new Sensitive('hunter4')]) }, '"other"'],
  ])('shows no secret of %s', async (ref, parameters, part) => {
    const message = await failure(() => expect(catalog).toContainResource(ref, parameters))
    expect(message).toContain(part)
    expect(message).not.toContain('hunter')
  })
})

test('toContainClass', async () => {
  expect(catalog).toContainClass('::config', { port: 80 })
  expect(await failure(() => expect(catalog).toContainClass('instal'))).toContain('The nearest is Class[Install]')
})

test('toExportResource', () => {
  expect(catalog).toExportResource('Host', 'me', { ip: '192.0.2.1', require: 'Notify[alone]' })
  expect(catalog).not.toExportResource('Host', 'me', { ip: '192.0.2.2' })
  expect(catalog).not.toExportResource('Notify[alone]')
  expect(catalog).not.toContainResource('Host[me]')
})

test('toHaveResourceCount', async () => {
  expect(catalog).toHaveResourceCount(6)
  expect(catalog).toHaveResourceCount('file', 3)
  expect(catalog).toHaveResourceCount('Class', 3)
  expect(catalog).toHaveResourceCount('Exec', 0)
  expect(await failure(() => expect(catalog).toHaveResourceCount('Service', 2))).toBe(
    'Expected 2 Service resources, but found 1\n\nThey are:\n  Service[app]',
  )
})

describe.each([
  ['compiled', catalog],
  ['stored', parseCatalog(catalog.serialize())],
])('ordering in a %s catalog', (_, subject) => {
  test('goes through containment, chains and autorequires', () => {
    expect(subject).toApplyInOrder('Package[app-server]', 'File[/etc/app]', 'File[/etc/app/app.conf]', 'Service[app]')
    expect(subject).toApplyInOrder('Class[install]', 'Class[run]')
    expect(subject).not.toApplyInOrder('Package[app]', 'Service[app]', 'File[/etc/app]')
    expect(subject).toNotify('File[/etc/app/app.conf]', 'Service[app]')
    expect(subject).not.toNotify('Package[app]', 'File[/etc/app]')
  })

  test.each([
    [
      () => expect(subject).toApplyInOrder('Service[app]', 'Package[app]'),
      /It comes after it:\n {2}Package\[app\] is required by/,
    ],
    [() => expect(subject).toApplyInOrder('Notify[alone]', 'Package[app]'), /No relationship orders them/],
    [() => expect(subject).toNotify('Package[app]', 'Service[app]'), /before it, but does not refresh it/],
    [() => expect(subject).not.toNotify('File[/etc/app]', 'Service[app]'), /It does, because:/],
    [
      () => expect(subject).not.toNotify('File[/etc/ap]', 'Service[app]'),
      /no File\[\/etc\/ap\]. The nearest is File\[\/etc\/app\]/,
    ],
  ])('explains failure %#', async (assertion, pattern) => {
    expect(await failure(assertion)).toMatch(pattern)
  })
})
