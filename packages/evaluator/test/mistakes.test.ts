import { environmentOf, type Files, failureOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'

async function mistakeIn(code: string, files: Files = {}, options = {}) {
  const environment = await environmentOf({ 'manifests/site.pp': code, ...files }, options)
  return failureOf(environment.compile({ node: 'www1', facts: { kernel: 'Linux' } }))
}

const lines = (places) => places.map(({ place }) => `${place.file.split('/').at(-1)}:${place.line}`)

const WEB = {
  'modules/web/manifests/init.pp': 'class web(\n  Integer $port = 80,\n) {}',
  'modules/web/manifests/site.pp': 'define web::site(String $docroot) {}',
  'modules/web/functions/url.pp': 'function web::url() { 1 }',
  'modules/web/types/port.pp': 'type Web::Port = Integer',
}

describe('an unknown name suggests the nearest', () => {
  test.each([
    ['include wbe', 'UNKNOWN_CLASS', "Did you mean 'web'?"],
    ['web::sit { a: }', 'UNKNOWN_TYPE', "Did you mean 'web::site'?"],
    ['fiel { a: }', 'UNKNOWN_TYPE', "Did you mean 'file'?"],
    ['web::ulr()', 'UNKNOWN_FUNCTION', "Did you mean 'web::url'?"],
    ['notcie(1)', 'UNKNOWN_FUNCTION', "Did you mean 'notice'?"],
    ['notice(Web::Prot)', 'UNKNOWN_TYPE', "Did you mean 'Web::Port'?"],
    ['notice(Strng)', 'UNKNOWN_TYPE', "Did you mean 'String'?"],
    ['notice($kernl)', 'UNKNOWN_VARIABLE', "Did you mean '$kernel'?"],
    ['include web notice($web::prot)', 'UNKNOWN_VARIABLE', "Did you mean '$web::port'?"],
    ['class { web: prot => 1 }', 'UNKNOWN_PARAMETER', "Did you mean 'port'?"],
    ['file { "/a": ensur => file }', 'UNKNOWN_PARAMETER', "Did you mean 'ensure'?"],
    ['notify { apache: } notify { b: require => Notify[apach] }', 'UNKNOWN_RESOURCE', "Did you mean 'Notify[apache]'?"],
  ])('%s', async (code, errorCode, hint) => {
    const error = await mistakeIn(code, WEB)
    expect(error).toMatchObject({ code: errorCode, place: { line: 1 } })
    expect(error.hint).toContain(hint)
  })
})

describe('a hint says what to do', () => {
  test.each([
    ['include web::nothing', /Looked in .*modules\/web\/manifests\/nothing\.pp/],
    ['include nothing', /There is no module 'nothing' in the module path \(.*modules\)/],
    ['include web::site', /is a defined type/],
    ['web { a: }', /is a class/],
    ['notice($web::port)', /has not been evaluated yet/],
    ['class a { $x = 1 include b } class b { notice($x) } include a', /removed dynamic scope: write \$a::x/],
    ['import "nodes/*.pp"', /manifests\/ folder/],
    ['notice(template("web/none.erb"))', /Looked for .*web\/templates\/none\.erb/],
    ['include web class { web: }', /before anything includes it/],
  ])('%s', async (code, hint) => {
    expect((await mistakeIn(code, WEB)).hint).toMatch(hint)
  })
})

describe('an operation that fails names its place', () => {
  test.each([
    ['1 < "a"', 'is not possible'],
    ['9223372036854775807 + 1', 'outside of Puppet Integer max range'],
  ])('%s', async (code, cause) => {
    const error = await mistakeIn(`$x = [\n  ${code},\n]`)
    expect(error).toMatchObject({ code: 'BAD_OPERATION', message: expect.stringContaining(cause), place: { line: 2 } })
  })
})

test('a duplicate shows both places', async () => {
  const error = await mistakeIn('file { "/a": }\n\nfile { "/a": }')
  expect(error.message).toMatch(/^Duplicate declaration: File\[\/a\] is already declared at \(file: .*, line: 1\)/)
  expect(lines([error, ...error.related])).toEqual(['site.pp:3', 'site.pp:1'])
})

test('a wrong value from Hiera names the data file and line', async () => {
  const error = await mistakeIn('include web', {
    ...WEB,
    'hiera.yaml': 'version: 5\nhierarchy: [{ name: common, path: common.yaml }]',
    'data/common.yaml': 'other: 1\nweb::port: eighty\n',
  })
  expect(error.message).toBe("Class[Web]: parameter 'port' expects an Integer value, got String")
  expect(lines([error, ...error.related])).toEqual(['site.pp:1', 'common.yaml:2', 'init.pp:2'])
})

test('all wrong parameters are told at once', async () => {
  const error = await mistakeIn('web::site { a: root => 1 }', WEB)
  expect(error.message).toBe(
    "Web::Site[a]:\n  has no parameter named 'root'\n  expects a value for parameter 'docroot'",
  )
})

test('all unknown parameter types in the files of a class are told at once', async () => {
  const error = await mistakeIn('include m::a', {
    'modules/m/manifests/init.pp': 'class m(Gone $x, Gone $y) {}',
    'modules/m/manifests/a.pp': 'class m::a(\n  Lost $x,\n) {}',
  })
  expect(lines([error, ...error.more])).toEqual(['init.pp:1', 'a.pp:2'])
})

test('an error in a template gives its line and the calls that led there', async () => {
  const error = await mistakeIn('node default {\n  include m\n}', {
    'modules/m/manifests/init.pp': 'class m {\n\n  m::d { x: }\n}',
    'modules/m/manifests/d.pp': 'define m::d {\n  notice(epp("m/t"))\n}',
    'modules/m/templates/t.epp': 'one\n<%= 1 / 0 %>',
  })
  expect(lines([error])).toEqual(['t.epp:2'])
  expect(error.callStack.map(({ name, place }) => `${name} ${place?.line ?? ''}`.trim())).toEqual([
    'template m/t',
    'function epp 2',
    'M::D[x] 3',
    'Class[M] 2',
    'Node[default] 1',
  ])
})

test('a Sensitive value is in no message', async () => {
  const codes = [
    'class a(Integer $x) {} class { a: x => $s }',
    '$x = $s + 1',
    '$x = $s ? { 1 => 1 }',
    'notify { $s: }',
    'include $s',
  ]
  for (const code of codes) {
    const error = await mistakeIn(`$s = Sensitive('hun' ? { default => "\${'hun'}ter2" })\n${code}`)
    expect(JSON.stringify([error.message, error.hint, error.logs])).not.toContain('hunter2')
  }
})

describe('a limit stops runaway code', () => {
  test.each([
    ['function f() { f() } f()', {}, 'recursion'],
    ['define d { d { "${title}x": } } d { x: }', {}, undefined],
    ['Integer[1, 200].each |$n| { notify { "n${n}": } }', { resources: 100 }, 'resources'],
    ['$x = Integer[1, 64].reduce("a") |$s, $n| { "${s}${s}" }', {}, 'valueSize'],
    ['$x = Integer[1, 64].reduce([1]) |$a, $n| { $a + $a }', { valueSize: 10_000 }, 'valueSize'],
    ['notify { a: message => Integer[1, 40].reduce([a]) |$m, $n| { [$m, $m] } }', { valueSize: 10_000 }, 'valueSize'],
    ['$x = inline_epp("<% Integer[1, 9999].each |\\$n| { %>text<% } %>")', { valueSize: 10_000 }, 'valueSize'],
    ['$x = Integer[1, 99999999].map |$n| { String($n) }', { memory: 1 }, 'memory'],
  ])('%s', async (code, limits, name) => {
    const error = await mistakeIn(code, {}, { limits })
    expect(error).toMatchObject({ code: 'LIMIT', place: { line: 1 } })
    expect(error.hint).toContain(name ? `--limit ${name}=` : 'keeps declaring itself')
  })
})

describe('a regex that backtracks too much names its place', () => {
  // Each round leaves 20 alternatives to try, so the text can be short.
  const regexp = `/^(?:${'(?:|b)'.repeat(19)}a)*\\Kc/`
  const text = 'a'.repeat(110_000)

  test.each([
    '$x = $text =~ $regexp',
    '$x = $text !~ Pattern[$regexp]',
    '$x = $regexp in $text',
    '$x = Enum[$text] < Pattern[$regexp]',
    '$x = Pattern[$regexp] == Enum[$text]',
    'case $text { $regexp: { } }',
    '$x = $text ? { $regexp => 1, default => 2 }',
    '$x = $text.match($regexp)',
  ])('%s', async (code) => {
    const error = await mistakeIn(`$regexp = ${regexp}\n$text = '${text}'\n${code}`)
    expect(error).toMatchObject({ code: 'LIMIT', place: { line: 3 }, hint: expect.stringContaining('pattern') })
  })

  test('a node statement', async () => {
    const error = await mistakeIn('\nnode /^(?:(?:|b){2000}){2000}\\Kc/ { }')
    expect(error).toMatchObject({ code: 'LIMIT', place: { line: 2 } })
  })
})
