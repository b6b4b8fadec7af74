import { readFileSync } from 'node:fs'
import { Deferred, Float, openEnvironment, parseCatalog, parseSnapshot, RichValue, Sensitive } from '@pupcat/api'
import { CONTROL_REPO, environmentOf, scratchFolder } from '@pupcat/harness'
import { snapshotOf } from '@pupcat/testing'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compareSnapshots } from '../../src/snapshot/compare.ts'
import { Snapshot } from '../../src/snapshot/snapshot.ts'

const production = await openEnvironment({ directory: CONTROL_REPO })
const textOf = async (code, environment = production) => String(snapshotOf(await environment.compile({ code })))
const holding = (parameters, title = 'a') =>
  new Snapshot([{ type: 'Notify', title, containers: [], exported: false, parameters }])

describe('the stored form', () => {
  // Users have files like this one. Never change it.
  const stored = readFileSync(new URL('version-1.snap.txt', import.meta.url), 'utf8')

  test.each([
    ['as written', stored],
    ['as Windows saves it', `\ufeff${stored.replaceAll('\n', '\r\n')}`],
    ['without its last line end', stored.trimEnd()],
  ])('version 1 opens %s', (_, text) => {
    const snapshot = parseSnapshot(text)
    expect(snapshot.resources).toEqual([
      {
        type: 'Class',
        title: 'Values',
        containers: ['Stage[setup]'],
        exported: false,
        parameters: {
          bytes: Uint8Array.of(0, 255),
          empty: [[], {}, '', null],
          keyed: new Map([
            [80, 'http'],
            [['a'], true],
          ]),
          later: new Deferred('vault::lookup', ['db', new Sensitive(null)]),
          numbers: [-1, new Float(1), 0.5, 1e100, 9223372036854775807n],
          version: new RichValue('SemVer', '1.2.3'),
        },
      },
      {
        type: 'File',
        title: 'C:\\a "b"',
        containers: ['Class[Values]'],
        exported: true,
        parameters: { content: 'one\r\ntwo', options: { script: '#!/bin/sh\n\n\techo `$a`\nspace \n' } },
      },
    ])
    expect(String(snapshot)).toBe(stored)
  })

  test('any value parses back, and its text survives editors', () => {
    const pieces = fc.constantFrom(
      '\n',
      '\r\n',
      '\r',
      ' ',
      '\t',
      '|',
      '"',
      '\\',
      'a',
      '\0',
      '\u202e',
      '\u00a0',
      '😀',
      '\udc80',
    )
    const text = fc.string({ unit: pieces })
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(text, fc.constantFrom(null, true, 2n ** 62n, new Float(-0)), fc.integer(), fc.uint8Array()),
        fc.double().map((number) => (Number.isSafeInteger(number) ? new Float(number) : number)),
        fc.array(tie('value')),
        fc.dictionary(text, tie('value'), { noNullPrototype: true }),
        fc.tuple(fc.array(text), tie('value')).map((entry) => new Map([entry])),
        fc.tuple(text, fc.array(tie('value'))).map((args) => new Deferred(...args)),
        fc.tuple(text, tie('value')).map((args) => new RichValue(...args)),
      ),
    }))
    const property = fc.property(
      text,
      fc.oneof(text, fc.constantFrom('in', 'exported')),
      value,
      (title, name, item) => {
        const snapshot = holding({ [name]: item }, title)
        expect(parseSnapshot(String(snapshot)).resources).toEqual(snapshot.resources)
        expect(String(snapshot)).not.toMatch(/[^\S\n]$|[\r\0\u202e]|\p{Cs}/mu)
      },
    )
    fc.assert(property, { seed: 5, numRuns: 300 })
  })

  test.each([
    ['', 1, /expected 'pupcat snapshot, version 1'/],
    ['pupcat snapshot, version 2\n', 1, /version 2, which this pupcat cannot read/],
    ['pupcat snapshot, version 1\n\n<<<<<<< HEAD\n', 3, /expected a resource/],
    ['pupcat snapshot, version 1\nA["a"]\n  b => [\n    1\n', 4, /expected ']'/],
    ['pupcat snapshot, version 1\nA["a"]\n  b => "\\x"\n', 3, /escapes/],
    ['pupcat snapshot, version 1\nA["a"]\n  b => yes\n', 3, /expected a value/],
  ])('%j is refused at its line', (text, line, message) => {
    const error = {
      code: 'BAD_DATA',
      message: expect.stringMatching(message),
      place: expect.objectContaining({ line }),
    }
    expect(() => parseSnapshot(text)).toThrow(expect.objectContaining(error))
  })
})

