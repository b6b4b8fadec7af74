import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { jsonLines, pupcat, scratchFolder, startPupcat } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'

const factsFor = (names) => Object.fromEntries(names.map((name) => [`facts/${name}.json`, '{}']))
const filesIn = (cwd, out = 'out') => readdirSync(join(cwd, out)).sort()
const errorsIn = (stderr) => jsonLines(stderr).filter((log) => log.level === 'err')

describe.each(['1', '2'])('--all --jobs %s', (jobs) => {
  const all = ['compile', '--all', '--out', 'out', '--jobs', jobs]

  test('writes what compiles, removes what no longer does, and groups failures by cause', async () => {
    const cwd = scratchFolder({
      'manifests/site.pp': `if $clientcert =~ /^bad/ { fail("no role for \${clientcert}") }\nnotify { $clientcert: }`,
      ...factsFor(['bad1', 'bad2', 'good1', 'good2']),
      'facts/broken.json': '{ "a": ',
      'facts/README.md': 'not a node',
      'out/bad1.json': 'stale',
    })
    const { status, stdout, stderr } = await pupcat(all, { cwd })
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
    expect(filesIn(cwd)).toEqual(['good1.json', 'good2.json'])
    expect(JSON.parse(readFileSync(join(cwd, 'out/good2.json'), 'utf8')).resources.at(-1).title).toBe('good2')
    expect(stderr).toMatch(/2 nodes failed: bad1, bad2\nerror\[FAIL\].*1 node failed: broken\n.*broken\.json:1/s)
    expect(stderr).toMatch(/Compiled 2 of 5 nodes in [\d.]+ s(; \d reused)?; 3 failed, from 2 causes\n$/)
  })

  test('says at its end how many nodes needed CRuby, and for what', async () => {
    const cwd = scratchFolder({
      'manifests/site.pp': "notice(template('m/t.erb'))",
      'modules/m/templates/t.erb': "<%= RubyVM.class if @clientcert != 'plain' %>",
      ...factsFor(['a', 'b', 'plain']),
    })
    const { stderr } = await pupcat(all, { cwd })
    expect(stderr).toMatch(/2 nodes needed CRuby.*\n {2}template .*t\.erb \(2 nodes\): it uses the constant RubyVM/)
  })

  test('names the node in each JSON line', async () => {
    const cwd = scratchFolder({ 'manifests/site.pp': 'notice("I am ${clientcert}")', ...factsFor(['a', 'b']) })
    const { stderr } = await pupcat([...all, '--log-format', 'json'], { cwd })
    const notices = jsonLines(stderr).filter((log) => log.level === 'notice')
    expect(notices.map(({ node, msg }) => `${node}: ${msg}`).sort()).toEqual(['a: I am a', 'b: I am b'])
  })

  test.each([
    ['a Puppet loop', 'Integer[1, 1000000000000].each |$i| { }'],
    ['a Ruby loop', "inline_template('<% loop { } %>')"],
    // V8 runs this pattern. Our backtracker has a cap on steps, which a fast machine reaches before the clock.
    ['backtracking', `$x = '${'a'.repeat(60)}!' =~ /^(a+)+$/`],
  ])('stops %s at the time limit, and goes on', async (_, runaway) => {
    const cwd = scratchFolder({ 'manifests/site.pp': `if $clientcert == b { ${runaway} }`, ...factsFor([...'abcd']) })
    const { stderr } = await pupcat([...all, '--limit', 'seconds=2', '--log-format', 'json'], { cwd })
    expect(errorsIn(stderr)).toMatchObject([{ node: 'b', code: 'LIMIT', hint: expect.stringContaining('seconds=') }])
    expect(filesIn(cwd)).toEqual(['a.json', 'c.json', 'd.json'])
  })

  test('a node that runs out of memory fails alone', async () => {
    const runaway = '$list = Array(Integer[1, 10000])\n$all = Integer[1, 1000000].map |$i| { $list + [$i] }'
    const site = `if $clientcert == b { ${runaway} }\nInteger[1, 2000].each |$i| { notify { String($i): } }`
    const cwd = scratchFolder({ 'manifests/site.pp': site, ...factsFor([...'abcde']) })
    const { stderr } = await pupcat([...all, '--limit', 'memory=200', '--log-format', 'json'], { cwd })
    expect(errorsIn(stderr)).toMatchObject([{ node: 'b', code: 'LIMIT', hint: expect.stringContaining('memory=') }])
    expect(filesIn(cwd)).toEqual(['a.json', 'c.json', 'd.json', 'e.json'])
  })

  test('a catalog that cannot be written fails its node only', async () => {
    const cwd = scratchFolder({ 'manifests/site.pp': '', ...factsFor(['a', 'b']) })
    mkdirSync(join(cwd, 'out/a.json'), { recursive: true })
    const { stderr } = await pupcat([...all, '--log-format', 'json'], { cwd })
    expect(errorsIn(stderr)).toMatchObject([{ node: 'a', code: 'EXTERNAL' }])
    expect(filesIn(cwd)).toEqual(['a.json', 'b.json'])
  })

  test('a catalog that fails halfway through its JSON leaves no file', async () => {
    const site = `Integer[1, 500].each |$i| { notify { "n\${i}": } }
      if $clientcert == a { notify { last: message => $facts['huge'] } }`
    const files = { 'manifests/site.pp': site, 'facts/a.yaml': 'huge: .inf', ...factsFor(['b']), 'out/a.json': 'stale' }
    const cwd = scratchFolder(files)
    const { stderr } = await pupcat([...all, '--log-format', 'json'], { cwd })
    expect(errorsIn(stderr)).toMatchObject([{ node: 'a', msg: expect.stringContaining('not allowed in JSON') }])
    expect(filesIn(cwd)).toEqual(['b.json'])
  })

  test('an interrupted run leaves only whole catalogs', async () => {
    const names = Array.from({ length: 400 }, (_, at) => `n${at}`)
    const site = 'notice(started)\nInteger[1, 3000].each |$i| { notify { "n${i}": } }'
    const cwd = scratchFolder({ 'manifests/site.pp': site, ...factsFor(names) })
    const { child, finished } = startPupcat(all, { cwd })
    await once(child.stderr, 'data')
    child.kill('SIGINT')
    expect((await finished).status).toBe(130)
    expect(filesIn(cwd).length).toBeGreaterThan(0)
    for (const file of filesIn(cwd)) {
      expect(JSON.parse(readFileSync(join(cwd, 'out', file), 'utf8'))).toMatchObject({ name: file.slice(0, -5) })
    }
  })
})

