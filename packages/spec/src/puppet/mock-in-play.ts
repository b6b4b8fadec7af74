import type { Files } from '@pupcat/loader'

/** A method that the spec has mocked, and that Ruby in the compiler may have called unmocked. */
export interface MockInPlay {
  readonly method: string
  /** The functions that name it, themselves or perhaps through a library, each with its file. */
  readonly functions: readonly (readonly [name: string, path: string])[]
}

const FUNCTION_FILE = /\/lib\/puppet\/(?:parser\/)?functions\/(.+)\.rb$/

/** `read` are the paths that a compile read. A resource type's Ruby does not count, since only an agent runs it. */
export function findMockInPlay(
  mocked: readonly string[],
  read: readonly string[],
  files: Files,
): MockInPlay | undefined {
  const sources = read
    .filter((path) => /\.e?rb$/.test(path) && !path.includes('/lib/puppet/type/'))
    .map((path) => ({ path, text: files.text(path) ?? '', name: FUNCTION_FILE.exec(path)?.[1]?.replaceAll('/', '::') }))
    .filter(({ text }) => text !== '')
  const method = mocked.find((name) => sources.some(({ text }) => names(text, name)))
  if (method === undefined) return undefined
  const isSuspect = (text: string): boolean => text.includes('PuppetX') || mocked.some((name) => names(text, name))
  const functions = sources.flatMap(({ path, text, name }) => (name && isSuspect(text) ? [[name, path] as const] : []))
  return { method, functions }
}

/** An operator cannot be searched for. */
function names(source: string, method: string): boolean {
  const word = /^\w+/.exec(method)?.[0]
  return word === undefined || (source.includes(method) && new RegExp(`\\b${word}\\b`).test(source))
}
