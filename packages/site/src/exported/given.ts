import { flatten } from '@pupcat/catalog'
import type { ValueContext } from '@pupcat/compiler'
import { toPuppetHash } from '@pupcat/compiler'
import type { NodeRequest } from '@pupcat/evaluator'
import { stringify } from '@pupcat/types'
import type { ExportedResource } from '../nodes/options.ts'
import { passes, searchOf } from './search.ts'

/** Lets collectors search the resources that a caller lists. Each has the tags that its declaration would give it. */
export function givenExports(resources: readonly ExportedResource[], context: ValueContext): NodeRequest['exported'] {
  return (type, query) => {
    const { filter } = searchOf(type, query)
    return resources
      .filter((resource) => resource.type.toLowerCase() === type.toLowerCase())
      .map(({ title, parameters: given = {}, tags = [], node = 'exporter' }) => {
        const parameters = toPuppetHash(given, context)
        const names = [type, title, ...tags, ...flatten(parameters.get('tag') ?? []).map((tag) => stringify(tag))]
        const all = names.map((name) => name.toLowerCase()).flatMap((name) => [name, ...name.split('::')])
        return { type, title, parameters, tags: all, node }
      })
      .filter((resource) => passes(filter, resource))
  }
}
