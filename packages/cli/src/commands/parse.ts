import { dumpSyntax } from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT, UsageError } from '../command.ts'

interface Flags {
  readonly execute?: string
  readonly format?: 'pn' | 'json'
  readonly pretty?: boolean
}

export const parse: CommandSpec<Flags> = {
  name: 'parse',
  summary: 'Print the syntax tree of a manifest, template or plan',
  examples: [
    ["In Puppet's PN notation", 'pupcat parse manifests/site.pp --pretty'],
    ['A piece of code, as JSON', `pupcat parse -e '$a = 1 + 2' --format json`],
  ],
  define(command) {
    command
      .argument('[file]', 'a .pp or .epp file')
      .option('-e, --execute <code>', 'parse this code in place of a file')
      .addOption(new Option('--format <format>', 'of the tree (default: pn)').choices(['pn', 'json']))
      .option('--pretty', 'indent it')
  },
  async run({ execute: code, format, pretty }, [file], { stdout }) {
    if ((file === undefined) === (code === undefined)) throw new UsageError('give a file or -e CODE')
    stdout.write(dumpSyntax({ file, code, format, pretty }))
    return EXIT.ok
  },
}
