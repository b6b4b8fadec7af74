import { DIFF_FORMATS, formatDiff, mergeReports } from '@pupcat/api'
import { factsOf, repositoryOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { diffOf, diffOfCode, effectsOf, fileResource, fleetDiff } from './support.ts'

const sentence = ({ verb, resource, note }) => [verb, resource, note].filter(Boolean).join(' ')
const deedsOf = (report) =>
  effectsOf(report).flatMap(({ actions, refreshes }) => [...actions, ...refreshes].map(sentence))
/** What happens when each `OLD|NEW` in angle brackets goes from the one to the other. */
const sides = (code) => [1, 2].map((side) => code.replace(/<<(.*?)\|(.*?)>>/gs, `$${side}`))
const deeds = async (code) => deedsOf(await diffOfCode(...sides(code)))

const FILE = "file { '/f': content => '<<a|b>>' }"
const SERVICE = "service { 's': ensure => running }"
const RELOAD = "exec { '/bin/reload': refreshonly => true }"
const RESTART = 'restarts Service[s]'
const RUN = 'runs Exec[/bin/reload]'

test('restarts lead a report, and what is no longer managed ends it', async () => {
  const execs = [1, 2, 3, 4, 5, 6, 7].map((n) => `exec { '/bin/${n}': refreshonly => true, subscribe => File['/f'] }`)
  const code = `<<file { '/gone': }|>> file { '/quiet': owner => <<a|b>> } ${FILE} ${execs.join(' ')}
    Exec['/bin/7'] ~> ${SERVICE}`
  const text = formatDiff(await diffOfCode(...sides(code)))
  expect(text.match(/^[-+~] \S+\]|^! +restarts/gm)).toEqual([
    '~ File[/f]',
    '!   restarts',
    '~ File[/quiet]',
    '- File[/gone]',
  ])
})

test.each([
  ["content => 'a', ensure => <<file|present>>, mode => '<<644|0644>>'", true],
  ["content => <<'a'|Sensitive('a')>>", true],
  ["source => '/a', ensure => <<present|file>>", true],
  ["mode => '<<644|0640>>'", false],
  ["mode => '<<644|0644>>', owner => <<a|b>>", false],
])('whether an agent takes both sides of %s for the same: %s', async (parameters, isSame) => {
  const [{ remark = '' }] = effectsOf(await diffOfCode(...sides(`file { '/f': ${parameters} }`)))
  expect(remark.includes('the same to the agent')).toBe(isSame)
})

test.each([
  ["file { f: path => '<</a|/b>>' }", 'File[/a] is no longer managed, not removed'],
  ['package { p: name => <<a|b>> }', 'Package[a] is no longer managed, not removed'],
  ['package { p: name => <<a|b>>; q: name => <<b|a>> }', undefined],
  ["file { '/f': content => <<a|b>>, replace => false }", 'replace is off, so a file that exists keeps its text'],
])('%s has the remark: %s', async (code, remark) => {
  expect(effectsOf(await diffOfCode(...sides(code)))[0].remark).toBe(remark)
})

test("a file's old path is removed if its folder is purged", async () => {
  const code = "file { '/d': ensure => directory, recurse => true, purge => true; f: path => '/d/<<a|b>>' }"
  expect(await deeds(code)).toEqual(['removes File[/d/a] because File[/d] purges it'])
})