// These need the build: vitest reads a re-exported name through a getter that swallows a stack overflow.
describe.each(['auto', 'cruby'])('--ruby %s', (engine) => {
  test.each([
    ['recursion', 'def down(n) = down(n + 1); down(0)'],
    ['recursion through blocks', 'def down(n) = [n].map { down(n + 1) }; down(0)'],
  ])('stops %s, and then goes on with the next node', async (_, code) => {
    const site = `if $clientcert == a { inline_template('<% ${code} %>') }
      notify { n: message => inline_template('<%= [1].pack("C").size %>') }`
    const cwd = scratchFolder({ 'manifests/site.pp': site, ...factsFor(['a', 'b']) })
    const flags = ['--all', '--out', 'out', '--jobs', '1', '--ruby', engine, '--log-format', 'json']
    const { stderr } = await pupcat(['compile', ...flags], { cwd })
    expect(errorsIn(stderr)).toMatchObject([{ node: 'a', code: 'LIMIT' }])
    const { resources } = JSON.parse(readFileSync(join(cwd, 'out/b.json'), 'utf8'))
    expect(resources.at(-1).parameters).toEqual({ message: '1' })
  })
})

test('shards are even, and together hold each node once', async () => {
  const cwd = scratchFolder({ 'manifests/site.pp': '', ...factsFor([...'abcde']) })
  for (const index of [1, 2])
    await pupcat(['compile', '--all', '--shard', `${index}/2`, '--out', `out${index}`], { cwd })
  expect([filesIn(cwd, 'out1'), filesIn(cwd, 'out2')]).toEqual([
    ['a.json', 'c.json', 'e.json'],
    ['b.json', 'd.json'],
  ])
})
