import { formatDiff } from '@pupcat/api'
import { failureOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { changesOf, diffOfCode } from './support.ts'

const diff = (before, after, options = {}) =>
  diffOfCode(`notify { n: message => ${before} }`, `notify { n: message => ${after} }`, options)

describe('values print as they are written', () => {
  test.each([
    "Deferred('vault::lookup', ['a/b', {'ttl' => 1.0}])",
    "Deferred('now')",
    String.raw`/^a\/b\d$/`,
    String.raw`[/a/, Binary('AAE='), default, undef, 'it\'s']`,
    String.raw`{1 => SemVer('1.2.3'), 'b' => "a\n\$b"}`,
    "Binary('AAE=')",
    'Integer[1, 2]',
  ])('%s', async (code) => {
    const report = await diff('undef', code)
    expect(formatDiff(report)).toContain(`+   message: ${code}\n`)
  })

  test('JSON keeps the rich data', async () => {
    expect(changesOf(await diff('/a/', '/b/'))[0].details).toMatchObject([
      { after: '{"__ptype":"Regexp","__pvalue":"b"}', written: { before: '/a/', after: '/b/' } },
    ])
  })

  test("a Deferred's template gets a line diff", async () => {
    const call = (word) =>
      `Deferred('inline_epp', ["${'# a long line\\n'.repeat(8)}${word}\\n", { 'p' => Sensitive('hidden') }])`
    const { lines } = changesOf(await diff(call('old'), call('new')))[0].details[0]
    expect(lines.filter((line) => /^[-+]/.test(line))).toEqual(['-old', '+new'])
  })
})

describe('ignore rules by value', () => {
  test.each([
    [{ value: '^# built' }, String.raw`"# built 1\nport 1\n"`, String.raw`"# built 2\nport 1\n"`, true],
    [{ value: '^# built' }, String.raw`"# built 1\nport 1\n"`, String.raw`"# built 2\nport 2\n"`, false],
    [{ value: String.raw`\A\h+\z` }, "'ab12'", "'cd34'", true],
    [{ value: String.raw`\A\h+\z` }, "'ab12'", "'absent'", false],
    [{ value: String.raw`^\d+$` }, '{ a => [1, x], b => y }', '{ a => [2, x], b => y }', true],
    [{ value: '^tmp' }, '[a]', '[a, tmp1]', true],
    [{ value: '^tmp' }, '[a, b]', '[b, a, tmp1, c]', false],
    [{ value: '.' }, "Sensitive('a')", "Sensitive('b')", false],
    [{ value: '.' }, "[Sensitive('a')]", "[Sensitive('b')]", false],
    [{ only: 'layout' }, `'{"a": [1, 2], "b": 1.0}'`, String.raw`"---\nb: 1.0 # c\na:\n- 1\n- 2\n"`, true],
    [{ only: 'layout' }, `'{"a": 1}'`, `'{"a": 1.0}'`, false],
    [{ only: 'layout' }, `'{"a": 1}'`, `'{"a": "1"}'`, false],
    [{ only: 'layout' }, "'[1, 2]'", "'[2, 1]'", false],
    [{ only: 'layout' }, String.raw`"a: 1\n---\nb: 1\n"`, String.raw`"a: 1\n---\nb: 2\n"`, false],
    [{ only: 'layout' }, String.raw`"Port 22\nUser a\n"`, String.raw`"Port 22 User a\n"`, false],
    [{ only: 'layout' }, '{ a => 1, b => 2 }', '{ b => 2, a => 1 }', true],
    [{ only: 'order' }, '{ a => [1, [2, 3]] }', '{ a => [[3, 2], 1] }', true],
    [{ only: 'order' }, "'[1, 2]'", "'[2, 1]'", true],
    [{ only: 'order' }, '[1, 1, 2]', '[1, 2, 2]', false],
    [{ only: 'order' }, "Deferred('f', [1, 2])", "Deferred('f', [2, 1])", false],
    [{ only: 'order', parameter: 'other' }, '[1, 2]', '[2, 1]', false],
  ])('%j on %s and %s', async (rule, before, after, isHidden) => {
    expect((await diff(before, after, { ignore: [rule] })).summary).toEqual({ [isHidden ? 'unchanged' : 'changed']: 1 })
  })

  test('a regex cannot probe a secret that the code has unwrapped', async () => {
    const code = (n) => `class a($p = Sensitive('hunter${n}')) { notify { n: message => "p=\${p.unwrap}" } } include a`
    const report = await diffOfCode(code(1), code(2), { ignore: [{ value: 'hunter' }] })
    expect(formatDiff(report)).toContain('Ignoring *[*]=~/hunter/ hid nothing')
  })

  test.each([
    [{ value: '(' }, /'ignore.0.value' must be a regex/],
    [{ value: 'a', only: 'order' }, /not both/],
  ])('%j is refused', async (rule, message) => {
    expect((await failureOf(diff(1, 2, { ignore: [rule] }))).message).toMatch(message)
  })
})
