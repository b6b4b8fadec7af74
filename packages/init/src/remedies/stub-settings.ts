import { dirname } from 'node:path'
import { PHash, type PType, type Value } from '@pupcat/types'
import type { Draft, Setting } from '../draft/draft.ts'

/** What a stub gives, as its entry in the file has it. */
export function returning(value: Value): PHash {
  return PHash.of({ returns: value })
}

export function returningDummy(type: PType | string): PHash {
  return PHash.of({ returns_dummy: String(type) })
}

/** A stub for the calls whose first argument is like `pattern`, beside those that the draft has. The others are real. */
export function stubOfCalls(draft: Draft, name: string, pattern: string, result: PHash, reason: string): Setting {
  const [known] = draft.under('stubs', name)
  const others = callsOf(known).filter((call) => patternOf(call) !== pattern)
  const calls = [...others, PHash.of({ args_like: [pattern] }).merged(result)]
  const value = PHash.of({ calls, passthrough: true })
  return { keys: ['stubs', name], value, reason: known?.reason ?? reason, isGuess: true }
}

/** The patterns of a stub that replaces only some calls. */
export function patternsOf(stub: Setting): string[] {
  return callsOf(stub).map(patternOf)
}

function callsOf(stub: Setting | undefined): PHash[] {
  const calls = stub?.value instanceof PHash ? stub.value.get('calls') : undefined
  return Array.isArray(calls) ? calls.filter((call) => call instanceof PHash) : []
}

function patternOf(call: PHash): string {
  const args = call.get('args_like')
  return String(Array.isArray(args) ? args[0] : '')
}

/** The pattern for a file that only the server has. Its folder may have one for each node, and each clone has its own `root`. */
export function folderPattern(path: string, root: string): string {
  const pattern = path.startsWith('/') && dirname(path) !== '/' ? `${dirname(path)}/*` : path
  return pattern.startsWith(`${root}/`) ? `*${pattern.slice(root.length)}` : pattern
}
