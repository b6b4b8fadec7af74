import { setImmediate } from 'node:timers/promises'
import { getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { environmentOf, type Files, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'

const NODES = 24
const MEGABYTE = 2 ** 20

async function usedMegabytes() {
  setFlagsFromString('--expose-gc')
  await setImmediate()
  runInNewContext('gc')()
  return getHeapStatistics().used_heap_size / MEGABYTE
}

const forEachNode = (make: (number: number) => [string, string]) =>
  Object.fromEntries(Array.from({ length: NODES }, (_, number) => make(number)))

/** Each node is the first to meet something that the environment then keeps. */
const SITES: Record<string, Files> = {
  'a type alias': {
    'manifests/site.pp': 'assert_type(Type("M::T${facts[number]}"), 1)',
    ...forEachNode((number) => [`modules/m/types/t${number}.pp`, `type M::T${number} = Integer`]),
  },
  'a resource type': {
    'manifests/site.pp': 'create_resources("t${facts[number]}", { a => {} })',
    ...forEachNode((number) => [
      `modules/m/lib/puppet/type/t${number}.rb`,
      `Puppet::Type.newtype(:t${number}) { newparam(:name) }`,
    ]),
  },
  'a title that is a fact': { 'manifests/site.pp': 'notify { $facts[fqdn]: }' },
}

const FACTS = {
  json: (number: number) => JSON.stringify({ number, fqdn: `node${number}.example.com`, bulk: 'x'.repeat(MEGABYTE) }),
  yaml: (number: number) => `number: ${number}\nfqdn: node${number}.example.com\nbulk: ${'x'.repeat(MEGABYTE)}\n`,
}

test.each([
  ['a type alias', 'json'],
  ['a resource type', 'json'],
  ['a title that is a fact', 'json'],
  ['a title that is a fact', 'yaml'],
] as const)('an environment does not keep the node that first used %s, with %s facts', async (site, format) => {
  const environment = await environmentOf(SITES[site], { cacheDirectory: null })
  const facts = scratchFolder(forEachNode((number) => [`${number}.${format}`, FACTS[format](number)]))
  const compile = (number: number) => environment.compile({ node: `n${number}`, facts: `${facts}/${number}.${format}` })
  await compile(0)
  const before = await usedMegabytes()
  for (let number = 1; number < NODES; number++) await compile(number)
  const after = await usedMegabytes()
  // This keeps the environment itself from being collected.
  await compile(0)
  expect(after - before).toBeLessThan(NODES / 4)
})

test('a catalog that is kept does not keep its compilation', async () => {
  const manifest = 'notify { $facts[fqdn]: message => $facts[number] }'
  const environment = await environmentOf({ 'manifests/site.pp': manifest }, { cacheDirectory: null })
  const facts = scratchFolder(forEachNode((number) => [`${number}.json`, FACTS.json(number)]))
  const compile = (number: number) => environment.compile({ node: `n${number}`, facts: `${facts}/${number}.json` })
  const catalogs = [await compile(0)]
  const before = await usedMegabytes()
  for (let number = 1; number < NODES; number++) catalogs.push(await compile(number))
  expect((await usedMegabytes()) - before).toBeLessThan(NODES / 4)
  expect(catalogs.at(-1).resource('Notify', `node${NODES - 1}.example.com`)).toBeDefined()
})
