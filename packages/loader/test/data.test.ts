import { DEFAULT_LIMITS, PuppetError, Source } from '@pupcat/diagnostics'
import { duplicateKeys, parseJson, parseYaml, placeInData, type YamlOptions } from '@pupcat/loader'
import { rubyInspect } from '@pupcat/types'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { stringify } from 'yaml'
import { errorOf } from './support.ts'

const source = (text: string) => new Source('/data', text)
const yaml = (text: string, options?: YamlOptions) => rubyInspect(parseYaml(source(text), options))
const json = (text: string) => rubyInspect(parseJson(source(text)))

describe('YAML', () => {
  test.each([
    ['[yEs, Off, y, ~, nUll, "no"]', '[true, false, "y", nil, nil, "no"]'],
    ['[0644, 0o644, 0899, 0x1F, -0b11, 1_000, 1__0]', '[420, "0o644", "0899", 31, -3, 1000, "1__0"]'],
    ['[1., .5, 1e3, 1.0e+3, 1.2.3, -.inf]', '[1.0, 0.5, "1e3", 1000.0, "1.2.3", -Infinity]'],
    ['- 80,443\n- 1:30\n- 9007199254740993', '[80443, 5400, 9007199254740993]'],
    ['[!!str 1, !!float 1, !custom "5", !!binary aGk=]', '["1", 1.0, 5, "hi"]'],
    ['b: 1\n80: 2\n"80": 3\nb: 4', '{"b"=>4, 80=>2, "80"=>3}'],
    ['a: &a {x: 1, z: 1}\nb: {x: 0, <<: *a, z: 2}', '{"a"=>{"x"=>1, "z"=>1}, "b"=>{"x"=>1, "z"=>2}}'],
    ['a: [\n1,\n]\nb: "x\ny"', '{"a"=>[1], "b"=>"x y"}'],
    ['a: >\r\n  x\r\n  y\r\n\r\n  z\r\n', '{"a"=>"x y\\nz\\n"}'],
    ['- &a !t\n- 1', '[nil, 1]'],
    ['? a\n: |\n  x', '{"a"=>"x"}'],
    ['a: 1\n---\n[broken', '{"a"=>1}'],
    ['# nothing', 'nil'],
  ])('%j is %s', (text, expected) => {
    expect(yaml(text)).toBe(expected)
  })

  test.each([
    ['a: 1\nb: 2021-03-04', 2, 'unspecified class: Date'],
    ['a: !ruby/object:Foo {}', 1, 'unspecified class: Foo'],
    ['a:\n\tb: 1', 2, 'tab'],
    ['a: 1\nb: %{x}', 2, 'cannot start any token'],
    ['a: "open\nb: 1', 1, 'never closed'],
    ['a: "C:\\dir"', 1, 'unknown escape'],
    ['a: 1\nb: c: d', 2, 'mapping values are not allowed'],
    ['a: [::1]', 1, "before ':'"],
    ['a: *b', 1, 'Unknown alias: b'],
    ['a: &a [*a]', 1, 'inside its own anchor'],
  ])('%j fails at line %i', (text, line, cause) => {
    const error = errorOf(() => yaml(text))
    expect([error.place?.line, error.message]).toEqual([line, expect.stringContaining(cause)])
  })

  test('a byte-order mark indents the first line, as in Psych, and the user is told', () => {
    const warnings: string[] = []
    expect(yaml('\uFEFFa: 1\nb: 2', { warn: (message) => warnings.push(message) })).toBe('{"a"=>1}')
    expect(warnings).toEqual([expect.stringContaining('byte-order mark')])
    expect(errorOf(() => yaml('\uFEFF---\na: 1')).hint).toContain('byte-order mark')
  })

  test('facts may hold Ruby objects, times and symbols', () => {
    const text = '--- !ruby/object:Puppet::Node::Facts\n:name: :a\ntimestamp: 2024-01-02 03:04:05 Z'
    expect(yaml(text, { lenient: true })).toBe('{"name"=>"a", "timestamp"=>"2024-01-02 03:04:05 Z"}')
  })

  test.each([
    ['aliases', Array.from({ length: 30 }, (_, n) => (n ? `- &a${n} [*a${n - 1}, *a${n - 1}]` : '- &a0 x')).join('\n')],
    ['brackets', '['.repeat(100_000)],
    ['brackets after a rare construct', `? a\n: ${'['.repeat(300)}${']'.repeat(300)}`],
  ])('runaway %s reach a limit', (_, text) => {
    expect(errorOf(() => yaml(text, { limits: { ...DEFAULT_LIMITS, yamlExpansion: 10_000 } })).code).toBe('LIMIT')
  })

  test('what another writer makes of any strings reads back', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab \n\t"\'#:-[]{},&*!|>\\é') }).map((tail) => `x${tail}`)
    const data = fc.dictionary(fc.constantFrom('a', 'b c', 'd::e'), fc.oneof(text, fc.array(text)))
    const property = fc.property(data, (value) => {
      expect(yaml(stringify(value, { lineWidth: 20, minContentWidth: 5 }))).toBe(json(JSON.stringify(value)))
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  test('any text gives a value or a PuppetError', () => {
    const unit = fc.constantFrom('a', ': ', '- ', '\n', '  ', '\t', '&a ', '*a', '? ', '<<', ...'[]{},"\'|>#!\\')
    const outcome = (text: string) => {
      try {
        return yaml(text) !== undefined
      } catch (error) {
        return error instanceof PuppetError
      }
    }
    fc.assert(fc.property(fc.string({ unit, maxLength: 20 }), outcome), { seed: 1, numRuns: 1000 })
  })
})

describe('JSON', () => {
  test.each([
    ['{"a": [1, -0, 1.5, "x", null], "__proto__": {}}', '{"a"=>[1, 0, 1.5, "x", nil], "__proto__"=>{}}'],
    ['[1.0]', '[1.0]'],
    ['{"a": -0.0, "b": [2.00,3.0], "c": 1.05}', '{"a"=>-0.0, "b"=>[2.0, 3.0], "c"=>1.05}'],
    ['{"load": "0.5, 1.0, [2.0]", "now": 1.0}', '{"load"=>"0.5, 1.0, [2.0]", "now"=>1.0}'],
    ['{"\\u0000": 1}', '{"\\u0000"=>1}'],
    ['[1e2]', '[100.0]'],
    ['[0.99999999999999999999]', '[1.0]'],
    ['[9007199254740993]', '[9007199254740993]'],
    ['{"b": 1, "80": 2}', '{"b"=>1, "80"=>2}'],
    ['/* note */ ["\\u00e9\\q"] // end\n', '["éq"]'],
    ['1.0', '1.0'],
  ])('%s is %s', (text, expected) => {
    expect(json(text)).toBe(expected)
  })

  test('reads the same with a comment, which only the exact reader takes', () => {
    const leaf = fc.constantFrom('1', '1.0', '-2.00', '0.5', '1e1', '"a, 1.0"', '"[3.0]"', '"\\": 4.0"', 'null')
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
        fc.array(tie('value'), { maxLength: 3 }).map((items) => `{${items.map((item, at) => `"k${at}":${item}`)}}`),
      ),
    }))
    const holds = (text) => expect(json(text)).toBe(json(`/**/${text}`))
    fc.assert(
      fc.property(value, (text) => void holds(text)),
      { seed: 1, numRuns: 500 },
    )
  })

  test.each([
    ['{\n"a": 1,\n}', 3, 'expected a key'],
    ['[1\n2]', 2, "expected ','"],
    ['\uFEFF{}', 1, 'byte-order mark'],
    [`${'['.repeat(101)}${']'.repeat(101)}`, 1, 'too deep'],
  ])('a mistake is placed (%#)', (text, line, cause) => {
    const error = errorOf(() => json(text))
    expect([error.place?.line, error.message]).toEqual([line, expect.stringContaining(cause)])
  })
})

describe('places', () => {
  const text = source('base: &b\n  x: 1\nk: lost\nk:\n  <<: *b\n  list:\n    - a\n    - b\n')

  test.each([
    [['k'], 4],
    [['k', 'list', 1], 8],
    [['k', 'x'], 2],
    [['k', 'absent'], 4],
    [['absent'], undefined],
  ])('%j is at line %s', (path, line) => {
    expect(placeInData(text, path)?.line).toBe(line)
  })

  test('JSON has places too', () => {
    expect(placeInData(source('{\n\t"a": 1,\n\t"b":[2]\n}'), ['b'])?.line).toBe(3)
  })

  test('a duplicate key has both its places', () => {
    expect(duplicateKeys(text).map(({ key, first, place }) => [key, first.line, place.line])).toEqual([['k', 3, 4]])
  })
})
