import { stripVTControlCharacters } from 'node:util'
import { parseCatalog } from '@pupcat/api'
import { environmentOf, scratchFolder } from '@pupcat/harness'
import '@pupcat/testing'
import { expect, test } from 'vitest'

const type = (name: string, parameters: string) => ({
  [`modules/m/lib/puppet/type/${name}.rb`]: `Puppet::Type.newtype(:${name}) { %i[${parameters}].each { |name| newparam(name) } }`,
})

async function compiled() {
  const environment = await environmentOf({
    ...type('concat_file', 'name path'),
    ...type('concat_fragment', 'name target order content'),
    ...type('file_line', 'name path line'),
    'modules/m/files/motd': 'Welcome\n',
  })
  return environment.compile({
    code: `file { '/motd': source => 'puppet:///modules/m/motd', mode => '644' }
      concat_file { whole: path => '/whole' }
      concat_fragment { b: target => whole, order => 2, content => "b\\n"; a: target => whole, order => 1, content => "a\\n" }
      file { '/key': content => Sensitive('hunter2') }
      file { '/gone': ensure => absent }
      file_line { l: path => '/edited', line => added }`,
  })
}

function failure(assertion: () => void): string {
  try {
    assertion()
  } catch (error) {
    return stripVTControlCharacters(error.message)
  }
  throw new Error('The assertion passed')
}

test("toHaveFile sees a file's final content", async () => {
  const catalog = await compiled()
  expect(catalog).toHaveFile('/motd', { content: 'Welcome\n', mode: '0644' })
  expect(catalog).toHaveFile('/whole', 'a\nb\n')
  expect(catalog).toHaveFile('/key', /^hunter2$/)
  expect(catalog).toHaveFile('/edited', 'first\nadded\n', { base: scratchFolder({ edited: 'first\n' }) })
  expect(catalog).not.toHaveFile('/whole', /c/)
  expect(catalog).not.toHaveFile('/gone')
  expect(parseCatalog(catalog.serialize())).toHaveFile('/whole', 'a\nb\n')
})

test('toHaveFile says what is wrong, and shows no secret', async () => {
  const catalog = await compiled()
  expect(failure(() => expect(catalog).toHaveFile('/whole', 'a\nc\n'))).toMatch(/^- c\n\+ b$/m)
  expect(failure(() => expect(catalog).toHaveFile('/mtod'))).toContain('The nearest is /motd')
  expect(failure(() => expect(catalog).toHaveFile('/gone'))).toContain('File[/gone] removes it')
  expect(failure(() => expect(catalog).toHaveFile('/key', 'other'))).not.toContain('hunter2')
})

test('toHaveFile fails on content that is not known, also under not', async () => {
  const catalog = await compiled()
  for (const assertion of [expect(catalog), expect(catalog).not])
    expect(failure(() => assertion.toHaveFile('/edited', /added/))).toContain('Cannot tell what /edited will hold')
})
