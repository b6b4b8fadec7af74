import { diffCatalogs, openEnvironment, parseCatalog } from '@pupcat/api'
import { expect, test } from 'vitest'

const CODE = `
  class c($secret = Sensitive('hunter22')) {
    file { '/a/': mode => undef, content => $secret, require => [[Notify['n']]] }
  }
  include c
  @notify { 'virtual': }
  @@notify { 'exported': }
  notify { 'n': message => [1.0, 9007199254740993, { '80' => Sensitive(1), 2 => /x/ }, Binary('/w=='), default] }
  notify { 'd': message => Deferred('f', [SemVer('1.2.3'), Integer[1, 2], { '__ptype' => 'Sensitive' }]) }
  Notify['d'] -> Notify['n']`

/** A kind holds functions of its own, which are never equal. */
const comparable = (view) => ({
  ...view,
  resources: view.resources.map((resource) => ({ ...resource, resourceKind: resource.resourceKind.info })),
})

test('a compiled catalog is the same as its JSON read again', async () => {
  const compiled = await (await openEnvironment()).compile({ code: CODE })
  const stored = parseCatalog(compiled.serialize())
  expect(comparable(compiled.view)).toStrictEqual(comparable(stored.view))
  expect(compiled.resources).toStrictEqual(stored.resources)
  expect(compiled.resource('Notify[n]').parameters.message).toHaveLength(5)
  expect((await diffCatalogs(compiled, stored, { tags: true })).nodes[0].status).toBe('unchanged')
})
