import { describe, expect, test } from 'vitest'
import { errorOf, layoutAt, plant } from './support.ts'

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [`env/${name}`, '']))
const metadata = (...dependencies: string[]) =>
  JSON.stringify({
    source: '',
    author: 'a',
    version: '1.0.0',
    license: 'MIT',
    dependencies: dependencies.map((name) => ({ name })),
  })

describe('environment.conf', () => {
  test.each([
    ['', ['env/modules', 'base']],
    ['modulepath = site:$basemodulepath', ['env/site', 'base']],
    ['\uFEFF# note\r\nmodulepath = "./a/*" \r\nmodulepath = ignored\r\n', ['env/a/one', 'env/a/two']],
    ['modulepath = ${environment}', ['env/production']],
    ['[agent]\nmodulepath = ignored', ['env/modules', 'base']],
  ])('%j gives the module path %j', (text, expected) => {
    const root = plant({ 'env/environment.conf': text, ...empty('a/one/x', 'a/two/x') })
    expect(layoutAt(root, { baseModulePath: [`${root}/base`] }).modulePath).toEqual(
      expected.map((path) => `${root}/${path}`),
    )
  })

  test.each([
    ['\nmodulepath site', 'Could not match line'],
    ['\nmodulepath = $nosuch', 'Could not find value for $nosuch'],
  ])('%j is refused at its line', (text, message) => {
    const error = errorOf(() => layoutAt(plant({ 'env/environment.conf': text })))
    expect([error.message, error.place?.line]).toEqual([expect.stringContaining(message), 2])
  })
})

describe('modules', () => {
  test('the first of a name wins, and only folders with a valid name count', () => {
    const root = plant({
      ...empty('modules/a/x', 'modules/Bad/x', 'modules/x-y/x', 'modules/file'),
      'base/a/x': '',
      'base/b/x': '',
    })
    const modules = layoutAt(root, { baseModulePath: [`${root}/base`] }).modules()
    expect(modules.map(({ directory }) => directory)).toEqual([`${root}/env/modules/a`, `${root}/base/b`])
  })

  test.each([
    ['{"name": "a-m"}', 'warning', "has no 'source'"],
    ['{"name": ', 'error', 'does not parse'],
    ['{"name": ', 'warning', undefined],
    ['', 'error', undefined],
  ] as const)('with the metadata %j and strict=%s, the problem is %j', (text, strict, problem) => {
    const layout = layoutAt(plant({ 'env/modules/m/metadata.json': text }), { strict })
    expect(layout.module('m') === undefined).toBe(problem !== undefined)
    expect(layout.moduleProblem('m::sub')?.message).toEqual(problem && expect.stringContaining(problem))
  })
})

describe('autoloading', () => {
  test('a class is sought in init.pp, and then from its own file upwards', () => {
    const root = plant(empty(...['init', 'a', 'a/b/c'].map((stem) => `modules/m/manifests/${stem}.pp`)))
    const found = layoutAt(root).manifestCandidates('::M::A::B::C')
    expect(found).toEqual(['init', 'a/b/c', 'a'].map((stem) => `${root}/env/modules/m/manifests/${stem}.pp`))
  })

  test('a name never becomes a path', () => {
    const layout = layoutAt(plant(empty('modules/m/manifests/x', 'modules/m/other.pp')))
    expect(layout.manifestCandidates('m::../other')).toEqual([])
  })

  test('an unqualified function comes from the caller, its dependencies, or else the first module', () => {
    const owners = ['a', 'b', 'c'].map((name) => `modules/${name}/lib/puppet/functions/f.rb`)
    const layout = layoutAt(plant({ ...empty(...owners), 'env/modules/user/metadata.json': metadata('acme-c') }))
    expect([undefined, 'b', 'user'].map((caller) => layout.findFunction('f', caller)?.module)).toEqual(['a', 'b', 'c'])
  })

  test.each([
    ['M::Port', 'puppet', 'm::port'],
    ['M::Set::Member', 'typeset', 'm::set'],
    ['M::Other', 'typeset', 'm'],
    ['M::Native', 'ruby', 'm::native'],
    ['Loose', 'ruby', 'loose'],
  ])('the data type %s is in a %s file for %s', (wanted, kind, name) => {
    const files = [
      'types/port.pp',
      'types/set.pp',
      'types/init_typeset.pp',
      'lib/puppet/datatypes/m/native.rb',
      'lib/puppet/datatypes/loose.rb',
    ]
    expect(layoutAt(plant(empty(...files.map((file) => `modules/m/${file}`)))).findDataType(wanted)).toMatchObject({
      kind,
      name,
    })
  })

  test('a generated stub wins over a Ruby type, and a module over the vendor folder', () => {
    const types = ['a', 'b'].map((name) => `modules/m/lib/puppet/type/${name}.rb`)
    const root = plant({
      ...empty('.resource_types/a.pp', ...types),
      'vendor/v/lib/puppet/type/b.rb': '',
      'vendor/v/lib/puppet/type/c.rb': '',
    })
    const layout = layoutAt(root, { vendorModuleDirectory: `${root}/vendor` })
    expect(['a', 'b', 'c'].map((name) => layout.findResourceType(name)?.path.slice(root.length))).toEqual([
      '/env/.resource_types/a.pp',
      '/env/modules/m/lib/puppet/type/b.rb',
      '/vendor/v/lib/puppet/type/c.rb',
    ])
  })

  test('suggestions come from the module that a misspelt name is nearest to', () => {
    const layout = layoutAt(
      plant(
        empty(
          'modules/apache/manifests/init.pp',
          'modules/apache/manifests/mod/ssl.pp',
          'modules/ntp/manifests/init.pp',
        ),
      ),
    )
    expect(layout.knownNames('class', 'apahce::mod::ssl')).toEqual(['apache', 'apache::mod::ssl'])
  })
})

test.each([
  [Buffer.from('\uFEFFnotice(1)'), 'Illegal UTF-8 Byte Order mark', 1],
  [Buffer.from('\uFEFFnotice(1)', 'utf16le'), 'Illegal UTF-16 Byte Order mark', 1],
  [Buffer.from('\n# caf\xe9', 'latin1'), 'invalid byte sequence', 2],
])('a manifest in another encoding is refused (%#)', (bytes, message, line) => {
  const root = plant({ 'env/site.pp': bytes })
  const error = errorOf(() => layoutAt(root).manifest(`${root}/env/site.pp`))
  expect([error.code, error.message, error.place?.line]).toEqual(['ENCODING', expect.stringContaining(message), line])
})