describe('what a change refreshes', () => {
  test.each([
    ['an arrow', `${FILE} ~> ${SERVICE}`, [RESTART]],
    [
      'subscribe, by another name',
      `file { 'x': path => '/f', mode => '<<0644|0600>>' } service { 's': ensure => true, subscribe => File['/f'] }`,
      [RESTART],
    ],
    ['mere order', `${FILE} -> ${SERVICE}`, []],
    ['a chain', `${FILE} ~> ${RELOAD} ~> ${SERVICE}`, [RUN, RESTART]],
    ['a chain that a file ends', `${FILE} ~> file { '/g': } ~> ${SERVICE}`, []],
    ['a chain through a package', `${FILE} ~> package { 'p': } ~> ${SERVICE}`, [RESTART]],
    ['a chain through a stopped service', `${FILE} ~> service { 't': ensure => stopped } ~> ${RELOAD}`, [RUN]],
    ['a chain that noop ends', `${FILE} ~> exec { '/bin/x': noop => true } ~> ${SERVICE}`, []],
    ['a noop change', `file { '/f': content => '<<a|b>>', noop => true } ~> ${SERVICE}`, []],
    [
      'classes',
      `class a { ${FILE} } class b { define d { ${SERVICE} } b::d { 'x': } } include a, b Class[a] ~> Class[b]`,
      [RESTART],
    ],
    ['contain', `class a { ${FILE} } class o { contain a } include o Class[o] ~> ${SERVICE}`, [RESTART]],
    [
      'include, which does not contain',
      `class a { ${FILE} } class o { include a } include o Class[o] ~> ${SERVICE}`,
      [],
    ],
    [
      'a class with nothing that responds',
      `class a { file { '/g': } } include a ${FILE} ~> Class[a] ~> ${SERVICE}`,
      [],
    ],
    ['an empty class', `class a {} include a ${FILE} ~> Class[a] ~> ${SERVICE}`, []],
    [
      'a class with something that responds',
      `class a { ${RELOAD} } include a ${FILE} ~> Class[a] ~> ${SERVICE}`,
      [RUN, RESTART],
    ],
    ['a sibling in the class', `class a { ${FILE} ${SERVICE} } include a`, []],
    ['a cycle', `${FILE} ~> ${SERVICE} ~> ${RELOAD} ~> Service[s]`, [RESTART, RUN]],
    ['a service with no ensure', `${FILE} ~> service { 's': }`, [`${RESTART} if it is running`]],
    ['a service that is started', `${FILE} ~> service { 's': ensure => <<stopped|running>> }`, ['starts Service[s]']],
    [
      'checks',
      `${FILE} ~> exec { '/bin/x': creates => '/x', refresh => '/bin/y' }`,
      ['runs Exec[/bin/x] with its refresh command, if its creates allows'],
    ],
    [
      'a mount',
      `${FILE} ~> mount { '/m': ensure => mounted } ~> mount { 's': ensure => mounted, fstype => swap }`,
      ['remounts Mount[/m]'],
    ],
    [
      "a mount's own change",
      "mount { '/m': ensure => present, options => '<<ro|rw>>' }",
      ['remounts Mount[/m] if it is mounted'],
    ],
    [
      'a package',
      `${FILE} ~> package { 'p': reinstall_on_refresh => true }`,
      ['reinstalls Package[p] if its provider can'],
    ],
  ])('%s', async (_, code, expected) => expect(await deeds(code)).toEqual(expected))

  test.each([
    ["file { '/f': ensure => file, <<|owner => 'u'>> }", [RESTART]],
    ["file { '/f': ensure => file, <<owner => 'u'|>> }", []],
    ["file { '/f': mode => '<<644|0644>>', backup => <<true|false>> }", []],
    ["file { '/f': content => '<<a|b>>', replace => false }", []],
    ["file { '/f': content => <<'a'|Sensitive('a')>> }", []],
    ["file { '/f': content => Sensitive('<<a|b>>') }", [RESTART]],
    ["file { '/f': content => '<<a|b>>', ensure => absent }", []],
    ["file { '/f': ensure => <<file|absent>> }", ['removes File[/f]', RESTART]],
    ["file { '<<x|y>>': path => '/f', content => 'a' }", []],
    ["package { 'p': ensure => <<absent|present>> }", ['installs Package[p]', RESTART]],
    ["package { 'p': ensure => <<installed|'2.0'>> }", ['updates Package[p]', RESTART]],
    ["package { 'p': ensure => <<'2.0'|installed>> }", []],
    ["package { 'p': ensure => <<present|purged>> }", ['removes Package[p]', RESTART]],
    ["service { 't': ensure => <<true|running>>, hasstatus => <<true|false>> }", []],
    ["service { 't': ensure => <<running|stopped>> }", ['stops Service[t]', RESTART]],
    ["exec { 'e': command => '/bin/<<a|b>>' }", ['runs Exec[e]', RESTART]],
    ["exec { 'e': command => '/bin/<<a|b>>', refreshonly => true }", []],
    ["exec { 'e': command => '/bin/<<a|b>>', creates => '/x' }", []],
    ["exec { 'e': command => '/bin/a', creates => '/<<x|y>>' }", ['runs Exec[e] if its creates allows', RESTART]],
  ])('%s', async (code, expected) => expect(await deeds(`${code} ~> ${SERVICE}`)).toEqual(expected))

  test("a module's type responds if it has a refresh method", async () => {
    const type = (name, body) => ({
      [`modules/m/lib/puppet/type/${name}.rb`]: `Puppet::Type.newtype(:${name}) do\n  newparam(:name)\n${body}\nend\n`,
    })
    const [before, after] = sides(
      `${FILE} ~> [deaf { 'd': }, hearing { 'h': }] Hearing[h] ~> ${RELOAD} Deaf[d] ~> ${SERVICE}`,
    )
    const files = {
      ...factsOf('a'),
      ...type('deaf', ''),
      ...type('hearing', '  def refresh\n  end'),
      'manifests/site.pp': before,
    }
    expect(deedsOf(await diffOf(repositoryOf(files, { 'manifests/site.pp': after })))).toEqual([
      'refreshes Hearing[h]',
      RUN,
    ])
  })
})

