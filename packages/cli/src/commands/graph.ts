import { type GraphFormat, openEnvironment, renderGraph } from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT, UsageError } from '../command.ts'
import { addEnvironmentFlags, type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { addNodeFlags, type NodeFlags, nodeOptions } from '../flags/node.ts'
import { positiveInteger } from '../flags/parsers.ts'

interface Flags extends EnvironmentFlags, NodeFlags {
  readonly show?: 'classes' | 'resources'
  readonly around?: string
  readonly depth?: number
  readonly format: GraphFormat
}

/** Mermaid's `maxEdges` and `maxTextSize`, which a diagram cannot raise for itself. */
const MERMAID_MOST = { edges: 500, characters: 50_000 }

export const graph: CommandSpec<Flags> = {
  name: 'graph',
  summary: "Draw a node's classes or resources",
  examples: [
    ['Its classes, as a picture', 'pupcat graph --node www1 --format svg > www1.svg'],
    ['What comes before and after one resource', `pupcat graph --node www1 --around 'Service[nginx]' --depth 2`],
    ['For a pull request', 'pupcat graph --node www1 --around profile::base --format mermaid'],
  ],
  define(command) {
    command
      .addOption(
        new Option('--show <what>', 'the default is classes, unless --around names a resource').choices([
          'classes',
          'resources',
        ]),
      )
      .option('--around <resource>', 'keep only what is near this resource or class')
      .option('--depth <steps>', 'how far from --around, each way (default: 1)', positiveInteger)
      .addOption(
        new Option('--format <format>', 'of the graph').choices(['dot', 'mermaid', 'svg', 'json']).default('dot'),
      )
    addNodeFlags(command)
    addEnvironmentFlags(command)
  },
  async run(flags, _args, { reporter, stdout }) {
    const { show, around, depth } = flags
    if (depth !== undefined && around === undefined) throw new UsageError('--depth goes with --around')
    const environment = await openEnvironment({
      ...environmentOptions(flags),
      logger: (record) => reporter.log(record),
    })
    const drawn = await environment.graph({ ...nodeOptions(flags), show, around, depth })
    const text = renderGraph(drawn, flags.format)
    stdout.write(text)
    const message = flags.format === 'mermaid' ? mermaidRefusal(drawn.edges.length, text.length) : undefined
    if (message) reporter.log({ level: 'warning', message })
    return EXIT.ok
  },
}

function mermaidRefusal(edges: number, characters: number): string | undefined {
  const refusal = (size: number, most: number, unit: string): string | undefined =>
    size > most
      ? `Mermaid draws at most ${most} ${unit} by default, and this graph has ${size}. Narrow it with --around and --depth, or use --format svg.`
      : undefined
  return refusal(edges, MERMAID_MOST.edges, 'edges') ?? refusal(characters, MERMAID_MOST.characters, 'characters')
}
