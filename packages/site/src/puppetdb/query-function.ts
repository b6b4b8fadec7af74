import { dataJson } from '@pupcat/catalog'
import { PuppetError } from '@pupcat/diagnostics'
import type { FunctionStub } from '@pupcat/evaluator'
import { coreTypeFromText, describeSignatureMismatch, Signature } from '@pupcat/types'
import type { QueryClient } from './blocking-client.ts'

/** The function `puppetdb_query`, which takes PQL or an AST query. */
export function queryFunction(client: QueryClient): FunctionStub {
  const type = coreTypeFromText('Variant[String[1], Array[Data, 1]]')
  const signature = new Signature([{ name: 'query', type, optional: false, repeated: false }])
  return (args, block) => {
    if (signature.accepts(args, block)) return client.query(dataJson(args[0] ?? null))
    throw new PuppetError('BAD_ARGUMENTS', describeSignatureMismatch("'puppetdb_query'", [signature], args, block))
  }
}