describe('a resource that leaves the catalog', () => {
  const folder = (more = '') =>
    `file { '/d': ensure => directory, recurse => true, purge => true, ${more} } ~> ${SERVICE}`
  const PURGED = 'removes File[/d/e/f] because File[/d] purges it'

  test.each([
    ['', []],
    [folder(), [PURGED, RESTART]],
    [folder("ignore => 'f*'"), []],
    [folder('recurselimit => 1'), []],
    [`${folder()} file { '/d/e': ensure => directory }`, []],
    ["file { '/d': ensure => absent, force => true }", [PURGED]],
  ])('beside %j', async (code, expected) => {
    const report = await diffOfCode(`${code} file { '/d/e/f': ensure => file }`, code)
    expect(deedsOf(report)).toEqual(expected)
    expect(formatDiff(report).includes('- File[/d/e/f]: no longer managed, not removed')).toBe(expected.length === 0)
  })

  test('is said to be gone already if the old catalog removed it', async () => {
    const report = await diffOfCode("file { '/a': ensure => absent; '/b': ensure => file }", '')
    expect(effectsOf(report).map(({ remark }) => remark)).toEqual(['it was absent already', undefined])
  })

  test('a purge of its type removes it, unless it is a system user', async () => {
    const code = "resources { 'user': purge => true } <<user { 'u': uid => 2000; 'daemon': uid => 2 }|>>"
    expect(await deeds(code)).toEqual(['removes User[u] because Resources[user] purges it'])
  })

  test.each([
    ["file { '/d': ensure => directory, recurse => true, purge => <<false|true>> }", ['File[/d/*]']],
    ["file { '/d': ensure => directory, recurse => <<remote|true>>, purge => true }", ['File[/d/*]']],
    ["file { '/d': ensure => directory, purge => <<false|true>> }", []],
    ["file { '/d': ensure => directory, recurse => true, purge => true, mode => '<<0755|0700>>' }", []],
    ["<<|resources { 'user': purge => true }>>", ['User[*]']],
    ["<<|resources { 'user': purge => true, noop => true }>>", []],
  ])('a purge that is turned on is a removal: %s', async (code, covered) => {
    expect(await deeds(code)).toEqual(covered.map((ref) => `removes ${ref} that the catalog does not manage`))
  })
})

describe("a file in a folder's source", () => {
  const reportOf = (parameters, text, beside = '') => {
    const folder = `file { '/d': ensure => directory, source => 'puppet:///modules/m/d/', ${parameters} }`
    const files = { 'modules/m/files/d/kept': '', 'modules/m/files/d/e/f': 'old' }
    const site = { ...factsOf('a'), ...files, 'manifests/site.pp': `${folder} ~> ${SERVICE} ${beside}` }
    return diffOf(repositoryOf(site, { 'modules/m/files/d/e/f': text }))
  }

  test('is removed once it is deleted, if the folder purges', async () => {
    const report = await reportOf('recurse => true, purge => true', null)
    expect(deedsOf(report)).toEqual(['removes File[/d/e/f] because File[/d] purges it', RESTART])
    expect(formatDiff(report)).toContain('1 removal on 1 node: File[/d/e/f]')
  })

  test.each(['recurse => true', 'recurse => remote, purge => true'])('stays under %s', async (parameters) => {
    const report = await reportOf(parameters, null)
    expect(deedsOf(report)).toEqual([])
    expect(formatDiff(report)).toContain('(no longer managed, not removed: /d/e/f)')
  })

  test.each([
    ['recurse => true', '', [RESTART]],
    ["recurse => true, ignore => 'e'", '', []],
    ['recurse => true, recurselimit => 1', '', []],
    ['recurse => true', "file { '/d/e/f': content => 'own' }", []],
    ['recurse => true', "file { '/d/e': ensure => directory }", []],
  ])('refreshes only if it is copied: %s %s', async (parameters, beside, expected) => {
    expect(deedsOf(await reportOf(parameters, 'new', beside))).toEqual(expected)
  })
})

