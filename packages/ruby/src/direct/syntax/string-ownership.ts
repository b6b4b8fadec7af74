import { ERB_OUTPUT } from '../../erb.ts'
import type { Node } from './tree.ts'

const CHANGES_STRING =
  /^(?:force_encoding|(?:g?sub|tr(?:_s)?|delete(?:_prefix|_suffix)?|[lr]?strip|chomp|chop|squeeze|(?:up|down|swap)case|capitalize|succ|next|encode|scrub|unicode_normalize)!)$/
const CHANGES_STRING_OR_LIST = /^(?:<<|concat|prepend|insert|replace|clear|slice!|reverse!)$/

export interface VariableIdentity {
  readonly name: string
}

/**
 * Finds out whether a file seems to change strings in place. Only then does it pay for keeping them in cells. A wrong
 * guess costs time and nothing else, since a change to a string that is in no cell is declined.
 */
export class StringChanges {
  private isCertain = false
  private readonly changed = new Set<VariableIdentity>()
  private readonly indexed = new Set<VariableIdentity>()
  private readonly givenText = new Set<VariableIdentity>()
  private readonly givenCollection = new Set<VariableIdentity>()

  get areLikely(): boolean {
    const { givenText, givenCollection } = this
    return (
      this.isCertain ||
      [...this.changed].some((variable) => givenText.has(variable) || !givenCollection.has(variable)) ||
      [...this.indexed].some((variable) => givenText.has(variable))
    )
  }

  noteAssignment(variable: VariableIdentity, value: Node): void {
    const { kind } = value
    if (kind === 'array' || kind === 'hash') this.givenCollection.add(variable)
    else if (
      kind === 'call' ? /^(?:dup|clone|join|\+|g?sub)$/.test(value.name) : /^(?:string|interpolation|own)$/.test(kind)
    )
      this.givenText.add(variable)
  }

  /** `variable` is the receiver, if that is one. */
  noteCall(variable: VariableIdentity | undefined, method: string): void {
    if (variable?.name === ERB_OUTPUT) this.isCertain ||= method !== '<<'
    else if (CHANGES_STRING.test(method)) this.isCertain = true
    else if (!variable) this.isCertain ||= CHANGES_STRING_OR_LIST.test(method)
    else if (CHANGES_STRING_OR_LIST.test(method)) this.changed.add(variable)
    else if (method === '[]=') this.indexed.add(variable)
  }
}
