import { dirname } from 'node:path'
import { isWithin } from '../files/disk.ts'
import { type Input, splitInput } from '../tracking/input.ts'
import type { Layout } from './layout.ts'

/** A place on disk where a change matters. Nothing need be there yet. */
export interface WatchedPath {
  readonly path: string
  /** `entry`: the path itself. `names`: also what comes and goes in that folder. `tree`: also all that is below it. */
  readonly scope: 'entry' | 'names' | 'tree'
  /** It was there when it was read, so its absence is a change. */
  readonly existed?: boolean | undefined
  /** Of the files in a tree, only those count whose names end in one of these. */
  readonly endings?: readonly string[] | undefined
}

/**
 * The inputs whose answers on disk are no longer those that the layout gave. It remembers all its answers but for
 * files' contents, so they are asked before and after `forget`, which makes it read the disk again.
 */
export function findEdits(layout: Layout, inputs: readonly Input[], forget: () => void): Input[] {
  const { answers, files } = layout
  const outline = (input: Input): string => {
    const [question, subject] = splitInput(input)
    return answers.to(question === 'content' ? `kind ${subject}` : input)
  }
  const before = inputs.map(outline)
  forget()
  return inputs.filter((input, at) => {
    const [question, subject] = splitInput(input)
    const isRewritten = question === 'content' && files.forgetIfRewritten(subject)
    return isRewritten || outline(input) !== before[at]
  })
}

/** Where a change can change the answer to one of these inputs. */
export function watchedPathsOf(layout: Layout, inputs: readonly Input[], owners: readonly string[]): WatchedPath[] {
  const { files } = layout
  const entries = new Set<string>()
  const folders = new Set(layout.modulePath)
  const libraryFolders = new Set<string>()
  for (const [question, subject] of inputs.map(splitInput)) {
    if (question === 'listing') folders.add(subject)
    else if (question === 'library') libraryFolders.add(dirname(`lib/${subject}`))
    else if (subject.startsWith('/')) entries.add(subject)
  }
  for (const folder of libraryFolders) for (const owner of owners) folders.add(`${owner}/${folder}`)
  // Nobody edits the copy of a commit.
  const copies = layout.options.mapPath.filter(({ checkout }) => checkout)
  const onDisk = (path: string, scope: WatchedPath['scope']): WatchedPath[] =>
    [...new Set(files.pathsOnDisk(path))]
      .filter((found) => !copies.some(({ to }) => isWithin(found, to)))
      .map((found) => ({ path: found, scope, existed: files.wasRead(path) }))
  return [
    ...[...entries].flatMap((path) => onDisk(path, 'entry')),
    ...[...folders].flatMap((path) => onDisk(path, 'names')),
  ]
}
