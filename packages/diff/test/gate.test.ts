import { isNewlyBroken } from '@pupcat/api'
import { factsOf, repositoryOf } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { diffOf } from './support.ts'

const SITE = 'manifests/site.pp'
const cycle = (a, b) => `notify { [${a}, ${b}]: } Notify[${a}] -> Notify[${b}] -> Notify[${a}]\n`
const declared = (given) => `class x(Integer $a, Integer $b, Integer $c = 0) {} class { x: ${given} }`

async function verdictOf(before, after) {
  const [node] = (await diffOf(repositoryOf({ ...factsOf('a'), ...before }, after), { check: true })).nodes
  return [node.failure, isNewlyBroken(node)]
}

test.each([
  ['a new error', '', 'fail(a)', 'new'],
  ['a new cycle', '', cycle('a', 'b'), 'new'],
  ['another error', 'fail(a)', 'fail(b)', 'different'],
  ['a second cycle', cycle('a', 'b'), cycle('a', 'b') + cycle('c', 'd'), 'different'],
  ['one more missing parameter', declared('a => 1'), declared(''), 'different'],
  ['another fault in place of two', declared("a => '1', b => '2'"), declared("a => 1, b => 2, c => '3'"), 'different'],
])('%s breaks the gate', async (_, before, after, failure) => {
  expect(await verdictOf({ [SITE]: before }, { [SITE]: after })).toEqual([failure, true])
})

test.each([
  ['a repair', 'fail(a)', '', 'repaired'],
  ['an error that moves', 'fail(a)', '\n\nfail(a)', 'old'],
  ['a cycle that moves', cycle('a', 'b'), `\n${cycle('a', 'b')}`, 'old'],
  ['the repair of one cycle of two', cycle('a', 'b') + cycle('c', 'd'), cycle('c', 'd'), 'old'],
  ['one of two missing parameters', declared(''), declared('a => 1'), 'old'],
  ['one of two wrong types', declared("a => '1', b => '2'"), declared("a => 1, b => '2'"), 'old'],
  ['two of three faults', declared("a => '1', b => '2', c => '3'"), declared("a => '1', b => 2, c => '3'"), 'old'],
])('%s passes the gate', async (_, before, after, failure) => {
  expect(await verdictOf({ [SITE]: before }, { [SITE]: after })).toEqual([failure, false])
})

test.each([
  ['pupcat.yaml', 'version: 1\nunknown: 1', 'version: 1'],
  ['hiera.yaml', 'version: 5\nhierarchy: [', 'version: 5'],
  ['environment.conf', 'modulepath site', 'modulepath = site'],
])('the repair of %s passes the gate', async (file, before, after) => {
  const site = { [SITE]: 'notify { lookup(a): }', 'hiera.yaml': 'version: 5', 'data/common.yaml': 'a: text' }
  expect(await verdictOf({ ...site, [file]: before }, { [file]: after })).toEqual(['repaired', false])
})
