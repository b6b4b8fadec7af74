import { describe, expect, test } from 'vitest'
import { messagesOf, problemsOf } from './support.ts'

describe('in pupcat.yaml', () => {
  const config = `constraints:
  - resource: Package['nginx']
    property: ensure
    allowed_value: [present, latest]
  - resource: ["Service[nginx]", "Service[web]"]
    property: enable
    forbidden_value: false
`

  test.each([
    '',
    "package { 'nginx': }",
    "package { 'nginx': ensure => installed } service { 'web': }",
    "package { 'nginx': ensure => Deferred('f') }",
  ])('they hold for %j', (code) => {
    expect(messagesOf(code, { config })).toEqual([])
  })

  test('a breach names the value and the constraint', () => {
    expect(
      messagesOf("package { 'nginx': ensure => absent } service { 'x': name => 'web', enable => 'false' }", { config }),
    ).toEqual([
      "'ensure' of Package[nginx] is 'absent', but constraint 1 of pupcat.yaml (file: /repo/pupcat.yaml, line: 2) allows only 'present', 'latest'",
      "'enable' of Service[x] is 'false', but constraint 2 of pupcat.yaml (file: /repo/pupcat.yaml, line: 5) forbids 'false'",
    ])
  })

  test('one that is not weak demands its resource', () => {
    expect(messagesOf('', { config: 'constraints: [{resource: "User[a]", weak: false}]' })).toEqual([
      expect.stringContaining('User[a] is not in the catalog'),
    ])
  })

  test('a misspelt property is reported, since nothing could break its constraint', () => {
    const [{ hint }] = problemsOf("user { 'a': }", {
      config: 'constraints: [{resource: "User[a]", property: shel, forbidden_value: x}]',
    })
    expect(hint).toBe("Did you mean 'shell'?")
  })

  test.each([
    ['constraints: {}', 'must be a list'],
    ['constraints: [{resource: nginx}]', "entry 'resource'"],
    ['constraints: [{resource: "User[a]", allowed: 1}]', "unrecognized key 'allowed'"],
    ['constraints: [{resource: "User[a]", allowed_value: 1}]', "no 'property'"],
  ])('%s is invalid', (text, message) => {
    expect(() => problemsOf('', { config: text })).toThrow(message)
  })
})

describe('as resources', () => {
  const DEFINE = `define constraint($resource, $property = undef, $allowed_value = undef, $forbidden_value = undef,
    $allow = undef, $forbid = undef, $properties = undef, $weak = false) { }
    user { 'u': shell => '/bin/sh' } Constraint { resource => User['u'] }\n`
  const check = (code: string) => messagesOf(DEFINE + code)

  test.each([
    [
      "property => shell, allowed_value => '/bin/zsh'",
      "is '/bin/sh', but Constraint[c] (line: 4) allows only '/bin/zsh'",
    ],
    ["allow => {home => '/u'}", "'home' of User[u] is not set"],
    ["forbid => {shell => ['/bin/sh']}", "forbids '/bin/sh'"],
    ["properties => {shell => {forbidden => '/bin/sh'}}", "forbids '/bin/sh'"],
    ["properties => {shell => '/bin/zsh'}", "allows only '/bin/zsh'"],
    ["resource => User['v']", 'User[v] is not in the catalog, but Constraint[c] relies on it'],
  ])('%s is broken', (attributes, message) => {
    expect(check(`constraint { 'c': ${attributes} }`)).toEqual([expect.stringContaining(message)])
  })

  test('a weak one does without its resource', () => {
    expect(check("constraint { 'c': resource => User['v'], weak => true, forbid => {shell => x} }")).toEqual([])
  })

  test('conflicting ones name each other, and no others', () => {
    const [message, ...more] = check(`Constraint { property => shell }
      constraint { 'a': allowed_value => [x, y]; 'idle': forbidden_value => w; 'b': forbidden_value => x; 'c': allowed_value => [x, z] }`)
    expect(more).toEqual([])
    expect(message).toContain("Conflicting constraints on 'shell' of User[u]")
    expect(message.match(/Constraint\[\w+\]/g)).toEqual(['Constraint[a]', 'Constraint[b]', 'Constraint[c]'])
  })
})
