import { type Catalog, serializeCatalog } from '@pupcat/catalog'
import type { Compiler, Evaluated, NodeRecord, Outcome, Problem } from '@pupcat/compiler'
import { CompileError, withShownPlaces } from '@pupcat/compiler'
import type { NamedNode, Site } from '@pupcat/site'

export interface CompiledSide {
  readonly catalog: Catalog
  readonly text: string
  readonly compiler: Compiler
  readonly record: NodeRecord
  /** What an agent would refuse in the catalog, if that was checked. Such a catalog can still be compared. */
  readonly refused: Problem | undefined
}

/** A catalog that cannot be written as JSON fails here, as it would in `compile`. */
export function compileSide(side: Site, options: NamedNode): Outcome<CompiledSide> {
  const outcome = side.evaluate({ ...options, check: false }, (result) => ({
    catalog: result.catalog,
    text: serializeCatalog(result.catalog, { version: 0, uuid: '' }),
    compiler: result.compiler,
    record: result.record,
    refused: options.check ? refusal(result) : undefined,
  }))
  if (outcome.value) side.records.attachServed(outcome.value.catalog)
  return outcome
}

function refusal(result: Evaluated): Problem | undefined {
  try {
    result.surroundings.check(result)
    return undefined
  } catch (error) {
    if (!(error instanceof CompileError)) throw error
    return withShownPlaces(error.toJSON(), result.compiler.layout)
  }
}
