import type { NodeList, NodeOptions } from '@pupcat/api'
import type { Command } from 'commander'
import { pair, repeated } from './parsers.ts'

export interface PresetFlags {
  readonly os?: string
  readonly externalFacts?: boolean
  readonly legacyFacts?: boolean
}

export interface NodeFlags extends PresetFlags {
  readonly node?: string
  readonly facts?: string
  readonly execute?: string
  readonly extension?: [string, string][]
}

/** The flags of every command that is about one node. */
export function addNodeFlags(command: Command): void {
  command
    .optionsGroup('Node:')
    .option('-n, --node <name>', "the node's certificate name, or a pattern such as 'www*' or /^db/")
    .option('--facts <file>', 'its facts, from Facter, Puppet or PuppetDB (default: facts/NODE.json or .yaml)')
  addPresetFlags(command, 'made-up facts, such as debian-12; --facts is then merged over them')
    .option(
      '--extension <name=value>',
      'an extension of its certificate, such as pp_role=web (repeatable)',
      repeated((text) => pair(text, 'NAME=VALUE')),
    )
    .option('-e, --execute <code>', 'evaluate this code in place of the site manifest')
}

export function addPresetFlags(command: Command, purpose: string): Command {
  return command
    .option('--os <preset>', purpose)
    .option('--external-facts', "add the static facts in modules' facts.d to the preset")
    .option('--no-legacy-facts', 'leave legacy facts such as osfamily out, as a Puppet 8 agent does')
}

export function presetOptions({ os, externalFacts, legacyFacts }: PresetFlags): NodeOptions {
  // Commander sets `legacyFacts` to true when the flag is absent.
  return { os, externalFacts, legacyFacts: legacyFacts ? undefined : legacyFacts }
}

export function nodeOptions(flags: NodeFlags): NodeOptions {
  return {
    ...presetOptions(flags),
    node: flags.node,
    facts: flags.facts,
    code: flags.execute,
    trusted: flags.extension && { extensions: new Map(flags.extension) },
  }
}

/** Whether `--node` may stand for several nodes. */
export function hasNodePattern({ node = '' }: NodeFlags): boolean {
  return /\*|^\/.+\/$/s.test(node)
}

/** What `--node` selects, as the API takes it. Undefined is the whole fleet. */
export function selectedNodes({ node }: NodeFlags): string[] | undefined {
  return node === undefined ? undefined : [node]
}

/** The nodes that `--node` picks, or all, each with the facts of `--os` if that is given. */
export function nodesOnPreset(names: string[] | undefined, os: string | undefined): NodeList | undefined {
  return os === undefined ? names : (names ?? ['*']).map((node) => ({ node, os }))
}
