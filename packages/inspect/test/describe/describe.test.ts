import { environmentOf, failureOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'

const WEB = {
  'modules/web/metadata.json': JSON.stringify({
    name: 'example-web',
    version: '1.2.0',
    summary: 'A web server.',
    source: '',
    author: 'example',
    license: 'MIT',
    dependencies: [{ name: 'example-base', version_requirement: '>= 1.0.0' }],
  }),
  'modules/web/manifests/init.pp': `# @summary Runs a web server.
# @param user Who runs it.
# @param port
#   Where it listens.
class web (
  Web::Port $port = 0x50,
  String[1] $user,
  Hash $limits = {
    'files' => 1024,
  },
  $banner = @("END"),
    Hello \${user}
    | END
  Sensitive $token = Sensitive('hunter2'),
  $password = undef,
  $key = undef,
) inherits ::web::params {
  # Nested.
  define inner () {}
}`,
  'modules/web/manifests/params.pp': 'class web::params {}',
  'modules/web/manifests/site.pp': '# One site.\n\ndefine web::site (String $root = "/srv/${title}") {}',
  'modules/web/types/port.pp': '# A port.\ntype Web::Port = Integer[1, 65535]',
  'modules/web/types/shapes.pp':
    "type Web::Shapes = TypeSet[{pcore_version => '1.0.0', version => '1.0.0', types => {Side => Integer[1]}}]",
  'modules/web/functions/site.pp':
    '# @param names Parts.\n# @return A URL.\nfunction web::site(Boolean $tls = true, String *$names) >> String { "" }',
  'modules/web/tasks/init.sh': '',
  'modules/web/tasks/README.md': '',
  'modules/web/tasks/reload.rb': '',
  'modules/web/tasks/reload.json': JSON.stringify({
    description: 'Reloads.',
    parameters: {
      how: { type: 'Enum[soft, hard]', description: 'How.' },
      wait: { type: 'Variant[Undef, Integer]' },
      secret: { type: 'String', default: 'hunter2', sensitive: true },
    },
  }),
  'modules/web/plans/deploy.pp': '# @param targets Where.\nplan web::deploy(TargetSpec $targets) {}',
  'modules/web/plans/roll/back.yaml':
    'description: Goes back.\nparameters:\n  count: {type: Integer, default: 1}\nsteps: []',
  'modules/web/hiera.yaml':
    'version: 5\nhierarchy:\n- {name: os, path: "%{facts.os.family}.yaml"}\n- {name: all, path: common.yaml}',
  'modules/web/data/Debian.yaml': 'web::user: www-data',
  'modules/web/data/common.yaml': `---
web::user: web
web::token: hunter2
web::password: hunter2
web::key: ENC[PKCS7,hunter2]
lookup_options: {web::password: {convert_to: Sensitive}}`,
}

async function only(name, files = {}, options = {}) {
  const { matches, problems } = await (await environmentOf({ ...WEB, ...files })).describe(name, options)
  expect(problems).toEqual([])
  expect(matches).toHaveLength(1)
  return matches[0]
}

describe('a class', () => {
  test('has its parameters as written, each with its own doc', async () => {
    const found = await only('::Web', {}, { kind: 'class' })
    expect(found).toMatchObject({ name: 'web', module: 'web', inherits: 'web::params', summary: 'Runs a web server.' })
    expect(found.place).toMatchObject({ file: expect.stringMatching(/init\.pp$/), line: 5 })
    expect(found.signatures[0].parameters.slice(0, 4)).toMatchObject([
      { name: 'port', type: 'Web::Port', default: '0x50', required: false, doc: 'Where it listens.' },
      { name: 'user', type: 'String[1]', default: undefined, required: true, doc: 'Who runs it.' },
      { name: 'limits', default: "{\n  'files' => 1024,\n}", doc: undefined },
      { name: 'banner', type: undefined, default: '"Hello ${user}\\n"' },
    ])
  })

  test("has the module's Hiera defaults, strongest first", async () => {
    const found = await only('web', {}, { kind: 'class' })
    expect(found.signatures[0].parameters[1].hieraDefaults).toEqual([
      { value: "'www-data'", file: expect.stringMatching(/Debian\.yaml$/), line: 1, forAllNodes: false },
      { value: "'web'", file: expect.stringMatching(/common\.yaml$/), line: 2, forAllNodes: true },
    ])
  })
})

test('no secret shows in a description or a schema', async () => {
  const environment = await environmentOf(WEB)
  for (const answer of [await environment.describe('web'), await environment.hieraSchema()]) {
    expect(JSON.stringify(answer)).toContain('Sensitive [value redacted]')
    expect(JSON.stringify(answer)).not.toContain('hunter2')
  }
})

const taking = (...parameters) => ({ signatures: [{ parameters }] })

test.each([
  ['web::port', { kind: 'data-type', name: 'Web::Port', type: 'Integer[1, 65535]', doc: 'A port.' }],
  ['Web::Shapes::Side', { kind: 'data-type', type: 'Integer[1]', module: 'web' }],
  ['web::inner', { kind: 'define', doc: 'Nested.' }],
  ['Variant', { kind: 'data-type', form: 'built-in' }],
  ['notify', { kind: 'resource-type', ...taking({ name: 'message' }, { name: 'name', namevar: true }, {}) }],
  ['cron', { kind: 'resource-type', form: 'built-in' }],
  ['join', { form: 'built-in', ...taking({ type: 'Array', required: true }, { type: 'String', required: false }) }],
  ['web::deploy', { kind: 'plan', ...taking({ name: 'targets', type: 'TargetSpec', doc: 'Where.' }) }],
  ['web::roll::back', { kind: 'plan', summary: 'Goes back.', ...taking({ default: '1', required: false }) }],
  [
    'web::reload',
    {
      kind: 'task',
      summary: 'Reloads.',
      ...taking({ name: 'how', required: true, doc: 'How.' }, { required: false }, { sensitive: true }),
    },
  ],
])('describes %s', async (name, expected) => {
  expect(await only(name)).toMatchObject(expected)
})

test('finds what the site manifest defines', async () => {
  const found = await only('local', { 'manifests/site.pp': '# Here.\nclass local ($a = 1) {}' })
  expect(found).toMatchObject({ kind: 'class', module: undefined, doc: 'Here.' })
})

test('a name that means several things shows each', async () => {
  const environment = await environmentOf(WEB)
  const kindsOf = async (name) => (await environment.describe(name)).matches.map(({ kind }) => kind)
  expect(await kindsOf('web')).toEqual(['class', 'task', 'module'])
  expect(await kindsOf('file')).toEqual(['function', 'resource-type'])
  expect((await environment.describe('web::site')).matches).toMatchObject([
    { kind: 'define', doc: 'One site.', ...taking({ default: '"/srv/${title}"' }) },
    {
      kind: 'function',
      signatures: [
        {
          parameters: [{ default: 'true' }, { name: 'names', repeated: true, required: false, doc: 'Parts.' }],
          returns: { type: 'String', doc: 'A URL.' },
        },
      ],
    },
  ])
})

test('a module lists its members', async () => {
  const module = await only('web', {}, { kind: 'module' })
  expect(module).toMatchObject({ version: '1.2.0', dependencies: [{ name: 'example/base', versions: '>= 1.0.0' }] })
  expect(module.members.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    'class web',
    'class web::params',
    'define web::inner',
    'define web::site',
    'function web::site',
    'data-type Web::Port',
    'data-type Web::Shapes',
    'task web',
    'task web::reload',
    'plan web::deploy',
    'plan web::roll::back',
  ])
})

