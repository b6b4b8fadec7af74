import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { openEnvironment } from '@pupcat/api'
import { CONTROL_REPO, environmentOf, failureOf } from '@pupcat/harness'
import Ajv from 'ajv'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { toPuppet } from '../../../compiler/src/values/convert.ts'

const ALIASES = {
  'modules/m/types/user.pp': 'type M::User = Struct[{uid => Integer[0], Optional[shell] => Pattern[/\\A\\//]}]',
  'modules/m/types/tree.pp': 'type M::Tree = Variant[Integer, Array[M::Tree]]',
}

async function validatorOf(environment) {
  const validate = new Ajv({ strictTypes: false, strictTuples: false }).compile(await environment.hieraSchema())
  return (data) => validate(data)
}

/** A class with one required parameter, `m::p`. */
function withParameter(type: string, options: unknown = {}, files = {}) {
  return environmentOf({
    ...ALIASES,
    'modules/m/manifests/init.pp': `class m (${type} $p) {}`,
    'hiera.yaml': 'version: 5\nhierarchy: [{name: all, paths: [high.yaml, common.yaml]}]',
    'data/common.yaml': JSON.stringify({ lookup_options: options }),
    ...files,
  })
}

test('agrees with the type checks on plain data', async () => {
  const types = [
    ...[
      'String',
      'String[1, 2]',
      'Integer[0, 5]',
      'Numeric',
      'Boolean',
      'Scalar',
      'Data',
      'NotUndef',
      'M::User',
      'M::Tree',
    ],
    ...[
      "Enum['a', 'uid']",
      'Optional[Pattern[/^a/, /h$/]]',
      'Variant[Boolean, Enum[a]]',
      'NotUndef[Optional[Integer]]',
    ],
    ...['Array[String, 1, 2]', 'Tuple[String, Integer]', 'Tuple[Integer, String, 1, 3]', 'Array[Optional[M::User]]'],
    ...['Hash[Enum[uid], Integer]', 'Hash[String, Array, 1]', 'Hash[String[2], M::User]'],
  ]
  const parameters = types.map((type, at) => `${type} $p${at}`).join(', ')
  const environment = await environmentOf({ ...ALIASES, 'modules/m/manifests/init.pp': `class m (${parameters}) {}` })
  const accepts = await validatorOf(environment)
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, true, -1, 0, 3, 9, 1.5, '', 'a', 'uid', '/bin/sh'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('uid', 'shell', 'a'), tie('value'), { maxKeys: 2 }),
    ),
  }))
  const samples = [...fc.sample(value, { seed: 7, numRuns: 150 }), ['a', 1], [1, 'a'], { uid: 1 }, { uid: { uid: 1 } }]
  for (const [at, type] of types.entries()) {
    const resolved = environment.workspace.site.compiler.evaluator.resolveType(type)
    const verdicts = new Set()
    for (const sample of samples) {
      const matches = resolved.isInstance(toPuppet(sample, environment.workspace.site.compiler))
      expect(accepts({ [`m::p${at}`]: sample }), `${type} with ${JSON.stringify(sample)}`).toBe(matches)
      verdicts.add(matches)
    }
    expect(verdicts.size, type).toBe(type === 'Data' ? 1 : 2)
  }
})

const ALIAS = "%{alias('other')}"
const USERS = 'Hash[String, M::User]'
const merging = (merge) => ({ 'm::p': { merge } })

test.each([
  ['an alias for any type', 'Integer', {}, [ALIAS], ['%{facts.count}', `a${ALIAS}`, 'ENC[PKCS7,YQ==]', null]],
  ['an alias for a part', 'Array[M::User]', {}, [ALIAS, [ALIAS], [{ uid: ALIAS }]], [['%{facts.user}']]],
  ['interpolation and secrets', 'Enum[a]', {}, ['%{facts.a}', "x%{lookup('a')}", 'ENC[PKCS7,YQ==]\n'], ['b', '%']],
  ['interpolated keys', 'Hash[Enum[a], Integer]', {}, [{ '%{facts.a}': 1 }], [{ b: 1 }, { '%{facts.a}': 'x' }]],
  ['no parts without a merge', USERS, {}, [{ a: { uid: 1 } }], [{ a: { shell: '/a' } }, { a: null }]],
  ['a hash merge', 'M::User', merging('hash'), [{ shell: '/a' }, {}], [{ shell: 'a' }, { other: 1 }]],
  ['a hash merge, at the top only', USERS, merging('hash'), [{ a: { uid: 1 } }], [{ a: { shell: '/a' } }]],
  ['a deep merge', USERS, merging('deep'), [{ a: { shell: '/a' } }, { a: null }], [{ a: { uid: 'x' } }, { a: '--' }]],
  ['a pattern of keys', USERS, { '^m::.*': { merge: 'deep' } }, [{ a: {} }], [{ a: 1 }]],
  ['the options of another key', USERS, { '^n::.*': { merge: 'deep' } }, [{}], [{ a: {} }]],
  ['knockouts', 'Array[Enum[a], 2]', merging({ strategy: 'deep', knockout_prefix: '**' }), [['**a'], []], [['*a']]],
  ['a unique merge', 'Array[Integer, 2]', merging('unique'), [1, [1], [[1], 2]], ['a', ['a']]],
  ['Sensitive', 'Sensitive[String]', { 'm::p': { convert_to: 'Sensitive' } }, ['a'], [1]],
  ['another conversion', 'Array[String]', { 'm::p': { convert_to: ['Array', true] } }, ['a'], []],
  ['a type that is not found', 'Missing::Type', {}, ['a', 1], []],
])('allows for %s', async (_, type, options, good, bad) => {
  const accepts = await validatorOf(await withParameter(type, options))
  expect(good.filter((value) => !accepts({ 'm::p': value }))).toEqual([])
  expect(bad.filter((value) => accepts({ 'm::p': value }))).toEqual([])
})

