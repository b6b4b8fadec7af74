import { basename } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ENGINES, failureOf, rubyFunction, sharedEnvironment } from './support.ts'

const FILES = {
  'modules/m/templates/t.erb': 'one\n<%= 2 %>\n<%= @absent.size %>\n',
  'modules/m/templates/unclosed.erb': 'one\n<% if true ) %>\n',
  'modules/m/lib/puppet/parser/functions/helped.rb':
    'def helper = 1\nPuppet::Parser::Functions.newfunction(:helped, type: :rvalue) { |_| helper }',
  'modules/m/lib/puppet_x/greeter.rb': '',
  ...rubyFunction('raises', "raise ArgumentError, 'no good'"),
  ...rubyFunction('cyclic', 'list = []; list << list'),
  ...rubyFunction('internal', 'Puppet::SSL::Host.localhost'),
  ...rubyFunction('greets', "require 'puppet_x/greeter'"),
  ...rubyFunction('leaks', 'secret.no_such_method', 'secret'),
}

const where = (place) => `${basename(place.file ?? 'code')}:${place.line}`

describe.each(ENGINES)('engine %s', (engine) => {
  const { evaluate } = sharedEnvironment(FILES, () => ({ ruby: engine }))

  test("a function's error is at the call, and relates the Ruby line", async () => {
    const error = await failureOf(evaluate('\nm::raises()'))
    expect([error.code, error.message, where(error.place)]).toEqual(['RUBY_ERROR', 'no good', 'code:2'])
    expect(error.related.map(({ place }) => where(place))).toEqual(['raises.rb:3'])
  })

  test.each([
    ['t.erb', 3, "undefined method `size' for nil"],
    ['unclosed.erb', 2, 'syntax error'],
  ])("an error in %s is at the template's line, below the call", async (name, line, message) => {
    const error = await failureOf(evaluate(`\ntemplate('m/${name}')`))
    expect(where(error.place)).toBe(`${name}:${line}`)
    expect(error.message).toContain(message)
    expect(error.callStack.map(({ place }) => place && where(place))).toContain('code:2')
  })

  test.each([
    ['helped()', /Illegal method definition of method 'helper' .* on line 1/, undefined],
    ['m::cyclic()', /contains itself/, undefined],
    ['m::internal()', /uninitialized constant Puppet::SSL/, /m::internal.*API that pupcat lacks/],
    ['m::greets()', /cannot load such file/, /greeter\.rb with require_relative/],
  ])('%s names the cause', async (code, message, hint) => {
    const error = await failureOf(evaluate(code))
    expect(error.message).toMatch(message)
    if (hint) expect(error.hint).toMatch(hint)
  })

  test.each([
    'm::leaks($secret)',
    "inline_template('<%= no_such_name %>')",
    "inline_template('<%= [@secret].nope %>')",
  ])('shows no Sensitive value: %s', async (code) => {
    const error = await failureOf(
      evaluate(`$secret = Sensitive(reverse_each(['2', 'hunter']).map |$s| { $s }.join)\n${code}`),
    )
    expect(error.message).toMatch(/undefined/)
    expect(JSON.stringify(error)).not.toContain('hunter2')
  })
})
