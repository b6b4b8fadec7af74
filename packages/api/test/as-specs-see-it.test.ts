// What a suite that comes from rspec-puppet needs of the library.
import { environmentOf, failureOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { parseCatalog } from '../src/index.ts'

describe("an error has Puppet's class and whole text", () => {
  // The answers are those of Puppet 8.11.
  test.each([
    [
      'a function that fails',
      "fail('no')",
      'Puppet::PreformattedError',
      'Evaluation Error: Error while evaluating a Function Call, no (file: site.pp, line: 1, column: 1) on node n1',
    ],
    [
      'a method call',
      '[1].each |String $x| { }',
      'Puppet::PreformattedError',
      "Evaluation Error: Error while evaluating a Method call, block parameter 'x' expects a String value, got Integer (file: site.pp, line: 1, column: 4) on node n1",
    ],
    [
      'an expression',
      'notice($absent)',
      'Puppet::PreformattedError',
      "Evaluation Error: Unknown variable: 'absent'. (file: site.pp, line: 1, column: 8) on node n1",
    ],
    [
      'a declared class',
      "class a (String $x) { }\nclass { 'a': x => 1 }",
      'Puppet::PreformattedError',
      "Evaluation Error: Error while evaluating a Resource Statement, Class[A]: parameter 'x' expects a String value, got Integer (file: site.pp, line: 2, column: 1) on node n1",
    ],
    [
      'an included class',
      'class a ($x) { }\ninclude a',
      'Puppet::PreformattedError',
      "Evaluation Error: Error while evaluating a Function Call, Class[A]: expects a value for parameter 'x' (file: site.pp, line: 2, column: 1) on node n1",
    ],
    [
      'a define',
      "define d () { }\nd { 'x': y => 1 }",
      'Puppet::PreformattedError',
      "Evaluation Error: Error while evaluating a Resource Statement, D[x]: has no parameter named 'y' (file: site.pp, line: 2) on node n1",
    ],
    [
      'a missing key',
      "lookup('absent')",
      'Puppet::DataBinding::LookupError',
      "Function lookup() did not find a value for the name 'absent' on node n1",
    ],
    [
      'a missing resource',
      "notify { 'a': require => Notify['absent'] }",
      'Puppet::Error',
      "Could not find resource 'Notify[absent]' in parameter 'require' (file: site.pp, line: 1) on node n1",
    ],
    [
      'a syntax error',
      'notice(08)',
      'Puppet::ParseErrorWithIssue',
      'Could not parse for environment production: Not a valid octal number 08 (file: site.pp, line: 1, column: 8) on node n1',
    ],
  ])('%s', async (_name, code, rubyClass, rubyMessage) => {
    const environment = await environmentOf({ 'manifests/site.pp': code })
    const error = await failureOf(environment.compile({ node: 'n1', facts: {} }))
    expect(error.rubyClass).toBe(rubyClass)
    expect(error.rubyMessage?.replace(`${environment.directory}/manifests/`, '')).toBe(rubyMessage)
  })
})

describe('exported resources', () => {
  const site = "@@host { 'a': ip => '192.0.2.1', comment => Sensitive('x') }\n@host { 'virtual': }\nhost { 'plain': }"

  test('are listed apart from the catalog', async () => {
    const catalog = await (await environmentOf({ 'manifests/site.pp': site })).compile({ facts: {} })
    expect(catalog.exportedResources).toMatchObject([{ ref: 'Host[a]', line: 1, parameters: { ip: '192.0.2.1' } }])
    expect(String(catalog.exportedResources[0]?.parameters.comment)).toContain('redacted')
    expect(catalog.resource('Host[a]')).toBeUndefined()
  })

  test('of a stored catalog are those that its node also collects', async () => {
    const environment = await environmentOf({
      'manifests/site.pp': `${site}\n@@host { 'b': }\nHost <<| title == 'b' |>>`,
    })
    const catalog = await environment.compile({ facts: {}, exported: [] })
    expect(catalog.exportedResources.map(({ ref }) => ref)).toEqual(['Host[a]', 'Host[b]'])
    expect(parseCatalog(catalog.serialize()).exportedResources.map(({ ref }) => ref)).toEqual(['Host[b]'])
  })
})

describe('siteManifest', () => {
  const files = {
    'manifests/site.pp': "File { owner => 'root' }\n$tier = 'live'",
    'modules/m/manifests/init.pp': "class m { file { '/a': content => getvar('tier') } }",
  }

  test.each([{ class: 'm' }, { code: 'include m' }])('keeps its defaults and variables for %j', async (options) => {
    const environment = await environmentOf(files)
    const parameters = async (siteManifest) =>
      (await environment.compile({ ...options, siteManifest })).resource('File[/a]')?.parameters
    expect(await parameters(true)).toEqual({ owner: 'root', content: 'live' })
    expect(await parameters(false)).toEqual({})
  })
})
