import { describe, expect, test } from 'vitest'
import { failureOf, rubyFunction, sharedEnvironment } from './support.ts'

describe('values that CRuby makes', () => {
  const { evaluate, ruby } = sharedEnvironment(
    {
      ...rubyFunction('run', 'eval(code)', 'code'),
      ...rubyFunction('shown', 'Marshal.load(Marshal.dump(value)).inspect', 'value'),
      'modules/m/lib/puppet/functions/m/frozen.rb':
        "# frozen_string_literal: true\nPuppet::Functions.create_function(:'m::frozen') do\n  def frozen = 'a'.frozen?\nend\n",
      'modules/m/lib/puppet/functions/m/ended.rb':
        "Puppet::Functions.create_function(:'m::ended') do\n  def ended = __LINE__\nend\n__END__\nno Ruby (\n",
      'modules/m/lib/puppet/parser/functions/illegal.rb':
        'def helper; end\nPuppet::Parser::Functions.newfunction(:illegal) { |_| }\n',
    },
    () => ({ ruby: 'cruby' }),
  )

  // A resource takes a copy, so Ruby is shown what was read, and not its own object again.
  test.each([
    '[nil, true, false, 0, -1, 2**30 - 1, -2**30, 2**30, 2**62, -2**63, 1.5, -0.0, 1e300]',
    "(0..40).map { |size| 'x' * size }",
    "['é' * 3, 'é' * 300, \"a\\0b\", ('long text ' * 9)[20..]]",
    '(0..9).map { |size| (1..size).to_a }',
    '(1..50).to_a.tap { |list| list.shift(7) }[3..]',
    '(0..20).map { |size| (1..size).to_h { |key| [key, key.to_s] } }',
    '[5, 8, 9, 40].map { |size| (1..size).to_h { |key| [key.to_s, key] }.tap { |hash| hash.shift; hash.delete("3") } }',
    "{ [1] => { 'a' => [{}] }, 2.5 => /a/ }",
    'Array.new(3000) { |index| [index, "s#{index}"] }.tap { GC.start }',
  ])('%s crosses exactly', async (code) => {
    const read = await evaluate("notify { 'n': message => m::run($code) }  m::shown(Notify['n']['message'])", {
      variables: { code },
    })
    expect(read).toBe(await ruby(`(${code}).inspect`))
  })

  test('code means the same when it is compiled ahead, as it is from its second node on', async () => {
    for (let node = 0; node < 3; node++) {
      expect(await evaluate('[m::frozen(), m::ended()]')).toEqual([true, 2])
      expect(await ruby('LIMIT = 2; def twice(n) = n * LIMIT; twice(__LINE__)')).toBe('2')
      expect((await failureOf(evaluate('illegal()'))).message).toContain('Illegal method definition')
      expect((await failureOf(ruby('1); end; if (true'))).message).toContain('syntax error')
    }
  })

  test('YAML that is parsed once for all nodes gives each use its own copy', async () => {
    const text = `"a: &list [1, x]\\nb: *list\\nc: :name\\n" + '#' * 300`
    const load = `YAML.safe_load(${text}, aliases: true, permitted_classes: [Symbol])`
    for (let node = 0; node < 2; node++) {
      expect(await ruby(`${load}.tap { |data| data['a'] << 2 }.inspect`)).toBe(
        '{"a"=>[1, "x", 2], "b"=>[1, "x", 2], "c"=>:name}',
      )
      expect(await ruby(`(YAML.safe_load(${text}, aliases: true) rescue $!.class)`)).toBe('Psych::DisallowedClass')
    }
    expect(await ruby(`Psych::ScalarScanner.class_eval { def tokenize(_) = 0 }; ${load}.inspect`)).toBe('{0=>0}')
  })

  test('a library that one node loads is not there for the next', async () => {
    for (let node = 0; node < 3; node++) {
      expect(await ruby("[defined?(Abbrev), require('abbrev'), Abbrev.abbrev(['a'])].inspect")).toBe(
        '[nil, true, {"a"=>"a"}]',
      )
    }
  })
})
