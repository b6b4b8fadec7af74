import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pupcat, ROOT, scratchFolder, writeFiles } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { factsOf, mockPuppetDb, TLS } from '../../site/test/support.ts'

const notifies = (json) =>
  JSON.parse(json)
    .resources.filter(({ type }) => type === 'Notify')
    .map(({ title }) => title)

const written = (cwd, node) => notifies(readFileSync(join(cwd, 'out', `${node}.json`), 'utf8'))

test.each([[['--jobs', '2']], [['--shard', '1/4']]])(
  'stubs, classifier and exports work on threads: %j',
  async (flags) => {
    const cwd = scratchFolder({
      'pupcat.yaml': 'version: 1\nstubs: { dns_a: { returns: 10.0.0.1 } }',
      'manifests/site.pp': `define relay() { @@notify { "\${title} \${dns_a($title)}": } }
      class web { @@relay { $trusted[certname]: } } class hub { Relay <<| |>> } class edge { Notify <<| |>> }`,
      'enc/default.yaml': 'classes: [web]',
      'enc/hub.yaml': 'classes: [hub]',
      'enc/edge.yaml': 'classes: [edge]',
      ...factsOf('edge', 'hub', 'web1', 'web2'),
    })
    const { status } = await pupcat(
      ['compile', '--all', '--out', 'out', '--enc', 'enc', '--collect-exported', ...flags],
      { cwd },
    )
    expect([status, written(cwd, 'edge')]).toEqual([0, ['web1 10.0.0.1', 'web2 10.0.0.1']])
  },
)

describe('a change to a web node shows on its load balancer', () => {
  const config = (address) =>
    `version: 1\ncollect_exported: true\npaths: { classifier: enc }\nstubs: { dns_a: { returns: ${address} } }`
  const repository = () =>
    scratchFolder({
      'pupcat.yaml': config('old'),
      'manifests/site.pp': `class web($port) { @@notify { member: message => "\${dns_a()}:\${port}" } }
        class lb { Notify <<| |>> }`,
      'enc/web.yaml': 'classes: { web: { port: 80 } }',
      'enc/lb.yaml': 'classes: [lb]',
      ...factsOf('lb', 'web'),
    })

  test("in a diff, where each side has its commit's stubs and answers", async () => {
    const cwd = repository()
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], { cwd })
    for (const command of ['init -q', 'add .', 'commit -qm first']) git(...command.split(' '))
    writeFiles(cwd, { 'pupcat.yaml': config('new'), 'enc/web.yaml': 'classes: { web: { port: 81 } }' })
    expect(await pupcat(['diff', '--from', 'HEAD', '--shard', '1/2'], { cwd })).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/Notify\[member\].*old:80.*new:81/s),
    })
  })

  test('in a snapshot', async () => {
    const cwd = repository()
    await pupcat(['snapshot', '--update'], { cwd })
    expect(readFileSync(join(cwd, 'snapshots/lb.snap'), 'utf8')).toContain('old:80')
  })
})

test('--extension sets a trusted extension, and --no-config leaves the file unread', async () => {
  const cwd = scratchFolder({ 'pupcat.yaml': 'nonsense' })
  const code = 'notify { $trusted[extensions][pp_role]: }'
  const { stdout } = await pupcat(['compile', '-e', code, '--extension', 'pp_role=web', '--no-config'], { cwd })
  expect(notifies(stdout)).toEqual(['web'])
})

