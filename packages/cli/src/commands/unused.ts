import type { UnusedItem } from '@pupcat/api'
import type { CommandSpec } from '../command.ts'
import { addEnvironmentFlags } from '../flags/environment.ts'
import { count, shortPath } from '../output/text.ts'
import { addReachFlags, askFleet, type ReachFlags } from '../reach/ask-fleet.ts'

const REASONS = { overridden: 'is always overridden', unasked: 'is never looked up' }

export const unused: CommandSpec<ReachFlags> = {
  name: 'unused',
  summary: "List the repository's code and data that no node reaches",
  examples: [
    ['Classes, defines, functions, templates, data files and Hiera keys', 'pupcat unused'],
    ['For a script', 'pupcat unused --format json'],
  ],
  define(command) {
    addReachFlags(command)
    addEnvironmentFlags(command)
  },
  run: (flags, _args, invocation) =>
    askFleet(flags, invocation, {
      ask: (environment, options) => environment.unused(options),
      lines: ({ unused }) => unused.map((item) => `${shortPath(item.file)}:${item.line}: ${describe(item)}`),
      summary: ({ unused, total }) => `${unused.length} unused by ${count(total, 'node')}`,
      doubt: 'the list may be too long',
    }),
}

function describe({ kind, name, reason }: UnusedItem): string {
  if (kind === 'data-file') return 'data file is never read'
  return `${kind} ${name} ${reason ? REASONS[reason] : 'is never used'}`
}
