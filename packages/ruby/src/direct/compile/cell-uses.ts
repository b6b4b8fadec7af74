import type { Call } from '../syntax/tree.ts'
import { BORROWED, HELD, makesCells, type Use } from './compiler.ts'

// Whether a call's operands are worth new cells. A wrong guess only declines a later change.

const CHANGES_RECEIVER = /^(?:<<|\[\]=|concat|prepend|insert|replace|clear|force_encoding|freeze|tap|\w+!)$/
const PASSES_RECEIVER_ON = /^(?:\[\]|first|last|pop|shift|fetch|dup|reverse|drop|take|to_s|\+@|push|append|unshift)$/
const ONLY_READS_ARGUMENTS = /^(?:\[\]|[=!]=|===|=~|[-+*%]|split|join|g?sub!?|raise|\w+\?)$/

export function useOfReceiver({ name, block }: Call, use: Use): Use {
  const isWorthIt = block !== null || CHANGES_RECEIVER.test(name) || (makesCells(use) && PASSES_RECEIVER_ON.test(name))
  return isWorthIt ? HELD : BORROWED
}

export function useOfArguments({ name }: Call): Use {
  return ONLY_READS_ARGUMENTS.test(name) ? BORROWED : HELD
}
