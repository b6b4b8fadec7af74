import { Source } from '@pupcat/diagnostics'
import { checkManifest, checkModuleFile, heredocSyntaxProblem, moduleFileErrors, parseManifest } from '@pupcat/parser'
import { describe, expect, test } from 'vitest'
import { errorOf, parse, source } from './support.ts'

test('reports every broken rule, in the order of the text, with the tree', () => {
  const { tree, errors } = checkManifest(source('class A {\n$b::c = 1\n$d += 1\nf($E) }'))
  expect(errors.map(({ place }) => place?.line)).toEqual([1, 2, 3, 4])
  expect(tree?.body[0]?.kind).toBe('class')
})

test('throws the first of several errors with their count, and the next nine along', () => {
  const thrown = (code) => {
    try {
      return parse(code)
    } catch (error) {
      return error
    }
  }
  expect(thrown('$a::b = 1\n$c += 1')).toMatchObject({
    code: 'INVALID_CODE',
    message: expect.stringMatching(/^Illegal attempt to assign.* \(Language validation logged 2 errors\. Giving up\)$/),
    more: [{ code: 'REMOVED_SYNTAX' }],
  })
  expect(thrown('$c += 1\n'.repeat(30)).more).toHaveLength(9)
})

test('gives no tree after a syntax error', () => {
  expect(checkManifest(source('$A = ['))).toMatchObject({ tree: null, errors: [{ code: 'SYNTAX' }] })
})

test.each([
  ["{a => 1, 'a' => 2}", "The key 'a' is declared more than once", true],
  ['{[1] => 1, [0x1] => 2}', "The key '[0x1]' is declared more than once", true],
  ['"\\q"', "Unrecognized escape sequence '\\q'", false],
  ['"\\u12"', 'Unicode escape', false],
  ['class plan {}', 'future reserved word', false],
  ['class a(Enum[$b] $c) {}', 'must be a literal type', false],
  ["import 'a.pp'", 'put the code in a module', false],
])('warns of %j', (code, message, strict) => {
  expect(parse(code).warnings).toMatchObject([{ message: expect.stringContaining(message), strict }])
})

test.each(["{1 => a, 1.0 => b, '1' => c}", "{a => 1, 'A' => 2}", '{$a => 1, $a => 2}', "'\\q'"])(
  'does not warn of %j',
  (code) => {
    expect(parse(code).warnings).toEqual([])
  },
)

describe('plans', () => {
  test('hold resources inside apply', () => {
    const { body } = parse("plan a::b($t) { apply($t, _noop => true) { file { 'a': } -> File <| |> } }", {
      tasks: true,
    })
    expect(body).toMatchObject([{ kind: 'plan', name: 'a::b', body: [{ kind: 'apply', body: [{ kind: 'arrow' }] }] }])
  })

  test.each([
    ["plan a { file { 'a': } }", 'only available when compiling'],
    ['class a {}', 'only available when compiling'],
    ['plan a { apply(b) { File <<| |>> } }', 'not available when compiling'],
    ['plan a { apply(b) { apply(c) {} } }', 'not available when compiling'],
  ])('refuse %j', (code, message) => expect(errorOf(code, { tasks: true })?.message).toContain(message))
})

describe("a module's manifest", () => {
  const load = (code) => {
    const file = new Source('/m/manifests/a.pp', code)
    return [parseManifest(file), file] as const
  }

  test.each(['', 'class m::a { class b {} } define m::a::c {}', 'class m::ab {}', 'type Other = String'])(
    'may hold %j',
    (code) => {
      expect(moduleFileErrors(...load(code), 'm::a')).toEqual([])
    },
  )

  test.each([
    ['class m::b {}', 'm::a', "The name 'm::b' is unacceptable in file '/m/manifests/a.pp'"],
    ['class m::a {}', null, 'Unacceptable location'],
    ['class m::a {} include m::a', 'm::a', 'This Function Call is unacceptable as a top level construct'],
    ['node a {}', 'm::a', 'This Node Definition is unacceptable'],
  ])('may not hold %j for %s', (code, namespace, message) => {
    expect(() => checkModuleFile(...load(code), namespace)).toThrow(message)
  })
})

test.each([
  ['json', '{"a": "\\q // b"} // c\n', true],
  ['json', '{"a": 1,}', false],
  ['json', '1 /* open', false],
  ['schema+json', '{', false],
  ['base64', 'YW Jj\nZA==\n', true],
  ['base64', 'YR==', false],
  ['pp', 'f()', true],
  ['pp', '$A = 1', false],
  ['epp', '<%= 1 %>', true],
  ['yaml', '{', true],
])('checks the %s heredoc %j', (syntax, text, valid) => {
  expect(heredocSyntaxProblem(syntax, text) === undefined).toBe(valid)
})