describe('what a snapshot holds', () => {
  test('is the same however the code is ordered', async () => {
    const one = await textOf('notify { [a, b]: } file { "/c": mode => "1", owner => o, require => Notify[a, b] }')
    const other = await textOf('\nfile { "/c": require => Notify[b, a], owner => o, mode => "1" }\nnotify { [b, a]: }')
    expect(one).toBe(other)
    expect(one).toMatchInlineSnapshot(`
      "pupcat snapshot, version 1

      File["/c"]
        in "Class[main]"
        mode => "1"
        owner => "o"
        require => [
          "Notify[a]"
          "Notify[b]"
        ]

      Notify["a"]
        in "Class[main]"

      Notify["b"]
        in "Class[main]"
      "
    `)
  })

  test('has nothing that depends on a secret', async () => {
    const withSecret = (secret) =>
      textOf(`class a($key) { file { "/a": content => "key=\${key.unwrap};" } }
        class { a: key => Sensitive(${secret}) }
        notify { b: message => [{ c => Sensitive(${secret}) }, Deferred(f, [Sensitive([${secret}])])] }`)
    const text = await withSecret('correct_horse')
    expect(text).toContain('content => "key=<sensitive>;"')
    expect(await withSecret('battery')).toContain('"c" => sensitive')
    expect(await withSecret('battery_staple')).toBe(text)
  })

  test('has no path of the machine', async () => {
    const inFolder = async () => {
      const modulePath = scratchFolder({ 'm/templates/t.erb': '<%= __FILE__ %>' })
      const environment = await environmentOf({}, { modulePath })
      const code = `notify { "\${module_directory(m)}": message => [template('m/t.erb'), "${environment.directory}/manifests"] }`
      return textOf(code, environment)
    }
    const text = await inFolder()
    expect(text).toContain('Notify["<modulepath>/m"]')
    expect(text).toContain('"<root>/manifests"')
    expect(await inFolder()).toBe(text)
  })

  test('has a fixed time', async () => {
    expect(await textOf('notify { a: message => Timestamp() }')).toContain('rich "Timestamp" "2025-01-01T00:00:00.0')
  })

  test('is the same for a stored catalog', async () => {
    const catalog = await production.compile({ node: 'db1' })
    expect(String(snapshotOf(parseCatalog(catalog.serialize())))).toBe(String(snapshotOf(catalog)))
  })

  test.each([
    [{ only: { types: ['exec', 'Notify'] } }, 'inner outer'],
    [{ only: { classes: ['::a'] } }, 'A d inner /f'],
    [{ only: { classes: ['a'], types: ['file'] } }, '/f'],
    [{ only: { tags: ['Web'] } }, 'd inner'],
    [{ except: { types: ['class'], tags: ['web'] } }, 'outer /f'],
  ])('follows the filter %j', async (filter, titles) => {
    const code = `define d { notify { inner: } } class a { d { d: tag => web } file { '/f': } } include a notify { outer: }`
    const { resources } = snapshotOf(await production.compile({ code }), filter)
    expect(resources.map(({ title }) => title).sort()).toEqual(titles.split(' ').sort())
  })
})

test('a difference deep in a text names its resource and parameter', () => {
  const lines = (changed) => Array.from({ length: 20 }, (_, at) => (at === changed ? 'new\n' : `${at}\n`)).join('')
  const diff = compareSnapshots(holding({ a: 1, content: lines(-1) }), holding({ a: 1, content: lines(10) }))
  expect(diff.join('\n')).toMatchInlineSnapshot(`
    " Notify["a"]
       content => text
         ...
         | 8
         | 9
    -    | 10
    +    | new
         | 11
         | 12"
  `)
})
