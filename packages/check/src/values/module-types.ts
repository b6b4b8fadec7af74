import type { ResourceView } from '@pupcat/catalog'
import { METAPARAMETERS } from '@pupcat/catalog'
import type { PuppetError } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import type { RubyRuntime } from '@pupcat/ruby'
import { PHash } from '@pupcat/types'
import { attributeOf, isDeferredAttribute } from '../attributes.ts'
import { faultError } from '../problem.ts'

/** Judges resources that are all of one module's type, by running that type's own Ruby. */
export function checkWithRuby(
  resources: readonly ResourceView[],
  layout: Layout,
  ruby: RubyRuntime,
  facts: PHash,
): PuppetError[] {
  const name = resources[0]?.resourceKind.info?.name
  const path = name && layout.findRubyLibrary(`puppet/type/${name}`)
  const known = resources.filter(
    (resource) => ![...resource.parameters.keys()].some((key) => isDeferredAttribute(resource, key)),
  )
  if (!name || !path || known.length === 0) return []

  const plain = known.map((resource) => {
    const own = [...resource.parameters.keys()].filter(
      (key) => !METAPARAMETERS.has(key) || resource.resourceKind.info?.attributes.has(key),
    )
    return { title: resource.title, parameters: new PHash(own.map((key) => [key, attributeOf(resource, key) ?? null])) }
  })
  return ruby.validateResources(name, path, plain, facts).flatMap(({ index, attribute, message }) => {
    const resource = known[index]
    return resource ? faultError(resource, { attribute, reason: message }) : []
  })
}
