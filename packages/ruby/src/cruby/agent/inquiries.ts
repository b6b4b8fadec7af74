import { PuppetError } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import { AUTOMATIC_CAUSES, type AutomaticBlock, type GeneratedResource, type OwnRelationships } from '../../agent.ts'
import type { ValidationProblem } from '../../descriptions.ts'
import { asList, asOptionalText, asText, asTexts, malformed } from '../expect.ts'

/** A command of lib/pupcat/commands.rb that gives one result for each of some resources. Results survive JSON. */
export interface Inquiry<Result> {
  readonly command: string
  readonly read: (message: Value) => Result
  /** The result for every resource when the whole command fails. It may throw the error on. */
  readonly recover: (error: unknown) => Result
  /** Whether a result could hold a secret, and so stays off the disk. */
  readonly maySpill: (result: Result) => boolean
}

export type Rejection = Omit<ValidationProblem, 'index'>

export const VALIDATION: Inquiry<Rejection | null> = {
  command: 'check_resources',
  read: (message) => {
    if (message === null) return null
    const [attribute, text] = asList(message)
    return { attribute: asOptionalText(attribute), message: asText(text) }
  },
  recover: (error) => {
    throw error
  },
  maySpill: (rejection) => rejection !== null,
}

export const RELATIONSHIPS: Inquiry<OwnRelationships | null> = {
  command: 'relate_resources',
  read: (message) => {
    if (message === null) return null
    const [blocks, generated, restsOnSecret] = asList(message)
    return {
      blocks: asList(blocks).map(asList).map(readBlock),
      generated: asList(generated).map(asList).map(readGenerated),
      restsOnSecret: restsOnSecret === true,
    }
  },
  // Ruby that the sandbox stops would run on an agent, so that is no fault of the catalog.
  recover: (error) => {
    if (error instanceof PuppetError && error.code !== 'LIMIT') return null
    throw error
  },
  maySpill: (found) => found?.restsOnSecret === true,
}

function readBlock([name, type, refs]: Value[]): AutomaticBlock {
  const cause = AUTOMATIC_CAUSES.find((known) => known === name)
  if (!cause) throw malformed()
  return { cause, type: asText(type), refs: refs === null ? null : asTexts(refs) }
}

function readGenerated([type, title, parameters, comesFirst]: Value[]): GeneratedResource {
  return {
    type: asText(type),
    title: asText(title),
    parameters: asList(parameters)
      .map(asList)
      .map(([name, value]) => [asText(name), Array.isArray(value) ? asTexts(value) : asText(value)]),
    comesFirst: comesFirst === true,
  }
}
