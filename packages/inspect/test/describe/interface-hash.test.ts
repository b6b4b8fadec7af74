import { environmentOf } from '@pupcat/harness'
import { expect, test } from 'vitest'

const BASE = {
  'manifests/init.pp': "class m (Enum['a', 'b'] $mode = 'a', Integer $port = 80, $list = [1]) { notice(1) }",
  'manifests/part.pp': 'define m::part (M::Port $port) {}',
  'functions/f.pp': 'function m::f(String $a, Integer $b) >> String { $a }',
  'types/port.pp': 'type M::Port = Integer[1, 65535]',
  'tasks/t.json': '{"description": "A.", "parameters": {"a": {"type": "Array[String]"}, "b": {"type": "Integer"}}}',
}

async function hashOf(files: Record<string, string>) {
  const inModule = Object.entries(files).map(([path, text]) => [`modules/m/${path}`, text])
  const { matches } = await (await environmentOf(Object.fromEntries(inModule))).describe('m', { kind: 'module' })
  expect(matches[0].interfaceHash).toMatch(/^v1-[0-9a-f]{64}$/)
  return matches[0].interfaceHash
}

function edited(from: string, to: string) {
  expect(Object.values(BASE).filter((text) => text.includes(from))).toHaveLength(1)
  return Object.fromEntries(Object.entries(BASE).map(([path, text]) => [path, text.replace(from, () => to)]))
}

test('is the same in every release', async () => {
  expect(await hashOf(BASE)).toMatchInlineSnapshot(
    `"v1-7a1299c36f3e7bb05b781bccc70479504b1035b26daf410c1867ff14b4195ac6"`,
  )
})

test.each([
  ['a doc comment', 'class m (', '# @param port New.\n# @api private\nclass m ('],
  ['a comment in a type', '[1, 65535]', '[1, # the least\n 65535]'],
  ['a body', 'notice(1)', 'include m::other'],
  ['white space', ', Integer $port = 80,', ',\r\n\tInteger   $port=80,'],
  ['quotes', "Enum['a', 'b'] $mode = 'a'", 'Enum[a, "b"] $mode = "a"'],
  ['a radix and parentheses', '= 80', '= (0x50)'],
  ['a leading ::', '(M::Port', '(::M::Port'],
  ['the order of named parameters', 'Integer $port = 80, $list = [1]', '$list = [1], Integer $port = 80'],
  ["a task's description", '"A."', '"B."'],
  ["the spacing of a task's type", 'Array[String]', 'Array[ String ]'],
])('stays with %s', async (_, from, to) => {
  expect(await hashOf(edited(from, to))).toBe(await hashOf(BASE))
})

test('stays when definitions move between files, and with data, templates and scripts', async () => {
  const { 'manifests/part.pp': part, ...rest } = BASE
  const moved = { ...rest, 'manifests/init.pp': `${part}\n${BASE['manifests/init.pp']}` }
  const extras = {
    'templates/a.epp': 'a',
    'data/common.yaml': 'm::port: 1',
    'hiera.yaml': 'version: 5',
    'tasks/t.sh': '',
  }
  expect(await hashOf({ ...moved, ...extras })).toBe(await hashOf(BASE))
})

test.each([
  ['a new parameter', '$list = [1]', '$list = [1], $more = 1'],
  ['a renamed parameter', '$list', '$items'],
  ['a type', 'Integer $port', 'Numeric $port'],
  ['a default', '= 80', '= 81'],
  ["a default's type", '= 80', "= '80'"],
  ['a default that becomes a Float', '= 80', '= 80.0'],
  ['the case of a default', "= 'a'", "= 'A'"],
  ['a lost default', ' = [1]', ''],
  ['a parent', ') { notice', ') inherits m::base { notice'],
  ['a new definition', 'notice(1)', 'class inner {}'],
  ['a kind', 'define m::part', 'class m::part'],
  ['the order of arguments', 'String $a, Integer $b', 'Integer $b, String $a'],
  ['a repeated argument', 'Integer $b', 'Integer *$b'],
  ['a return type', '>> String', '>> Scalar'],
  ['an alias', '65535', '1024'],
  ["a task's type", 'Array[String]', 'Array[Integer]'],
  ["a task's default", '"Integer"}', '"Integer", "default": 1}'],
])('changes with %s', async (_, from, to) => {
  expect(await hashOf(edited(from, to))).not.toBe(await hashOf(BASE))
})

test("follows Ruby's signatures, and not its code or docs", { timeout: 120_000 }, async () => {
  const fn = (type, body) => `Puppet::Functions.create_function(:f) do
    dispatch(:run) { param '${type}', :a }
    def run(a) = ${body}
  end`
  const type = (attributes) => `Puppet::Type.newtype(:thing) { newparam(:name); ${attributes} }`
  const variants = [
    [fn('Array[String]', 'a'), type('newparam(:a); newproperty(:b) { newvalues(:x, :y) }')],
    [
      `# New.\n${fn('Array[ String ]', 'a + a')}`,
      type("newproperty(:b) { desc 'B'; newvalues(:y, :x) }; newparam(:a)"),
    ],
    [fn('Array[Integer]', 'a'), type('newparam(:a); newproperty(:b) { newvalues(:x, :y) }')],
    [fn('Array[String]', 'a'), type('newparam(:a); newproperty(:b) { newvalues(:x) }')],
  ]
  // As modules of one environment, they share one start of CRuby.
  const files = variants.flatMap(([code, thing], at) => [
    [`modules/m${at}/lib/puppet/functions/f.rb`, code],
    [`modules/m${at}/lib/puppet/type/thing.rb`, thing],
  ])
  const environment = await environmentOf(Object.fromEntries(files))
  const descriptions = await Promise.all(variants.map((_, at) => environment.describe(`m${at}`)))
  const hashes = descriptions.map(({ matches }) => matches[0].interfaceHash)
  expect(hashes.map((hash) => hash === hashes[0])).toEqual([true, true, false, false])
})
