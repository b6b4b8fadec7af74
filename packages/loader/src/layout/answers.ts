import { dirname } from 'node:path'
import { digest } from '../cache/digest.ts'
import type { Files } from '../files/files.ts'
import { type Input, splitInput } from '../tracking/input.ts'
import type { Tracker } from '../tracking/tracker.ts'
import type { Libraries } from './libraries.ts'
import type { ModuleIndex } from './module-index.ts'

/** Asks recorded inputs again. A result is still right wherever all its inputs have the same answers. */
export class Answers {
  constructor(
    private readonly modulePath: readonly string[],
    private readonly files: Files,
    private readonly modules: ModuleIndex,
    private readonly libraries: Libraries,
    private readonly tracker: Tracker,
  ) {}

  /** A text that is good only for comparing. It has a digest in place of a file's content. */
  to(input: Input): string {
    try {
      return this.tracker.untracked(() => this.ask(input))
    } catch (error) {
      return `error ${error instanceof Error ? error.message : error}`
    }
  }

  /** The paths on disk at which a change can change these inputs' answers. A folder stands for the names in it. */
  pathsBehind(inputs: Iterable<Input>): string[] {
    const paths = this.tracker.untracked(() => new Set([...inputs].flatMap((input) => this.pathsAskedBy(input))))
    return [...new Set([...paths].flatMap((path) => this.files.pathsOnDisk(path)))]
  }

  private ask(input: Input): string {
    const { files, modules, libraries } = this
    const [question, subject] = splitInput(input)
    switch (question) {
      case 'kind':
        return this.kindAt(subject)
      case 'content': {
        const bytes = files.bytes(subject)
        return bytes ? digest('sha256', bytes) : this.kindAt(subject)
      }
      case 'listing':
        return files.list(subject).join('/')
      case 'link':
        return files.linkTarget(subject) ?? ''
      case 'permissions':
        return String(files.permissions(subject))
      case 'module':
        return modules.answer(subject)
      case 'modules':
        return libraries.owners().join('\0')
      case 'library':
        return libraries.ownersOf(subject).join('\0')
    }
  }

  /** The sandbox is part of it, since errors tell a missing file from one that may not be read. */
  private kindAt(path: string): string {
    const { files } = this
    return files.kind(path) ?? (files.isWithheld(path) ? 'withheld' : files.outsideHint(path) ? 'outside' : 'missing')
  }

  private pathsAskedBy(input: Input): readonly string[] {
    const { modulePath } = this
    const [question, subject] = splitInput(input)
    if (question === 'module' || question === 'modules') return modulePath
    if (question !== 'library') return [subject]
    return [...modulePath, ...this.libraries.owners().map((owner) => dirname(`${owner}/lib/${subject}`))]
  }
}
