import { join } from 'node:path'
import { CompileError, checkOptions, compilerOptionsShape, existingPath, isPresent } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import * as z from 'zod/mini'
import { createFile } from './create-file.ts'
import { type Proposal, type ProposalOptions, propose } from './propose.ts'
import { type CiService, likelyService } from './workflow.ts'

const CONFIG_FILE = 'pupcat.yaml'

export interface InitOptions extends ProposalOptions {
  /** The repository. The default is the current folder. */
  readonly directory?: string | undefined
  /** Writes nothing, and so works where there is a `pupcat.yaml` already. */
  readonly dryRun?: boolean | undefined
}

export interface InitResult extends Proposal {
  /** Where the file is, or would be. */
  readonly path: string
  /** The one to offer `writeWorkflow` for. */
  readonly service: CiService
}

/** Finds a repository's nodes and what keeps them from compiling, and writes its first `pupcat.yaml`. */
export async function initRepository(options: InitOptions = {}): Promise<InitResult> {
  try {
    checkInitOptions(options)
    const root = existingPath('The folder', options.directory) ?? process.cwd()
    const path = join(root, CONFIG_FILE)
    const taken = (): PuppetError =>
      new PuppetError('BAD_CONFIG', `${path} exists already, and init replaces no file`, {
        hint: 'To see what it would write today, give --dry-run.',
      })
    if (!options.dryRun && isPresent(path)) throw taken()
    const proposal = await propose(root, options)
    if (!options.dryRun && !createFile(root, CONFIG_FILE, proposal.config)) throw taken()
    return { ...proposal, path, service: likelyService(root) }
  } catch (error) {
    throw CompileError.from(error)
  }
}

function checkInitOptions(options: InitOptions): void {
  const { directory, name, compat, cacheDirectory } = compilerOptionsShape()
  const schema = z.strictObject({
    ...{ directory, name, compat, cacheDirectory },
    dryRun: z.optional(z.boolean()),
    systems: z.optional(z.array(z.string().check(z.minLength(1))).check(z.minLength(1))),
    onProgress: z.optional(z.custom((value) => typeof value === 'function', 'must be a function')),
    signal: z.optional(z.instanceof(AbortSignal, { error: 'must be an AbortSignal' })),
  })
  checkOptions(schema, options, 'initRepository()')
}
