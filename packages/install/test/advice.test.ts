import { environmentOf, failureOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { release } from './forge.ts'
import { moduleRepository, siteOf } from './support.ts'

describe('an unknown name', () => {
  const Puppetfile = "%w[ntp stdlib].each { |name| mod \"a/#{name}\", '1.0.0' }\nmod 'own', local: true"

  test.each([
    ['include ntp', "Puppetfile lists 'ntp', which is not installed. Run 'pupcat install'."],
    ["ntp::server { 'a': }", "Puppetfile lists 'ntp'"],
    ['notice(1 =~ Stdlib::Port)', "Puppetfile lists 'stdlib'"],
    ['ensure_packages([])', "Puppetfile lists 'ntp', 'stdlib', which are not installed"],
    ["template('ntp/conf.erb')", "Puppetfile lists 'ntp'"],
  ])('in %s says to install', async (code, hint) => {
    const environment = await environmentOf({ Puppetfile })
    expect((await failureOf(environment.compile({ code }))).hint).toContain(hint)
  })

  test.each(['other', 'own'])('of the module %s does not', async (name) => {
    const environment = await environmentOf({ Puppetfile })
    expect((await failureOf(environment.compile({ class: name }))).hint).not.toContain('pupcat install')
  })
})

describe('validate', () => {
  const problemsOf = async (environment) =>
    (await environment.validate()).problems.map(
      ({ severity, place, message }) => `${severity} ${place.line}: ${message}`,
    )

  test.each([
    ["mod 'a/m', '1.0.0'\nmod 'a/m'", "error 2: The module 'm' is listed twice"],
    ["\nmod 'a/m' '1.0.0',, 1", 'error 2: Could not evaluate the Puppetfile: syntax error'],
    ["\nmod 'a/m', '1.0'", "warning 2: r10k refuses the range '1.0'"],
    ["\nmod 'a/m', ENV.fetch('V')", 'warning 2: Could not evaluate the Puppetfile: key not found'],
  ])('reports %j', async (Puppetfile, problem) => {
    expect(await problemsOf(await environmentOf({ Puppetfile }))).toEqual([expect.stringContaining(problem)])
  })

  test('warns of modules that are not at their pins, with no network', async () => {
    const { url } = moduleRepository()
    const puppetfile = (version, ref) => `mod 'a/m', '${version}'\nmod 'g', git: '${url}', ref: '${ref}'`
    const site = await siteOf({ Puppetfile: puppetfile('1.0.0', 'v1') }, [release('a-m', '1.0.0')])
    await site.install()
    await site.forge.close()
    expect(await problemsOf(await site.open())).toEqual([])
    site.edit({ Puppetfile: puppetfile('2.0.0', 'v2') })
    expect(await problemsOf(await site.open())).toEqual([
      "warning 1: The installed 'm' is a-m 1.0.0, not a-m 2.0.0",
      expect.stringMatching(/^warning 2: The installed 'g' is .* v1 \(\w{7}\), not .* v2$/),
    ])
  })
})
