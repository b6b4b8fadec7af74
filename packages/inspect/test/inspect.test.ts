import { join } from 'node:path'
import { dumpSyntax, renderGraph } from '@pupcat/api'
import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'

const node = { node: 'www1', facts: {} }

const SITE = {
  'manifests/site.pp': 'node default {\n  include role\n}',
  'hiera.yaml': 'version: 5\nhierarchy: [{ name: common, path: common.yaml }]',
  'data/common.yaml': 'other: 1\nmotd::owner: admin\n',
  'modules/role/manifests/init.pp': [
    'class role {',
    "  File { group => 'staff' }",
    '  contain motd',
    "  File <| title == '/etc/motd' |> { mode => '0600', tag +> 'late' }",
    '  service { ssh: }',
    "  File['/etc/motd'] ~> Service[ssh]",
    '  file { "/etc": }',
    '  @notify { unused: }',
    '}',
  ].join('\n'),
  'modules/motd/manifests/init.pp': [
    "class motd($owner = 'root', $text = 'hello') {",
    "  @file { '/etc/motd':",
    '    owner   => $owner,',
    "    mode    => '0644',",
    "    tag     => 'early',",
    "    content => Sensitive('hunter2'),",
    '  }',
    '}',
  ].join('\n'),
}

const cite = (place) => `${place.file.split('/').at(-3)}:${place.line}`
const told = (origins) =>
  origins.map(({ kind, places, adds, via }) =>
    [
      adds ? '+' : '',
      kind,
      ...places.map((place) => place.line),
      ...(via ? [`$${via.parameter}:`, ...told(via.origins)] : []),
    ]
      .join(' ')
      .trim(),
  )

describe('explain', () => {
  test('gives the chain of includes and the origin of each value', async () => {
    const explanation = await (await environmentOf(SITE)).explain("File['/etc/motd']", node)
    expect(explanation.chain.map(({ resource, how, place }) => `${resource} ${how} ${place.line}`)).toEqual([
      'File[/etc/motd] declared 2',
      'Class[Motd] included 3',
      'Class[Role] included 2',
      'Node[default] matched 1',
    ])
    expect(cite(explanation.chain[0].realizedAt)).toBe('role:4')
    expect(Object.fromEntries(explanation.parameters.map(({ name, origins }) => [name, told(origins)]))).toEqual({
      owner: ['declaration 3 $owner: hiera 2'],
      mode: ['collector 4', 'declaration 4'],
      tag: ['+ collector 4', 'declaration 5'],
      content: ['declaration 6'],
      group: ['resource default 2'],
      notify: ['+ arrow 6'],
    })
    expect(JSON.stringify(explanation)).not.toContain('hunter2')
  })

  test('takes a class by name, and says when a resource stayed virtual', async () => {
    const environment = await environmentOf(SITE)
    const { parameters } = await environment.explain('motd', node)
    expect(parameters.map(({ value, origins }) => [value, ...told(origins)])).toEqual([
      ["'admin'", 'hiera 2'],
      ["'hello'", 'parameter default 1'],
    ])
    expect(parameters[0].origins[0].places[0].file).toMatch(/data\/common\.yaml$/)
    expect((await environment.explain('notify[unused]', node)).inCatalog).toBe(false)
  })

  test('suggests the nearest resource', async () => {
    const error = await failureOf((await environmentOf(SITE)).explain('File[/etc/mtod]', node))
    expect(error).toMatchObject({ code: 'UNKNOWN_RESOURCE', hint: "Did you mean 'File[/etc/motd]'?" })
  })
})

describe('graph', () => {
  const edges = (graph) => graph.edges.map(({ from, kind, to }) => `${from} ${kind} ${to}`).sort()

  test('shows classes by default', async () => {
    expect(edges(await (await environmentOf(SITE)).graph(node))).toEqual([
      'Class[Role] contains Class[Motd]',
      'Node[default] declares Class[Role]',
    ])
  })

  test('cuts around a resource, with autorequires', async () => {
    const environment = await environmentOf(SITE)
    const near = await environment.graph({ ...node, around: 'Service[ssh]' })
    expect(near.vertices).toEqual(['Class[Role]', 'File[/etc/motd]', 'Service[ssh]'])
    expect(edges(await environment.graph({ ...node, around: 'Service[ssh]', depth: 2 }))).toEqual(
      expect.arrayContaining(['File[/etc/motd] notifies Service[ssh]', 'File[/etc] autorequired File[/etc/motd]']),
    )
  })

  test.each([
    ['dot', String.raw`label="Notify[\"\\ <b>&amp;amp; x]"`],
    ['mermaid', 'n0["Notify[#34;#92; #60;b#62;#38;amp#59; x]"]'],
    ['svg', '>Notify[&#34;\\ &#60;b&#62;&#38;amp; x]</text>'],
  ])('a title stays text in %s', async (format, expected) => {
    const code = String.raw`notify { "\"\\ <b>&amp;\nx": } -> notify { '__proto__': }`
    const graph = await (await environmentOf({})).graph({ code, show: 'resources' })
    expect(renderGraph(graph, format)).toContain(expected)
  })

  test('no two boxes of the picture overlap', async () => {
    const svg = renderGraph(await (await environmentOf(SITE)).graph({ ...node, show: 'resources' }), 'svg')
    const boxes = Array.from(svg.matchAll(/<rect x="(.+?)" y="(.+?)" width="(.+?)" height="(.+?)"/g), (match) =>
      match.slice(1).map(Number),
    )
    const overlaps = ([x, y, w, h], [x2, y2, w2, h2]) => x < x2 + w2 && x2 < x + w && y < y2 + h2 && y2 < y + h
    expect(boxes).toHaveLength(6)
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b)))).toEqual([])
  })
})

describe('dumpSyntax', () => {
  test('prints PN and its JSON form', () => {
    expect(dumpSyntax({ code: '$a = 1 + 2' })).toBe('(= (var "a") (+ 1 2))\n')
    expect(JSON.parse(dumpSyntax({ code: '$a', format: 'json' }))).toEqual({ '^': ['var', 'a'] })
  })

  test('reads a file by where it lies', () => {
    const folder = scratchFolder({ 'm/plans/p.pp': 'plan m::p {}', 'm/t.epp': 'text', 'bom.pp': '\ufeff$a = 1' })
    expect(dumpSyntax({ file: join(folder, 'm/plans/p.pp') })).toMatch(/^\(plan /)
    expect(dumpSyntax({ file: join(folder, 'm/t.epp') })).toContain('(render-s "text")')
    expect(() => dumpSyntax({ file: join(folder, 'bom.pp') })).toThrow(/Byte Order mark/i)
    expect(() => dumpSyntax({ file: join(folder, 'none.pp') })).toThrow('does not exist')
  })
})
