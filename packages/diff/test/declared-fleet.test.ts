import { diffEnvironment, openEnvironment } from '@pupcat/api'
import { repositoryOf } from '@pupcat/harness'
import { expect, test } from 'vitest'

const role = (name, body = '') => ({ [`modules/role/manifests/${name}.pp`]: `class role::${name} { ${body} }` })
const config = (nodes = '') => ({
  'pupcat.yaml': `version: 1\nmatrix: [{ classes: 'role::*', os: debian-12 }]\nnodes: { ${nodes} }`,
})
const BASE = { 'manifests/site.pp': '', ...role('kept'), ...role('gone') }

async function statuses(files, edits, options = {}, onceover = undefined) {
  const environment = await openEnvironment({ directory: repositoryOf(files, edits), onceover })
  const { nodes } = await diffEnvironment(environment, { from: { ref: 'main' }, jobs: 1, ...options })
  return Object.fromEntries(nodes.map(({ node, status }) => [node.replace(/^role__|_on_.*/g, ''), status]))
}

test('each side has its own fleet, and a new node must compile', async () => {
  const before = { ...BASE, ...config('a: { os: debian-12 }, b: { os: debian-12, classes: [] }') }
  const edits = {
    'modules/role/manifests/gone.pp': null,
    ...role('new'),
    ...role('broken', 'fail(no)'),
    ...config('b: { os: debian-12, classes: [role::kept] }, c: { os: debian-12 }'),
  }
  expect(await statuses(before, edits)).toEqual({
    a: 'removed',
    b: 'changed',
    c: 'added',
    broken: 'failed',
    gone: 'removed',
    kept: 'unchanged',
    new: 'added',
  })
  expect(await statuses(before, edits, { nodes: ['*gone*'] })).toEqual({ gone: 'removed' })
})

test("a commit with no pupcat.yaml has the working tree's, over its own classes", async () => {
  expect(await statuses(BASE, { ...config(), ...role('new'), ...role('kept', 'notify { a: }') })).toEqual({
    gone: 'unchanged',
    kept: 'changed',
    new: 'added',
  })
})

test('an old file that is broken fails the old side alone', async () => {
  const files = { ...BASE, 'pupcat.yaml': 'version: 1\nmatrix: 1' }
  expect(await statuses(files, config())).toEqual({ gone: 'failed', kept: 'failed' })
})

test.each([
  [{ 'spec/pre_conditions/a.pp': 'notify { pre: }' }, 'changed'],
  [{ 'spec/factsets/own.json': '{"a": 2}' }, 'changed'],
  [{ 'spec/onceover.yaml': onceoverWith(2) }, 'changed'],
  [role('gone', 'notify { a: }'), 'unchanged'],
])("each side has its own of onceover's files: %j", async (edits, kept) => {
  const files = {
    ...BASE,
    ...role('kept', 'notify { "${facts[a]} ${mocked()}": }'),
    'spec/factsets/own.json': '{"a": 1}',
    'spec/onceover.yaml': onceoverWith(1),
  }
  expect(await statuses(files, edits, {}, true)).toEqual({ kept })
})

function onceoverWith(mocked) {
  const test_matrix = [{ all_nodes: { classes: 'all_classes', tests: 'spec' } }]
  return JSON.stringify({
    classes: ['role::kept'],
    nodes: ['own'],
    test_matrix,
    functions: { mocked: { returns: mocked } },
  })
}