describe('nodes with no effect', () => {
  test.each([
    ['a parameter that nothing uses', 'class a($p = <<1|2>>) {} include a'],
    ['a resource that moves to another class', "class <<a|b>> { file { '/f': } } include <<a|b>>"],
    ['a define that holds nothing', "define d {} <<|d { 'x': }>>"],
  ])('%s', async (_, code) => {
    const report = await diffOfCode(...sides(code))
    expect(report.nodes[0]).toMatchObject({ status: 'changed', effects: [] })
    expect(formatDiff(report)).toMatch(/1 node changed with no effect: localhost\n.*1 changed \(1 with no effect\)/s)
    expect((await diffOfCode(...sides(code), { effectsOnly: true })).summary).toEqual({ unchanged: 1 })
  })
})

describe('over a fleet', () => {
  const resources = (node, isNew) => {
    const own = { type: 'Class', title: 'App', parameters: { port: isNew } }
    if (node === 'idle') return [own]
    const notify = 'Service[app]'
    return [
      own,
      { ...fileResource('/a', { mode: isNew, notify }), tags: ['app'] },
      fileResource('/b', { mode: isNew, notify }),
      { type: 'Service', title: 'app', parameters: { ensure: node === 'standby' ? 'stopped' : 'running' } },
      { type: 'Package', title: 'old', parameters: { ensure: isNew ? 'absent' : 'present' } },
      ...(isNew ? [] : [{ type: 'Cron', title: 'job' }]),
    ]
  }
  const NODES = ['idle', 'standby', 'web1', 'web2']

  test('the summary counts each restart once a node, and classes fold under what they cause', async () => {
    const report = await fleetDiff(NODES, resources)
    const [top, ...blocks] = formatDiff(report).split('\n\n')
    expect(top.split('\n').slice(1)).toEqual([
      '2 restarts on 2 nodes: Service[app]',
      '3 package changes on 3 nodes: removes Package[old]',
      '3 removals on 3 nodes: Package[old]',
      '3 resources no longer managed on 3 nodes: Cron[job]',
    ])
    expect(blocks[1]).toContain(
      'web1, web2\n~ File[/a]  (site.pp:1)\n!   restarts Service[app]\n    via: Class[App] (port: false → true)\n',
    )
    expect(blocks[2]).toMatch(/^1 node changed: standby\n[^!]*$/)
    expect(blocks[3]).toMatch(/^1 node changed with no effect: idle\n~ Class\[App\]/)
    for (const format of ['markdown', 'html'] as const)
      expect(formatDiff(report, { format })).toMatch(/2 restarts on 2 nodes.*File\[\/a\].*no effect/s)
  })

  test('shards merge to the report of one run', async () => {
    const run = (options) => diffOf(folder, { effectsOnly: true, ...options })
    const [before, after] = sides(
      `class a($p = <<1|2>>) { if $trusted['certname'] == 'c' { ${FILE} ~> ${SERVICE} } } include a`,
    )
    const folder = repositoryOf(
      { ...factsOf('a', 'b', 'c'), 'manifests/site.pp': before },
      { 'manifests/site.pp': after },
    )
    const [whole, ...shards] = await Promise.all(
      [undefined, 1, 2, 3].map((index) => run({ shard: index && { index, count: 3 } })),
    )
    expect(whole.summary).toEqual({ changed: 1, unchanged: 2 })
    for (const format of DIFF_FORMATS)
      expect(formatDiff(mergeReports(shards), { format })).toBe(formatDiff(whole, { format }))
    expect(() => mergeReports([{ ...whole, effects: {} }])).toThrow(/lacks an effect/)
  })

  test('a report without effects prints its changes, and claims nothing more', async () => {
    const { effects, ...report } = await fleetDiff(NODES, resources)
    const text = formatDiff({ ...report, nodes: report.nodes.map(({ effects, ...node }) => node) })
    expect(text).toContain('4 nodes changed: idle, standby, web1, web2\n~ Class[App]')
    expect(text).not.toMatch(/restart|effect/)
  })
})
