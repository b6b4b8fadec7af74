import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openEnvironment } from '@pupcat/api'
import { afterAll, describe, expect, test } from 'vitest'

const BODIES = {
  decode: 'Base64.decode64(text)',
  hash: "text.crypt('$6$salt')",
  words: "require 'shellwords'; Shellwords.split(text)",
  raw: 'text.bytes.map { |byte| byte + 128 }.pack("C*").force_encoding(Encoding.default_external)',
}
const directory = mkdtempSync(join(tmpdir(), 'pupcat-encodings-'))
const folder = join(directory, 'modules/m/lib/puppet/functions/m')
mkdirSync(folder, { recursive: true })
afterAll(() => rmSync(directory, { recursive: true }))
for (const [name, body] of Object.entries(BODIES)) {
  const code = `Puppet::Functions.create_function(:'m::${name}') do\n  def ${name}(text)\n    ${body}\n  end\nend\n`
  writeFileSync(join(folder, `${name}.rb`), code)
}

describe.each(['auto', 'cruby'])('on the engine %s', async (ruby) => {
  const environment = await openEnvironment({ directory, ruby })
  const warnings = async (code) => {
    const { logs } = await environment.compile({ code, facts: {} })
    return logs.filter(({ message }) => message.includes('may differ'))
  }

  test.each([
    "user { 'a': password => m::hash('x') } user { 'b': password => m::hash('x'), shell => '/bin/sh' }",
    "notify { 'n': message => m::words('red green') }",
    "$p = m::decode('aHVudGVyMg==') notify { 'n': message => \"password=${p}\" }",
    "$p = m::decode('aHVudGVyMg==') notify { 'n': message => inline_template('<%= @p %> is it') }",
    "file { '/a': content => m::decode('MIL//g=='), mode => '0600' }",
  ])('%s is certain', async (code) => {
    expect(await warnings(code)).toEqual([])
  })

  test.each([
    "notify { 'n': message => m::words('red green') } notify { 'o': message => 'red' }",
    "notify { 'n': message => m::words('red green') } notify { 'o': message => downcase('RED') }",
    "notify { 'n': message => upcase(m::decode('aHVudGVyMg==')) }",
    "notify { 'n': message => m::decode('aHVudGVyMg==')[0, 4] }",
    "$p = m::decode('aHVudGVyMg==') notify { 'n': message => \"${p}!\" }",
    "$p = m::decode('aHVudGVyMg==') notify { 'n': message => inline_template('<%= @p %>') }",
    "notify { 'n': message => m::decode('w6k=').length }",
    "notify { 'n': message => m::decode('aHVudGVyMg==').regsubst('.', '*', 'G') }",
    "file { '/a': content => m::raw('ab') }",
  ])('%s is a guess, and says so at the Ruby line', async (code) => {
    expect(await warnings(code)).toMatchObject([{ file: expect.stringMatching(/\.rb$/), line: 3 }])
  })
})