// The compile blocks its own process, so the mock must be in another. That the command ends shows that no handle stays open.
describe('--puppetdb', () => {
  const tls = ['--puppetdb-ca', TLS.caFile, '--puppetdb-cert', TLS.certFile, '--puppetdb-key', TLS.keyFile]

  test('collectors and puppetdb_query ask it, from a worker, and text stays text', async () => {
    const answer = ({ query }) =>
      typeof query === 'string' ? '[{"n":1.0}]' : [{ certname: 'web1', title: 'collected', parameters: {} }]
    const { url, requests } = await mockPuppetDb(answer, { tls: true })
    const site = `notify { String([1, 2].map |$_| { puppetdb_query('nodes { a = "b" }') }): }
      Notify <<| tag == 'Web' and message != '"],["or' |>>`
    const cwd = scratchFolder({ 'manifests/site.pp': site, token: 'T\n', ...factsOf('lb') })
    await pupcat(['compile', '--all', '--out', 'out', '--puppetdb', url, ...tls, '--puppetdb-token-file', 'token'], {
      cwd,
    })
    expect(written(cwd, 'lb')).toEqual(["[[{'n' => 1.0}], [{'n' => 1.0}]]", 'collected'])
    const filter = ['and', ['=', 'tag', 'web'], ['not', ['=', ['parameter', 'message'], '"],["or']]]
    const search = ['and', ['=', 'type', 'Notify'], ['=', 'exported', true], ['not', ['=', 'certname', 'lb']], filter]
    expect(requests).toEqual(
      ['nodes { a = "b" }', ['from', 'resources', search]].map((query) => ({
        method: 'POST',
        path: '/pdb/query/v4',
        token: 'T',
        body: { query },
      })),
    )
  })

  test.each(["puppetdb_query('nodes {}')", 'Notify <<| |>>'])('a node with %s is never skipped', async (site) => {
    const { url, requests } = await mockPuppetDb(() => [])
    const cwd = scratchFolder({ 'manifests/site.pp': site, ...factsOf('lb') })
    for (const count of [1, 2]) {
      expect((await pupcat(['compile', '--all', '--puppetdb', url], { cwd })).status).toBe(0)
      expect(requests).toHaveLength(count)
    }
  })

  test('puppetdb_query checks its argument, and sends nothing', async () => {
    const { url, requests } = await mockPuppetDb(() => [])
    const { stderr } = await pupcat(['compile', '-e', 'puppetdb_query(1)', '--puppetdb', url], { cwd: scratchFolder() })
    expect([stderr, requests]).toEqual([expect.stringMatching(/'puppetdb_query' parameter 'query' expects/), []])
  })

  test('a compile asks again after a 503', async () => {
    const { url, requests } = await mockPuppetDb((_, response) =>
      requests.length > 1 ? [{ n: 1 }] : void response.writeHead(503).end(),
    )
    const args = ['compile', '-e', 'notify { String(puppetdb_query("nodes {}")): }', '--puppetdb', url]
    expect(notifies((await pupcat(args, { cwd: scratchFolder() })).stdout)).toEqual(["[{'n' => 1}]"])
  })

  test('no answer fails the node, at the collector', async () => {
    const { url } = await mockPuppetDb(() => undefined)
    const args = ['compile', '-e', '\nFile <<| |>>', '--puppetdb', url, '--puppetdb-timeout', '0.1']
    expect(await pupcat(args, { cwd: scratchFolder() })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/no answer in time.*<code>:2:/s),
    })
  })

  test('facts pull saves what it can, and fails for the rest', async () => {
    const { url, requests } = await mockPuppetDb(() => ['a', '../b'].map((certname) => ({ certname, facts: {} })))
    const cwd = scratchFolder()
    const { status, stderr } = await pupcat(['facts', 'pull', '--puppetdb', url], {
      cwd,
      env: { PUPCAT_PUPPETDB_TOKEN: 'T' },
    })
    expect([status, readdirSync(join(cwd, 'facts')), requests[0].token]).toEqual([1, ['a.json'], 'T'])
    expect(stderr).toMatch(/not a node name.*Pulled the facts of 1 node/s)
  })

  test.each([[['facts', 'pull']], [['compile', '-e', '1', '--puppetdb-timeout', '1']]])(
    '%j is wrong usage',
    async (args) => {
      expect(await pupcat(args)).toMatchObject({ status: 64, stderr: expect.stringContaining('--puppetdb URL') })
    },
  )
})

describe('secrets', () => {
  const eyaml = join(ROOT, 'packages/hiera/test/eyaml')
  const key = join(eyaml, 'throwaway-key.pem')
  const compile = (code, ...flags) => {
    const cwd = scratchFolder({
      'hiera.yaml': `version: 5
hierarchy:
  - { name: secrets, lookup_key: eyaml_lookup_key, path: secrets.eyaml, options: { pkcs7_private_key: /nowhere/key.pem } }
  - { name: hocon, data_hash: hocon_data, path: common.conf }`,
      'data/secrets.eyaml': readFileSync(join(eyaml, 'secrets.eyaml')),
      'data/common.conf': 'db { user = app }',
    })
    return pupcat(['compile', '-e', code, ...flags], { cwd })
  }
  const code = "notify { [lookup('password'), lookup('db.user')]: }"

  test.each([
    [['--eyaml-key', key], 'pässword'],
    [['--eyaml-placeholders'], expect.stringMatching(/^eyaml-placeholder-\w{16}$/)],
  ])('%j', async (flags, secret) => {
    expect(notifies((await compile(code, ...flags)).stdout)).toEqual([secret, 'app'])
  })

  test('with neither, the error names both', async () => {
    expect((await compile(code)).stderr).toMatch(/--eyaml-key.*--eyaml-placeholders/s)
  })

  test('the code cannot read the key', async () => {
    expect(await compile(`notify { file('${key}'): }`, '--eyaml-key', key)).toMatchObject({ status: 1, stdout: '' })
  })
})