describe('faults', () => {
  test.each([
    ['web::stie', 'web::site'],
    ['wbe::params', 'web::params'],
    ['web::relaod', 'web::reload'],
    ['packge', 'package'],
    ['regsubts', 'regsubst'],
  ])('%s suggests %s', async (name, meant) => {
    const error = await failureOf((await environmentOf(WEB)).describe(name))
    expect(error).toMatchObject({ code: 'UNKNOWN_NAME', hint: `Did you mean '${meant}'?` })
  })

  test.each([
    ['../web', {}, 'UNKNOWN_NAME'],
    ['web', { kind: 'transport' }, 'UNKNOWN_NAME'],
    ['', {}, 'BAD_CONFIG'],
    ['web', { kind: 'klass' }, 'BAD_CONFIG'],
  ])('%j with %j is refused', async (name, options, code) => {
    expect(await failureOf((await environmentOf(WEB)).describe(name, options))).toMatchObject({ code })
  })

  test('a broken file is the error for its name, and costs its module only the hash', async () => {
    const environment = await environmentOf({
      ...WEB,
      'manifests/site.pp': 'node {',
      'modules/web/manifests/bad.pp': '\nclass web::bad (',
      'modules/web/tasks/odd.json': '{\n"parameters": []}',
    })
    expect(await failureOf(environment.describe('web::bad'))).toMatchObject({ code: 'SYNTAX', place: { line: 2 } })
    const { matches, problems } = await environment.describe('web', { kind: 'module' })
    expect(problems).toMatchObject([{ code: 'SYNTAX' }, { code: 'BAD_MODULE', place: { line: 2 } }])
    expect(matches[0].interfaceHash).toBeUndefined()
    expect(matches[0].members).toHaveLength(11)
  })
})
