import { type Catalog, CompileError, type Environment, type EnvironmentOptions, openEnvironment } from '@pupcat/api'
import { type Files, scratchFolder } from './folders.ts'

/** Opens a control repo that is made of `files`. */
export function environmentOf(files: Files, options: EnvironmentOptions = {}): Promise<Environment> {
  return openEnvironment({ directory: scratchFolder({ 'manifests/site.pp': '', ...files }), ...options })
}

/** The CompileError that `work` must fail with. */
export async function failureOf(work: Promise<unknown>): Promise<CompileError> {
  const error = await work.then(
    () => new Error('Expected a CompileError, but it succeeded'),
    (thrown: unknown) => thrown,
  )
  if (error instanceof CompileError) return error
  throw error
}

/** A catalog's JSON, less what differs from run to run. */
export function unstamped(catalog: Catalog): string {
  return catalog.serialize().replace(/"version":\d+|"catalog_uuid":"[^"]+"/g, '')
}
