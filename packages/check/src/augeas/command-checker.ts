import { PRegexp } from '@pupcat/types'
import type { Change, Condition } from './commands.ts'
import { type PathType, typeOfPath } from './path-expression.ts'
import { AugeasError } from './scanner.ts'

/** Checks the path expressions of one `augeas` resource's commands, in order. Throws AugeasErrors. */
export class CommandChecker {
  private readonly variables = new Map<string, PathType>()

  change({ command, args: [first = '', second = ''], paths }: Change): void {
    if (command === 'defvar') this.variables.set(first, typeOfPath(second, this.variables))
    else for (const path of paths) this.selectsNodes(path)
    if (command === 'defnode') this.variables.set(first, 'nodes')
    if ((command === 'setm' || command === 'clearm') && second !== '') this.selectsNodes(second)
  }

  condition({ path, test, operand }: Condition): void {
    this.selectsNodes(path)
    if (test === '=~') new PRegexp(String(operand)).validate()
  }

  private selectsNodes(path: string): void {
    // Augeas forgives one final slash, which a context with an empty path leaves.
    const type = typeOfPath(path.replace(/(?<=.)\/$/, ''), this.variables)
    if (type !== 'nodes')
      throw new AugeasError(`Invalid path expression: ${path} gives a ${type}, and selects no nodes`)
  }
}
