import type { NodeRecord } from '@pupcat/compiler'
import { type Reached, reachedBy } from '@pupcat/evaluator'
import type { Input } from '@pupcat/loader'
import type { List, Lists } from './lists.ts'
import { isAbout, type Questions } from './questions.ts'

/** All of its site that a node came to. It names files, keys and code, and holds no value. */
export interface Reach extends Reached {
  /** Of the environment's files, but for the content of `dataFiles`. */
  readonly inputs: readonly Input[]
  readonly dataFiles: readonly string[]
  /** What it looked up, found or not. */
  readonly keys: readonly string[]
  /** Whether it asked for other nodes' exported resources. */
  readonly collects: boolean
}

export function reachOfCompile({ reads, asked }: NodeRecord): Reach {
  return {
    ...reachedBy(asked),
    inputs: [...new Set(reads.wholeInputs())],
    dataFiles: asked.hiera.files.map(({ path }) => path),
    keys: [...new Set(asked.hiera.keys)],
    collects: reads.volatile?.has('exports') ?? false,
  }
}

/** A line of JSON for the code, and one for each data file, so that the nodes of a role share all but their own. */
export function storeReached({ request, asked }: NodeRecord, lists: Lists): List {
  const { found, ...code } = reachedBy(asked)
  const isOwn = isAbout(request.name)
  const lines = found.map((entry) => JSON.stringify(entry))
  const own = new Set(lines.filter((_, at) => isOwn(found[at]?.[0] ?? '')))
  return lists.put([JSON.stringify(code), ...lines], (line) => own.has(line))
}

/** `lines` are those of `storeReached`, and `here` gives a path of theirs in this checkout. */
export function reachOfRecord(
  lines: readonly string[],
  questions: Questions,
  collects: boolean,
  here: (path: string) => string,
): Reach {
  const [code = '{}'] = lines.filter((line) => line.startsWith('{'))
  const stored: Reached['found'] = lines.filter((line) => line !== code).map((line) => JSON.parse(line))
  const found = stored.map(([path, keys]) => [here(path), keys])
  const { inputs, dataFiles, keys } = questions
  return { ...JSON.parse(code), found, inputs, dataFiles: dataFiles.map(({ path }) => path), keys, collects }
}
