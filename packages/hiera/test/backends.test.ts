import { generateKeyPairSync } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { HieraOptions } from '@pupcat/hiera'
import { describe, expect, test } from 'vitest'
import { errorOf, siteOf } from './support.ts'

describe('eyaml', () => {
  const fixture = (name: string) => readFileSync(new URL(`./eyaml/${name}`, import.meta.url), 'utf8')
  const [pem, secrets] = [fixture('throwaway-key.pem'), fixture('secrets.eyaml')]
  const open = (files: Record<string, string>, options: Partial<HieraOptions> = {}) => {
    const level = '{name: S, lookup_key: eyaml_lookup_key, path: s.eyaml, options: {pkcs7_private_key: key.pem}}'
    const site = siteOf(
      { 'env/hiera.yaml': `version: 5\nhierarchy: [${level}]`, 'env/data/s.eyaml': secrets, ...files },
      options,
    )
    site.variables.set('host', 'db1')
    return site.show
  }

  test.each([
    ['password', '"pässword"'],
    ['block', '"line one\\nline two\\n"'],
    ['nested', '{"list"=>["user:pässword@db1", 1]}'],
  ])('decrypts %s', (key, expected) => {
    expect(open({ 'env/key.pem': pem })(key)).toBe(expected)
  })

  test('takes a key from outside', () => {
    expect(open({}, { eyamlKey: { path: '/given.pem', pem } })('password')).toBe('"pässword"')
  })

  test('without the key only secrets fail, and the error names the way out', () => {
    const show = open({})
    expect(show('plain')).toBe('"not secret"')
    const { hint, place } = errorOf(() => show('password'))
    expect([hint, place?.line]).toEqual([expect.stringContaining('--eyaml-placeholders'), 2])
  })

  test('another key, or a damaged secret, is told as such', () => {
    const other = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({
      type: 'pkcs1',
      format: 'pem',
    })
    expect(errorOf(() => open({ 'env/key.pem': `${other}` })('password')).message).toContain(
      'not encrypted for this key',
    )
    const damaged = open({ 'env/key.pem': pem, 'env/data/s.eyaml': 'k: ENC[PKCS7,MIIBeQYJ]' })
    expect(errorOf(() => damaged('k')).message).toContain('not whole PKCS7 data')
  })

  test('a placeholder depends on the ciphertext alone', () => {
    const data = 'a: ENC[PKCS7,AAAABBBB]\nfolded: >\n  ENC[PKCS7,AAAA\n  BBBB]\nb: ENC[PKCS7,AAAACCCC]'
    const show = open({ 'env/data/s.eyaml': data }, { eyamlPlaceholders: true })
    expect(show('a')).toMatch(/^"eyaml-placeholder-[0-9a-f]{16}"$/)
    expect(show('folded')).toBe(show('a'))
    expect(show('b')).not.toBe(show('a'))
  })
})

describe('HOCON', () => {
  const read = (text: string) =>
    siteOf({
      'env/hiera.yaml': 'version: 5\nhierarchy: [{name: H, data_hash: hocon_data, path: a.conf}]',
      'env/data/a.conf': text,
    }).show('k')

  test.each([
    ['k = [1.0, 1.5, 010, 10s, a b, null]', '[1, 1.5, 8, "10s", "a b", nil]'],
    ['k.a = 1\nk { b = 2 }', '{"b"=>2, "a"=>1}'],
    ['k = ${x.y}"/"${?PATH}z, x.y = 5', '"5/z"'],
    ['k = [1]\nk += 2\nk = ${k} [3]', '[1, 2, 3]'],
    ['{ k: """a\n"b"""" } // end', '"a\\n\\"b\\""'],
  ])('%j gives %s', (text, expected) => {
    expect(read(text)).toBe(expected)
  })

  test.each([
    ['\nk = ${HOME}', 'Could not resolve substitution'],
    ['\nk = [1] x', 'cannot be joined'],
    ['\ninclude file("other.conf")', 'only as file'],
    ['\ninclude url("https://example.com/a.conf")', 'only as file'],
    ['\ninclude = 1', 'expected a name'],
    ['k = {\na = 1', "expected '}'|comma"],
  ])('%j fails at line 2', (text, message) => {
    const error = errorOf(() => read(text))
    expect([error.place?.line, error.message]).toEqual([2, expect.stringMatching(message)])
  })

  /** Each file's text may name the data folder as DATA. */
  const readWith = (files: Record<string, string>) => {
    const site = siteOf({
      'env/hiera.yaml': 'version: 5\nhierarchy: [{name: H, data_hash: hocon_data, path: a.conf}]',
      'env/data/a.conf': '',
      'outside.conf': 'k = 1',
    })
    const data = join(site.root, 'env/data')
    for (const [name, text] of Object.entries(files)) writeFileSync(join(data, name), text.replaceAll('DATA', data))
    return site.show('k')
  }

  test('include file() reads a file, whose references look under the including key first', () => {
    const files = {
      'a.conf': 'x = 1, y = 2, k { include file("DATA/b"), include file("DATA/missing.conf") }',
      'b.conf': 'x = 3, both = [${x}, ${y}]',
    }
    expect(readWith(files)).toBe('{"x"=>3, "both"=>[3, 2]}')
  })

  test.each([
    [{ 'a.conf': 'include file("DATA/b.conf")', 'b.conf': 'include file("DATA/a.conf")' }, 'includes itself'],
    [{ 'a.conf': 'include file("DATA/../../outside.conf")' }, 'may not read'],
  ])('%j is refused', (files, message) => {
    expect(errorOf(() => readWith(files)).message).toContain(message)
  })
})
