import type { NodeRequest } from '@pupcat/evaluator'
import { PHash } from '@pupcat/types'
import { type Filter, searchOf } from '../exported/search.ts'
import type { QueryClient } from './blocking-client.ts'
import { queryError } from './reply.ts'

/** Lets the collectors of `node` search PuppetDB, with the query that Puppet sends. */
export function exportsInPuppetDb(client: QueryClient, node: string): NodeRequest['exported'] {
  return (type, query) => {
    const { filter } = searchOf(type, query)
    const tests = [
      ['=', 'type', type],
      ['=', 'exported', true],
      ['not', ['=', 'certname', node]],
    ].map((test) => JSON.stringify(test))
    if (filter) tests.push(filterJson(filter))
    return client.query(`["from","resources",["and",${tests.join()}]]`).map((row) => {
      const [title, exporter, parameters] = [
        row.get('title'),
        row.get('certname'),
        row.get('parameters') ?? new PHash(),
      ]
      if (typeof title === 'string' && typeof exporter === 'string' && parameters instanceof PHash) {
        return { type, title, parameters, node: exporter }
      }
      throw queryError(client.connection, 'a row is not a resource')
    })
  }
}

function filterJson(filter: Filter): string {
  switch (filter.test) {
    case 'and':
    case 'or':
      return `["${filter.test}",${filterJson(filter.left)},${filterJson(filter.right)}]`
    case 'not':
      return `["not",${filterJson(filter.filter)}]`
    case 'parameter':
      return `["=",["parameter",${JSON.stringify(filter.name)}],${filter.json}]`
    default:
      return JSON.stringify(['=', filter.test, filter.text])
  }
}
