/** Workers append records to files in a folder, whose path the plugin provides under this key. */
export const RECORDS_KEY = 'pupcat:records'

/** One line of such a file: what a test file did that it had not done before. */
export interface TestRecord {
  readonly test: string
  readonly reads: readonly string[]
  readonly reached: readonly (readonly [file: string, point: string])[]
}

/** Identifies a part of a manifest within its file. */
export function pointKey(kind: string, at: number, branch: number): string {
  return `${kind} ${at} ${branch}`
}

declare module 'vitest' {
  interface ProvidedContext {
    [RECORDS_KEY]?: string
  }
}
