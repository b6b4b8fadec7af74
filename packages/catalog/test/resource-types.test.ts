import {
  coreResourceType,
  coreResourceTypeNames,
  METAPARAMETERS,
  vendoredResourceType,
  vendoredResourceTypeNames,
} from '@pupcat/catalog'
import { expect, test } from 'vitest'

const typeNamed = (name: string) => coreResourceType(name) ?? vendoredResourceType(name)

test.each([...coreResourceTypeNames(), ...vendoredResourceTypeNames()])('the table of %s is consistent', (name) => {
  const { attributes, namevars, titlePatterns } = typeNamed(name)
  expect([...attributes]).toEqual(
    expect.arrayContaining([...namevars, ...titlePatterns.flatMap((one) => one.attributes)]),
  )
  expect([...attributes].filter((attribute) => METAPARAMETERS.has(attribute) || !/^\w+$/.test(attribute))).toEqual([])
})

test.each([
  ['file', '/a/b//', { path: '/a/b' }],
  ['file', '/', { path: '/' }],
  ['file', 'C:/', { path: 'C:/' }],
  ['package', 'two\nlines', { name: 'two\nlines' }],
  ['sshkey', 'host@ssh-rsa', { name: 'host', type: 'ssh-rsa' }],
  ['sshkey', 'host', { name: 'host' }],
])('a %s titled %j gets %j', (name, title, expected) => {
  const { pattern, attributes } = typeNamed(name).titlePatterns.find((one) => one.pattern.test(title))
  expect(Object.fromEntries(attributes.map((attribute, index) => [attribute, pattern.exec(title)[index + 1]]))).toEqual(
    expected,
  )
})

test('only exec and tidy may share their namevar', () => {
  expect(coreResourceTypeNames().filter((name) => !typeNamed(name).isomorphic)).toEqual(['exec', 'tidy'])
})

test.each(['constructor', '__proto__', 'File', 'cron'])('%s is no core type', (name) => {
  expect(coreResourceType(name)).toBeUndefined()
})
