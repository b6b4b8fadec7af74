import type { Shard } from '@pupcat/api'
import { type Command, InvalidArgumentError } from 'commander'
import { positiveInteger } from './parsers.ts'

export interface FleetFlags {
  readonly jobs?: number
  readonly shard?: Shard
  readonly report?: string
  readonly reuse?: boolean
  readonly watch?: boolean
}

/** The flags of every command that goes over all nodes. */
export function addFleetFlags(command: Command): Command {
  return command
    .optionsGroup('Fleet:')
    .option('-j, --jobs <n>', 'how many threads compile (default: one a core)', positiveInteger)
    .option('--shard <i/n>', 'do only part I of N of the nodes, counting from 1', parseShard)
    .option('--report <file>', "write a JSON report, which 'pupcat merge' can join with other shards'")
    .option('--no-reuse', 'compile even the nodes that no change has reached, and keep no records')
    .option('-w, --watch', 'stay running, and answer each saved edit')
}

export function parseShard(text: string): Shard {
  const [, index = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? []
  if (index < 1 || index > count) throw new InvalidArgumentError('Expected I/N with I from 1 to N, such as 2/4.')
  return { index, count }
}