test.each([
  ['Integer $p = 1', true],
  ['Integer $p', false],
])('judges undef for %s as a compile does', async (parameter, isFine) => {
  const files = { 'modules/m/manifests/init.pp': `class m (${parameter}) {}`, 'data/high.yaml': 'm::p: ~' }
  const environment = await withParameter('Any', {}, files)
  const compiles = await environment.compile({ code: 'include m' }).then(Boolean, () => false)
  expect([compiles, (await validatorOf(environment))({ 'm::p': null })]).toEqual([isFine, isFine])
})

test('takes keys that no class reads, and checks lookup_options', async () => {
  const accepts = await validatorOf(await withParameter('String'))
  const options = (entry) => ({ lookup_options: { a: entry } })
  const good = [
    null,
    { 'm::other': 1, users: {} },
    options({ merge: 'deep' }),
    options({ merge: { strategy: 'hash' } }),
  ]
  const bad = [[], { lookup_options: [] }, options('deep'), options({ merge: 'depe' }), options({ merge: {} })]
  expect([good.filter((data) => !accepts(data)), bad.filter(accepts)]).toEqual([[], []])
})

test('has descriptions and defaults, and the keys that lookup() reads', async () => {
  const environment = await environmentOf({
    'manifests/site.pp': "lookup('classes.base').include",
    'modules/m/manifests/init.pp':
      '# @param a The a.\nclass m (Hash $a = {x => [-1]}, $b = 1, $c = 2, $d = $facts[a]) { lookup("m::a") }',
    'modules/m/hiera.yaml': 'version: 5\nhierarchy: [{name: all, paths: ["%{facts.os}.yaml", common.yaml]}]',
    'modules/m/data/common.yaml': 'm::b: 10',
    'modules/m/data/Debian.yaml': 'm::c: 20',
  })
  const { properties } = await environment.hieraSchema()
  expect(properties).toMatchObject({
    'm::a': { description: 'The a.\n\nType: Hash\nDefault: {x => [-1]}', default: { x: [-1] } },
    'm::b': { default: 10 },
    'm::c': { description: 'Default in data/Debian.yaml: 20\nDefault: 2', default: 2 },
    classes: { description: 'Read by lookup() in the site manifest.' },
  })
  expect(properties['m::d']).toEqual({ description: 'Default: $facts[a]' })
})

test('covers only the modules that are named', async () => {
  const environment = await withParameter('String', {}, { 'modules/other/manifests/init.pp': 'class other ($q) {}' })
  const { properties } = await environment.hieraSchema({ modules: ['other'] })
  expect(Object.keys(properties)).toEqual(['other::q', 'lookup_options'])
  expect(await failureOf(environment.hieraSchema({ modules: ['othre'] }))).toMatchObject({
    hint: "Did you mean 'other'?",
  })
})

test('warns of files that it cannot read, and covers the rest', async () => {
  const logs = []
  const files = {
    'manifests/site.pp': 'node {',
    'modules/m/manifests/init.pp': 'class m ($p) {}',
    'data/common.yaml': 'a: [',
  }
  const environment = await environmentOf(
    { ...files, 'hiera.yaml': 'version: 5' },
    { logger: (record) => logs.push(record) },
  )
  expect((await environment.hieraSchema()).properties).toHaveProperty(['m::p'])
  expect(logs.map(({ level, code }) => `${level} ${code}`)).toEqual(['warning SYNTAX', 'warning BAD_DATA'])
})

test("the example repo's data files pass", async () => {
  const accepts = await validatorOf(await openEnvironment({ directory: CONTROL_REPO }))
  const files = readdirSync(CONTROL_REPO, { recursive: true }).filter((path) => /\bdata\/.*\.yaml$/.test(path))
  expect(files.length).toBeGreaterThan(3)
  expect(files.filter((path) => !accepts(parse(readFileSync(join(CONTROL_REPO, path), 'utf8'))))).toEqual([])
  expect(accepts({ 'nginx::workers': 0 })).toBe(false)
})
