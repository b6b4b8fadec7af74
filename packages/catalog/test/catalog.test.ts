import {
  Catalog,
  Collection,
  Collector,
  Container,
  coreResourceType,
  Overrides,
  Parameter,
  PendingArrow,
  type Query,
  Resource,
  ResourceKind,
  referenceTo,
  serializeCatalog,
} from '@pupcat/catalog'
import { DEFAULT_LIMITS, Place, Source } from '@pupcat/diagnostics'
import { Sensitive } from '@pupcat/types'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { matches } from '../src/collectors/query.ts'

const place = new Place(new Source('/site.pp', ''), 0)
const kindOf = (type: string) => new ResourceKind(type, coreResourceType(type))
const parametersOf = (values, source?) =>
  Object.entries(values).map(([name, value]) => new Parameter(name, value, 'declaration', source, place))

function world() {
  const catalog = new Catalog('node', 'production', DEFAULT_LIMITS)
  const source = { name: '' }
  const main = new Resource(kindOf('class'), 'main', 'unknown', [], undefined, source, undefined)
  const container = new Container(main, source, undefined)
  const overrides = new Overrides(catalog, { strictly() {}, hasParameterDefault: () => false })
  const declare = (type: string, title: string, values = {}) => {
    const resource = new Resource(
      kindOf(type),
      title,
      'compilable_type',
      parametersOf(values),
      container,
      source,
      place,
    )
    catalog.add(resource)
    return resource
  }
  const written = () => JSON.parse(serializeCatalog(catalog, { version: 1, uuid: 'u' })).resources
  return { catalog, container, overrides, declare, written }
}

describe('identity', () => {
  test.each([
    ['file', ['/a', {}], ['/a/', {}]],
    ['file', ['x', { path: '/a' }], ['/a', {}]],
    ['notify', ['x', { alias: ['y'] }], ['y', {}]],
    ['package', ['a', { name: 'p', provider: 'gem' }], ['b', { name: 'p', provider: 'gem' }]],
  ])('%s: %j and %j are one resource', (type, first, second) => {
    const { declare } = world()
    declare(type, ...first)
    expect(() => declare(type, ...second)).toThrow(/already declared/)
  })

  test.each([
    ['package', { name: 'p', provider: 'gem' }, { name: 'p', provider: 'pip' }],
    ['package', { name: 'p', command: '/a' }, { name: 'p', command: '/b' }],
    ['exec', { command: 'same' }, { command: 'same' }],
  ])('%s: %j and %j are two', (type, first, second) => {
    const { declare, written } = world()
    declare(type, 'a', first)
    declare(type, 'b', second)
    expect(written()).toHaveLength(2)
  })
})

test('the JSON drops undef and a namevar that repeats the title, and lists sensitive parameters', () => {
  const { declare, written } = world()
  declare('file', '/a', {
    path: '/a',
    owner: null,
    content: new Sensitive('s'),
    require: [[referenceTo('file', '/b')], null],
  })
  declare('file', '/b/')
  declare('file', '/c').virtual = true
  expect(written().map(({ parameters, sensitive_parameters }) => [parameters, sensitive_parameters])).toEqual([
    [{ content: 's', require: ['File[/b]'] }, ['content']],
    [{ path: '/b' }, undefined],
  ])
})

test('a resource keeps the tags that its container had when it took them', () => {
  const { container, declare } = world()
  container.resource.addTag('Early::One')
  const resource = declare('notify', 'Some Title', { tag: ['own'] })
  resource.inheritTags()
  container.resource.addTag('late')
  expect(resource.tagList().sort()).toEqual(['class', 'early', 'early::one', 'notify', 'one', 'own'])
  expect(resource.isTagged('late')).toBe(true)
  expect(() => resource.addTag('not valid')).toThrow("Invalid tag 'not valid'")
})

test('only a subclass replaces a value, and +> appends', () => {
  const { container, overrides, declare } = world()
  const resource = declare('notify', 'a', { message: 'one' })
  const child = { name: 'child' }
  const parameters = [new Parameter('message', ['two'], 'override', child, place, true)]
  expect(() => overrides.apply(resource, { parameters, source: child, place })).toThrow('Only subclasses')
  overrides.noteInheritance(child, container.source)
  overrides.apply(resource, { parameters, source: child, place })
  expect(resource.get('message')).toEqual(['one', 'two'])
})

test('an arrow lands on its source, and remembers its place', () => {
  const { catalog, declare } = world()
  const [a, b] = [declare('notify', 'a'), declare('notify', 'b')]
  catalog.relationships.push(new PendingArrow(a.reference, b.reference, 'notify', place))
  catalog.relationships[0].apply(catalog)
  expect(a.get('notify').map(String)).toEqual(['Notify[b]'])
  expect(catalog.arrows()).toEqual([{ source: a, target: b, attribute: 'notify', place }])
})

