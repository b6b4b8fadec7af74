import { join } from 'node:path'
import { Deferred, openEnvironment, parseCatalog, Reference, readCatalog, Sensitive } from '@pupcat/api'
import { CONTROL_REPO, environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { pino } from 'pino'
import { describe, expect, test } from 'vitest'

const example = (options) => openEnvironment({ directory: CONTROL_REPO, ...options })
const message = (catalog) => catalog.resources.at(-1).parameters.message

describe('finding the environment', () => {
  const hello = 'class hello { notify { x: message => "${module_name} in ${environment}" } }'
  test.each([
    ['a control repo', { 'manifests/site.pp': '', 'modules/hello/manifests/init.pp': hello }],
    ['a folder with environments/', { 'environments/test/modules/hello/manifests/init.pp': hello }],
    ['a module', { 'metadata.json': metadata('acme-hello'), 'manifests/init.pp': hello }],
    [
      "a module's fixtures",
      { 'metadata.json': metadata('acme/other'), 'spec/fixtures/modules/hello/manifests/init.pp': hello },
    ],
  ])('%s', async (_, files) => {
    const environment = await openEnvironment({ directory: scratchFolder(files), name: 'test' })
    expect(message(await environment.compile({ class: 'hello' }))).toBe('hello in test')
  })

  function metadata(name) {
    return JSON.stringify({ name, version: '1.0.0', author: 'a', license: 'MIT', source: 'x', dependencies: [] })
  }

  test('a folder with no code serves only code given as a string', async () => {
    const environment = await openEnvironment({ directory: scratchFolder() })
    expect(await environment.evaluate('1 + 1')).toBe(2)
    expect((await failureOf(environment.compile())).code).toBe('UNKNOWN_ENVIRONMENT')
  })

  test('several are open at once', async () => {
    const open = (text) => environmentOf({ 'manifests/site.pp': `notify { x: message => ${text} }` })
    const [a, b] = await Promise.all([open('a'), open('b')])
    expect((await Promise.all([a.compile(), b.compile(), a.compile()])).map(message)).toEqual(['a', 'b', 'a'])
  })
})

describe('options are checked', () => {
  test.each([
    [{ modulepath: 'a' }, "has no option 'modulepath'", "Did you mean 'modulePath'?"],
    [{ limits: { second: 1 } }, "has no option 'limits.second'", "Did you mean 'seconds'?"],
    [{ limits: { seconds: 0 } }, "'limits.seconds' must be more than 0", undefined],
    [{ compat: 6 }, "'compat' must be one of 7, 8", undefined],
    [{ name: '../x' }, "'name' must hold only letters", undefined],
    [{ allowExec: 'no' }, "'allowExec' must be of type boolean", undefined],
  ])('openEnvironment(%j)', async (options, text, hint) => {
    const expected = { code: 'BAD_CONFIG', message: expect.stringContaining(text), hint }
    expect(await failureOf(openEnvironment(options))).toMatchObject(expected)
  })

  test.each([
    [{ class: 'a', define: 'b', title: 'c' }, 'not both'],
    [{ define: 'b' }, "'define' and 'title' together"],
    [{ parameters: {} }, "needs 'class' or 'define'"],
    [{ facts: 1 }, "'facts' must be an object or a path"],
    [{ stubs: { f: 1 } }, "'stubs.f' must be a function"],
    [{ node: 'a/b' }, 'is not a node name'],
    [{ node: '..' }, 'is not a node name'],
  ])('compile(%j)', async (options, text) => {
    expect((await failureOf((await example()).compile(options))).message).toContain(text)
  })
})

describe('compiling', () => {
  test('a node', async () => {
    const catalog = await (await example()).compile({ node: 'db1' })
    expect(catalog.classes).toContain('profile::database')
    expect(catalog.edges).toContainEqual({ source: 'Class[Profile::Database]', target: 'Service[postgresql]' })
    expect(catalog.resource('file', '/etc/postgresql/local.conf').parameters.content).toContain("'8192MB'")
    expect(catalog.resource("File['/root/.pgpass']").parameters.content).toStrictEqual(
      new Sensitive('localhost:5432:shop:shop:not-a-real-password\n'),
    )
    expect(catalog.resource('class', 'profile::base').ref).toBe('Class[Profile::Base]')
    expect(catalog.resource('File', '/absent')).toBeUndefined()
  })

  test('a define, with code before it and Hiera data over the rest', async () => {
    const catalog = await (await example()).compile({
      code: 'package { git: }',
      define: 'nginx::site',
      title: 'shop',
      parameters: { port: 81, require: new Reference('Package', 'git') },
      hiera: { 'nginx::user': 'web' },
    })
    expect(catalog.resource('File', '/etc/nginx/conf.d/shop.conf').parameters.content).toContain('listen 81;')
    expect(catalog.resource('File', '/srv/shop').parameters).toMatchObject({ owner: 'web' })
    expect(catalog.resource('Nginx::Site[shop]').parameters.require).toBe('Package[git]')
    expect(catalog.classes).not.toContain('profile::base')
  })

  test('with exported resources', async () => {
    const exported = [
      { type: 'File', title: '/a', parameters: { content: 'a' }, tags: ['web-backend'] },
      { type: 'file', title: '/b', tags: ['other'] },
    ]
    const catalog = await (await example()).compile({ node: 'lb1', exported })
    expect([catalog.resource('File[/a]')?.parameters.content, catalog.resource('File[/b]')]).toEqual(['a', undefined])
  })

  test('Deferred values are resolved only when asked', async () => {
    const environment = await example()
    const code = `notify { x: message => Deferred('upcase', ['a']) }`
    expect(message(await environment.compile({ code }))).toStrictEqual(new Deferred('upcase', ['a']))
    expect(message(await environment.compile({ code, resolveDeferred: true }))).toBe('A')
  })

  test('with trusted facts, server facts and a fixed clock', async () => {
    const options = {
      trusted: { extensions: { pp_role: 'web' } },
      serverFacts: { servername: 'p1' },
      now: new Date(5000),
    }
    const code = `[$trusted[extensions][pp_role], $trusted[certname], $server_facts[servername], Integer(Timestamp())]`
    expect(await (await example()).evaluate(code, options)).toEqual(['web', 'localhost', 'p1', 5])
  })
})

describe('functions and types', () => {
  test('a Ruby function is called', async () => {
    expect(await (await example()).call('nginx::directives', [{ b: true, a: [1, 2] }])).toEqual(['a 1 2;', 'b on;'])
  })

  test('a stub replaces any function, for one compile', async () => {
    const environment = await example()
    const stubs = {
      upcase: (text) => `<${text}>`,
      'vault::each'(items) {
        return items.map((item) => this.lambda(item))
      },
    }
    expect(await environment.evaluate(`vault::each([a, b]) |$x| { upcase($x) }`, { stubs })).toEqual(['<a>', '<b>'])
    expect(await environment.evaluate('upcase(a)')).toBe('A')
  })

  test('a stub that throws fails at the call', async () => {
    const stubs = { dns: () => JSON.parse('{') }
    const error = await failureOf((await example()).compile({ code: '\ndns()', stubs }))
    expect(error).toMatchObject({ message: expect.stringContaining('The stub of dns() failed'), place: { line: 2 } })
  })

  test('a value is checked against a type', async () => {
    const environment = await example()
    expect(await environment.checkType('Nginx::Port', 80)).toEqual({ matches: true, mismatch: undefined })
    expect((await environment.checkType('Profile::User', { uid: 'x' })).mismatch).toContain("entry 'uid' expects an")
    expect((await failureOf(environment.checkType('Nginx::Prot', 1))).code).toBe('UNKNOWN_TYPE')
  })
})

describe('errors and logs', () => {
  test('a failure has its code, place, call stack and logs', async () => {
    const environment = await environmentOf({ 'modules/m/manifests/init.pp': 'class m {\n  notice(hi)\n  fail(no)\n}' })
    expect(await failureOf(environment.compile({ node: 'n', code: 'include m' }))).toMatchObject({
      name: 'CompileError',
      code: 'FAIL',
      node: 'n',
      place: { file: join(environment.directory, 'modules/m/manifests/init.pp'), line: 3, column: 3 },
      callStack: expect.arrayContaining([{ name: 'Class[M]', place: { file: null, line: 1, column: 1 } }]),
      logs: [{ level: 'notice', message: 'hi' }],
    })
  })

  test.each([
    ['a manifest', { 'manifests/site.pp': "class c(Integer $p) {}\nclass { c: p => Sensitive('hunter2') }" }],
    [
      'Hiera data',
      {
        'manifests/site.pp': 'class c(Integer $p) {}\ninclude c',
        'hiera.yaml': 'version: 5',
        'data/common.yaml': 'lookup_options: { c::p: { convert_to: Sensitive } }\nc::p: hunter2',
      },
    ],
  ])('a code frame hides a Sensitive value in %s', async (_, files) => {
    const error = await failureOf((await environmentOf(files)).compile())
    expect(error.code).toBe('TYPE_MISMATCH')
    expect(error.format() + JSON.stringify(error)).not.toContain('hunter2')
  })

  test('a pino logger gets the logs', async () => {
    const lines = []
    const logger = pino({ base: null, timestamp: false }, { write: (line) => lines.push(JSON.parse(line)) })
    await (await example({ logger })).compile({ code: 'warning(careful)' })
    expect(lines).toMatchObject([{ level: 40, msg: 'careful', node: 'localhost' }])
  })

  test('the environment works on after a node runs out of time', async () => {
    const environment = await environmentOf({}, { limits: { seconds: 1 } })
    const error = await failureOf(environment.evaluate('\nInteger[1, 1000000000000].each |$i| { }'))
    expect(error).toMatchObject({ code: 'LIMIT', place: { line: 2 } })
    expect(await environment.evaluate('[1, 2].map |$i| { $i * 2 }')).toEqual([2, 4])
  })

  test('a signal cancels a fleet', async () => {
    const controller = new AbortController()
    const environment = await example({ signal: controller.signal })
    const seen = []
    const run = async () => {
      for await (const { node } of environment.compileAll()) {
        seen.push(node)
        controller.abort()
      }
    }
    expect((await failureOf(run())).code).toBe('ABORTED')
    expect(seen).toEqual(['db1'])
    expect((await failureOf(environment.compile())).code).toBe('ABORTED')
  })
})

describe('stored catalogs', () => {
  test('are read from a file in any encoding, with or without a wrapper', async () => {
    const json = '{"catalog": {"name": "n", "resources": [{"type": "File", "title": "/a", "line": 3}]}}'
    const folder = scratchFolder({ 'n.json': Buffer.from(`\ufeff${json}`, 'utf16le') })
    const catalog = await readCatalog(join(folder, 'n.json'))
    expect([catalog.name, catalog.resource('File[/a]').line]).toEqual(['n', 3])
  })

  test.each(['{"name": "n"}', '[]', '{"resources": [{"title": "x"}]}'])('%s is none', (json) => {
    expect(() => parseCatalog(json)).toThrow('is not a Puppet catalog')
  })
})
