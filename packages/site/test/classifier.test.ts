import { chmodSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { openEnvironment } from '@pupcat/api'
import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { factsOf, noticesOf } from './support.ts'

const SITE = {
  'manifests/site.pp': `class ntp($server = 'pool') { notice("ntp \${server}") } class web { notice('web') }
    notice("\${environment} \${getvar(zone)}")`,
  'facts/www1.json': '{"zone": "fact"}',
}

const classified = async (answers, options = { node: 'www1' }) =>
  (await environmentOf(SITE, { enc: scratchFolder(answers) })).compile(options)

describe('a folder of answers', () => {
  test.each([
    ['classes: [web, ntp]', ['production fact', 'web', 'ntp pool']],
    ['classes: { web: , ntp: { server: a } }', ['production fact', 'ntp a', 'web']],
    ['---\n:classes:\n  web: {}\n:parameters:\n  zone: enc', ['production enc', 'web']],
    ['{"classes": null, "parameters": null, "name": "ignored"}', ['production fact']],
    ['environment: staging', ['staging fact']],
  ])('%j', async (answer, notices) => {
    expect(noticesOf(await classified({ 'www1.yaml': answer, 'default.yaml': 'classes: [nope]' }))).toEqual(notices)
  })

  test('default.yaml serves the nodes that have none', async () => {
    expect((await classified({ 'default.yaml': 'classes: [web]' })).classes).toContain('web')
  })

  test.each([
    ['- web', 1, 'expected a hash'],
    ['parameters: {}\nclasses: web', 2, "'classes' must be a list or a hash"],
    ['classes:\n  web:\n  ntp: [a]', 3, 'parameters of the class ntp'],
    ['classes: [1]', 1, 'must be a string'],
    ['parameters: [hunter2]', 1, "'parameters' must be a hash"],
    ['environment: ../up', 1, "'environment' must be a name"],
  ])('%j is an error at its line', async (answer, line, text) => {
    const error = await failureOf(classified({ 'www1.yaml': answer }))
    expect(error).toMatchObject({ code: 'EXTERNAL', place: { line }, message: expect.stringContaining(text) })
    expect(error.format()).not.toMatch('hunter2')
  })

  test('a node with no answer fails, but code that is no node does not ask', async () => {
    expect((await failureOf(classified({}))).message).toMatch('has no answer for www1')
    expect((await classified({}, { node: 'www1', class: 'a', code: 'class a {}' })).classes).toContain('a')
  })

  test("a caller's variables win", async () => {
    const catalog = await classified(
      { 'www1.yaml': 'parameters: { zone: enc }' },
      { node: 'www1', variables: { zone: 'own' } },
    )
    expect(noticesOf(catalog)).toEqual(['production own'])
  })

  test('in the repository, it cannot lead outside', async () => {
    const folder = scratchFolder({ 'repo/manifests/site.pp': '', 'repo/enc/.keep': '', secret: 'parameters: {}' })
    symlinkSync(join(folder, 'secret'), join(folder, 'repo/enc/www1.yaml'))
    const environment = await openEnvironment({ directory: join(folder, 'repo'), enc: join(folder, 'repo/enc') })
    expect((await failureOf(environment.compile({ node: 'www1' }))).code).toBe('NOT_ALLOWED')
  })
})

test("each node gets its environment's code, and exports cross environments", async () => {
  const directory = scratchFolder({
    'environments/production/manifests/site.pp': 'Notify <<| |>>',
    'environments/staging/manifests/site.pp': '@@notify { "from ${server_facts[environment]}": }',
    'enc/a.yaml': '{}',
    'enc/b.yaml': 'environment: staging',
    'enc/c.yaml': 'environment: gone',
    ...factsOf('a', 'b', 'c'),
  })
  const environment = await openEnvironment({ directory, enc: join(directory, 'enc'), collectExported: true })
  const seen = {}
  for await (const { node, catalog, error } of environment.compileAll()) {
    seen[node] = error?.code ?? [catalog.environment, catalog.resources.at(-1).title]
  }
  expect(seen).toEqual({ a: ['production', 'from staging'], b: ['staging', 'main'], c: 'UNKNOWN_ENVIRONMENT' })
})

describe('a program', () => {
  function programOf(script, mode = 0o755) {
    const path = join(scratchFolder({ 'my enc': `#!/bin/sh\n${script}` }), 'my enc')
    chmodSync(path, mode)
    return path
  }

  test('gets the name as it is, with no shell, and once', async () => {
    const enc = programOf('echo run >>"$0.log"; echo "parameters: { zone: \'$# $1\' }"')
    const environment = await environmentOf(SITE, { enc })
    const node = { node: 'a; echo $(b)', facts: {} }
    await environment.compile(node)
    expect(noticesOf(await environment.compile(node))).toEqual(['production 1 a; echo $(b)'])
    expect(readFileSync(`${enc}.log`, 'utf8')).toBe('run\n')
  })

  test("may have arguments, as in Puppet's external_nodes", async () => {
    const script = join(scratchFolder({ enc: 'echo "parameters: { zone: $1 $2 }"' }), 'enc')
    const environment = await environmentOf(SITE, { enc: `sh ${script} first` })
    expect(noticesOf(await environment.compile({ node: 'www1' }))).toEqual(['production first www1'])
  })

  test.each([
    ['echo "no such host" >&2; exit 3', {}, /exited with status 3.*no such host/s],
    ['true', {}, /printed nothing/],
    ['exec sleep 60', { encTimeout: 0.05 }, /no answer in 0.05 s.*--enc-timeout/s],
    ['exec yes', { limits: { fileBytes: 1000 } }, /more than 1000 bytes/],
    ['echo "classes: web"', {}, /Could not load external node results for www1/],
  ])('%j fails the node', async (script, options, text) => {
    const environment = await environmentOf(SITE, { enc: programOf(script), ...options })
    const error = await failureOf(environment.compile({ node: 'www1' }))
    expect([error.code, error.format()]).toEqual(['EXTERNAL', expect.stringMatching(text)])
  })

  test('must exist, be executable, and get no option for a name', async () => {
    expect((await failureOf(environmentOf(SITE, { enc: join(scratchFolder(), 'none') }))).message).toMatch('not exist')
    const environment = await environmentOf(SITE, { enc: programOf('', 0o644) })
    expect((await failureOf(environment.compile({ node: 'www1' }))).hint).toMatch('executable')
    expect((await failureOf(environment.compile({ node: '--help' }))).message).toMatch('for an option')
  })
})
