import { environmentOf, failureOf } from '@pupcat/harness'
import { expect, test } from 'vitest'

const withStubs = (stubs, files = {}) =>
  environmentOf({ 'pupcat.yaml': JSON.stringify({ version: 1, stubs }), ...files })

test('a stub returns one of its arguments', async () => {
  const environment = await withStubs({ cached: { returns_argument: 2 } })
  expect(await environment.evaluate('cached(name, [1, 2])')).toEqual([1, 2])
  expect((await failureOf(environment.evaluate('cached(name)'))).message).toContain('but this call has 1')
})

test('a dummy fits its type', async () => {
  const types = [
    'String',
    'String[40, 40]',
    'String[1, 3]',
    'Integer[-5, -1]',
    'Float[0.25, 0.5]',
    'Boolean',
    'Enum[on, off]',
    'Pattern[/\\A[A-Z]{3}-\\d+\\z/]',
    'Optional[Integer]',
    'Sensitive[String[20]]',
    'Array[M::Address, 2]',
    'Hash[Integer, Tuple[Binary, Numeric]]',
    'Struct[{ user => String, Optional[port] => Integer, tree => M::Tree }]',
    'Variant[Undef, Array[Data]]',
  ]
  const environment = await withStubs(
    { make: { calls: types.map((type) => ({ args: [type], returns_dummy: type })) } },
    {
      'modules/m/types/address.pp': 'type M::Address = Pattern[/\\A\\d+(\\.\\d+){3}\\z/]',
      'modules/m/types/tree.pp': 'type M::Tree = Hash[String, M::Tree]',
    },
  )
  for (const type of types) {
    const code = `$made = make($text) [$made =~ ${type}, $made != undef]`
    expect([type, await environment.evaluate(code, { variables: { text: type } })]).toEqual([type, [true, true]])
  }
})

test('a type that does not parse is blamed on its stub', async () => {
  const environment = await withStubs({ make: { returns_dummy: 'String[' } })
  expect((await failureOf(environment.evaluate('make()'))).message).toMatch(/^The stub of make\(\) has 'String\[' as/)
})

test('a dummy depends on the function and its arguments alone', async () => {
  const stubs = { secret: { returns_dummy: 'String' }, never: { returns_dummy: 'Callable' } }
  const [one, other] = [await withStubs(stubs), await withStubs(stubs)]
  const [a, b] = await one.evaluate('[secret(a), secret(b)]')
  expect(a).toMatch(/^dummy-[\da-f]{8}$/)
  expect(a).not.toBe(b)
  expect(await other.evaluate('secret(b)', { node: 'other' })).toBe(b)
  expect((await failureOf(one.evaluate('never()'))).message).toContain('cannot make up a value of the type Callable')
})

test('a stub replaces only some calls, and leaves the sandbox to the rest', async () => {
  const environment = await withStubs(
    {
      file: { calls: [{ args_like: ['/srv/private/*'], returns: 'stubbed' }], passthrough: true },
      generate: { passthrough: true },
    },
    { 'modules/m/files/a': 'real' },
  )
  expect(await environment.evaluate("[file('/srv/private/a/b'), file('m/a')]")).toEqual(['stubbed', 'real'])
  expect(await failureOf(environment.evaluate("generate('/bin/true')"))).toMatchObject({ code: 'NOT_ALLOWED' })
})

test("a stub of Hiera's backend finds only some keys", async () => {
  const environment = await withStubs(
    { vault: { calls: [{ args_like: ['secret::*'], returns: 'hidden' }], not_found: true } },
    {
      'hiera.yaml': 'version: 5\nhierarchy: [{ name: a, lookup_key: vault }, { name: b, path: common.yaml }]',
      'data/common.yaml': 'plain: shown',
    },
  )
  expect(await environment.evaluate("[lookup('secret::a'), lookup(plain)]")).toEqual(['hidden', 'shown'])
  expect((await failureOf(environment.evaluate('vault(1)'))).message).toContain("this call is not Hiera's")
})

test.each([
  [{ returns: 1, returns_dummy: 'String' }, /may have only one of/],
  [{ returns_argument: 0 }, /must be at least 1/],
  [{ calls: [{ returns: 1 }] }, /needs either 'args' or 'args_like'/],
])('the stub %j is refused', async (stub, message) => {
  expect((await failureOf(withStubs({ f: stub }))).message).toMatch(message)
})