test('indexed collectors find what a scan finds', () => {
  const word = fc.constantFrom('a', 'A', 'b', 'c')
  const simple = fc.oneof(
    word.map((tag): Query => ({ test: 'tagged', tags: [tag.toLowerCase()] })),
    fc.record({ test: fc.constantFrom('==', '==', '!='), attribute: fc.constant('message'), value: word }),
  )
  const query = fc.oneof(simple, fc.record({ test: fc.constantFrom('and', 'or'), left: simple, right: simple }))
  const attributes = fc.record({ tag: word, message: fc.oneof(word, fc.array(word), fc.integer()) })
  const property = fc.property(
    fc.array(attributes, { minLength: 20 }),
    fc.array(query, { minLength: 60 }),
    (all, queries) => {
      const { catalog, container, overrides, declare } = world()
      const resources = all.map((values, index) => declare('notify', `n${index}`, values))
      const collection = new Collection(catalog, overrides, undefined)
      const collectors = queries.map((one) => new Collector(kindOf('notify'), false, one, undefined, container, place))
      for (const collector of collectors) collection.add(collector)
      collection.run()
      const titles = (found) => [...found].map(({ title }) => title)
      expect(collectors.map(({ collected }) => titles(collected))).toEqual(
        queries.map((one) => titles(resources.filter((resource) => matches(one, resource)))),
      )
    },
  )
  fc.assert(property, { seed: 1, numRuns: 20 })
})

test('over many passes, collectors find all that has matched at any of them', () => {
  const word = fc.constantFrom('a', 'b', 'c')
  const simple = fc.oneof(
    word.map((tag): Query => ({ test: 'tagged', tags: [tag] })),
    fc.record({ test: fc.constantFrom('==', '!='), attribute: fc.constant('message'), value: word }),
    fc.record({ test: fc.constantFrom('==', '!='), attribute: fc.constant('title'), value: fc.constant('n3') }),
    fc.constant({ test: 'all' }),
  )
  const query = fc.oneof(simple, fc.record({ test: fc.constantFrom('and', 'or'), left: simple, right: simple }))
  const kinds = fc.constantFrom('declare', 'declare', 'pass', 'pass', 'tag', 'override', 'put', 'remove', 'container')
  const steps = fc.array(fc.tuple(kinds, word, fc.nat()), { minLength: 30, maxLength: 80 })
  const property = fc.property(steps, fc.array(query, { minLength: 5 }), (taken, queries) => {
    const { catalog, container, overrides, declare } = world()
    catalog.add(container.resource)
    const collection = new Collection(catalog, overrides, undefined)
    const collectors = queries.map((one) => new Collector(kindOf('notify'), false, one, undefined, container, place))
    for (const collector of collectors) collection.add(collector)
    const expected = queries.map(() => new Set())
    for (const [number, [kind, text, pick]] of taken.entries()) {
      const resources = catalog.ofType('Notify')
      const one = resources[pick % resources.length]
      if (kind === 'declare') declare('notify', `n${number}`, { tag: text, message: text })
      if (kind === 'tag') one?.addTag(text)
      if (kind === 'override') one?.put('tag', text)
      if (kind === 'put') one?.put('message', text)
      if (kind === 'remove' && one) catalog.remove(one)
      if (kind === 'container' && pick % 4 === 0) container.resource.addTag(text)
      if (kind !== 'pass') continue
      collection.run()
      for (const [at, asked] of queries.entries())
        for (const resource of resources) if (matches(asked, resource)) expected[at].add(resource.title)
      expect(collectors.map(({ collected }) => [...collected].map(({ title }) => title))).toEqual(
        expected.map((titles) => [...titles]),
      )
    }
  })
  fc.assert(property, { seed: 2, numRuns: 150 })
})

test("a catalog's tags are those of its classes and resources, with their segments", () => {
  const names = fc.uniqueArray(fc.constantFrom('a', 'b', 'a::b'))
  const property = fc.property(names, names, (classes, tags) => {
    const { catalog, declare } = world()
    for (const name of classes) catalog.addClass(name)
    catalog.tags.sets.push(declare('notify', '/n', { tag: tags }).tags)
    const text = serializeCatalog(catalog, { version: 1, uuid: 'u' })
    const spelled = (all) => all.flatMap((name) => [name, ...name.split('::')])
    const expected = [...new Set([...spelled(classes), 'notify', ...spelled(tags)])]
    expect(JSON.parse(text)).toMatchObject({ classes, tags: expected })
  })
  fc.assert(property, { seed: 3, numRuns: 300 })
})
