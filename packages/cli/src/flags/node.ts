import type { NodeOptions } from '@pupcat/compiler'
import type { Command } from 'commander'

export interface NodeFlags {
  readonly node?: string
  readonly facts?: string
  readonly execute?: string
}

/** The flags of every command that is about one node. */
export function addNodeFlags(command: Command): void {
  command
    .optionsGroup('Node:')
    .option('-n, --node <name>', "the node's certificate name")
    .option('--facts <file>', 'its facts, from Facter, Puppet or PuppetDB (default: facts/NODE.json or .yaml)')
    .option('-e, --execute <code>', 'evaluate this code in place of the site manifest')
}

export function nodeOptions(flags: NodeFlags): NodeOptions {
  return { node: flags.node, facts: flags.facts, code: flags.execute }
}
