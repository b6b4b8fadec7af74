import { describe, expect, test } from 'vitest'
import { rubyFunction, sharedEnvironment } from './support.ts'

// fixtures/conformance/ruby-identity.cases has the catalogs. These tests are about when pupcat says that it is unsure.
describe('a string that Ruby changes in place', () => {
  const { compile, directory } = sharedEnvironment({
    ...rubyFunction('trim', 'copy = text.dup\n    text.strip!\n    copy', 'text'),
    'modules/m/templates/t.erb': "a << b\n<% other = +''; other << 'x' %>\n<% @a.strip! %>",
    'hiera.yaml': 'version: 5\nhierarchy: [{name: common, path: common.yaml}]',
    'data/common.yaml': "k: ' x '\nother: ' x '",
  })
  const warnings = async (code: string) =>
    (await compile(`$x = 'x'\n${code}`)).logs
      .filter(({ message }) => message.includes('the catalog may differ'))
      .map(({ file, line }) => `${file?.slice(directory.length + 1)}:${line}`)

  test.each([
    ['an interpolation', 'm::trim(" ${x} ")'],
    ['a variable that a resource holds', '$a = " ${x} "  notify { n: message => $a }  m::trim($a)'],
    ['Hiera data, beside equal strings', "$a = lookup('k')  $b = lookup('other')  $c = ' x '  m::trim($a)"],
    ['a parameter', "class c($a) { template('m/t.erb') }  class { c: a => ' x ' }"],
  ])('%s gives no warning', async (_, code) => {
    expect(await warnings(code)).toEqual([])
  })

  const inFunction = 'modules/m/lib/puppet/functions/m/trim.rb:4'
  test.each([
    ["a function's result, which may be frozen", "m::trim([' x '].reverse_each.map |$s| { $s }[0])", inFunction],
    ["a lambda's parameter", "[' x '].each |$a| { template('m/t.erb') }", 'modules/m/templates/t.erb:3'],
    ['a string that another variable may hold', '$a = " ${x} "  $b = with($a) |$s| { $s }  m::trim($a)', inFunction],
    ['Hiera data that is looked up again', "m::trim(lookup('k'))  $b = lookup('k')", inFunction],
  ])('%s gives a warning at the change', async (_, code, place) => {
    expect(await warnings(code)).toEqual([place])
  })
})
