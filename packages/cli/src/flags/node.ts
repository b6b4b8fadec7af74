import type { NodeOptions } from '@pupcat/api'
import type { Command } from 'commander'
import { pair, repeated } from './parsers.ts'

export interface NodeFlags {
  readonly node?: string
  readonly facts?: string
  readonly os?: string
  readonly externalFacts?: boolean
  readonly legacyFacts?: boolean
  readonly execute?: string
  readonly extension?: [string, string][]
}

/** The flags of every command that is about one node. */
export function addNodeFlags(command: Command): void {
  command
    .optionsGroup('Node:')
    .option('-n, --node <name>', "the node's certificate name")
    .option('--facts <file>', 'its facts, from Facter, Puppet or PuppetDB (default: facts/NODE.json or .yaml)')
    .option('--os <preset>', 'made-up facts, such as debian-12; --facts is then merged over them')
    .option('--external-facts', "add the static facts in modules' facts.d to the preset")
    .option('--no-legacy-facts', 'leave legacy facts out of the preset, as a Puppet 8 agent does')
    .option(
      '--extension <name=value>',
      'an extension of its certificate, such as pp_role=web (repeatable)',
      repeated((text) => pair(text, 'NAME=VALUE')),
    )
    .option('-e, --execute <code>', 'evaluate this code in place of the site manifest')
}

export function nodeOptions(flags: NodeFlags): NodeOptions {
  return {
    node: flags.node,
    facts: flags.facts,
    os: flags.os,
    externalFacts: flags.externalFacts,
    // Commander sets it to true when the flag is absent.
    legacyFacts: flags.legacyFacts ? undefined : flags.legacyFacts,
    code: flags.execute,
    trusted: flags.extension && { extensions: new Map(flags.extension) },
  }
}
