import type { EnvironmentOptions, PuppetDbOptions } from '@pupcat/api'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { UsageError } from '../command.ts'

export interface PuppetDbFlags {
  readonly puppetdb?: string
  readonly puppetdbCa?: string
  readonly puppetdbCert?: string
  readonly puppetdbKey?: string
  readonly puppetdbTokenFile?: string
  readonly puppetdbTimeout?: number
}

export interface SiteFlags extends PuppetDbFlags {
  readonly config?: string | false
  readonly onceover?: boolean
  readonly collectExported?: boolean
  readonly enc?: string
  readonly encTimeout?: number
  readonly eyamlKey?: string
  readonly eyamlPlaceholders?: boolean
}

/** The flags for what surrounds the code: configuration, other nodes, a classifier and secrets. */
export function addSiteFlags(command: Command): void {
  command
    .optionsGroup('Site:')
    .option('--config <file>', 'read this in place of pupcat.yaml')
    .option('--no-config', 'do not read pupcat.yaml')
    .option('--onceover', 'take the fleet from spec/onceover.yaml')
    .option('--no-onceover', 'do not, whatever pupcat.yaml says')
    .option('--collect-exported', 'let <<| |>> collect what the other nodes of the fleet export')
    .option('--no-collect-exported', 'do not, whatever pupcat.yaml says')
    .option('--enc <program|dir>', 'classify nodes with this program, or with its answers in DIR/NODE.yaml')
    .option('--enc-timeout <seconds>', 'for each run of the program (default: 30)', seconds)
    .addOption(new Option('--eyaml-key <file>', 'the private key for all eyaml data').conflicts('eyamlPlaceholders'))
    .option('--eyaml-placeholders', 'give a stable placeholder for each eyaml value, and need no key')
    .option('--no-eyaml-placeholders', 'decrypt, whatever pupcat.yaml says')
  addPuppetDbFlags(command, 'let collectors and puppetdb_query() ask this PuppetDB')
}

export function addPuppetDbFlags(command: Command, purpose: string): void {
  command
    .optionsGroup('PuppetDB:')
    .option('--puppetdb <url>', purpose)
    .option('--puppetdb-ca <file>', "the authority that signed its certificate, such as Puppet's ca.pem")
    .option('--puppetdb-cert <file>', 'a client certificate')
    .option('--puppetdb-key <file>', "that certificate's private key")
    .option('--puppetdb-token-file <file>', 'holds an RBAC token (default: the token in $PUPCAT_PUPPETDB_TOKEN)')
    .option('--puppetdb-timeout <seconds>', 'for each request (default: 30)', seconds)
}

export function siteOptions(flags: SiteFlags): EnvironmentOptions {
  const { config, onceover, collectExported, enc, encTimeout, eyamlKey, eyamlPlaceholders } = flags
  return {
    config: config === false ? null : config,
    onceover,
    collectExported,
    enc,
    encTimeout,
    puppetdb: puppetDbOptions(flags),
    eyamlKey,
    eyamlPlaceholders,
  }
}

/** No flag takes the token itself, as every user of the machine can see a command line. */
export function puppetDbOptions(flags: PuppetDbFlags): PuppetDbOptions | undefined {
  const details = {
    caFile: flags.puppetdbCa,
    certFile: flags.puppetdbCert,
    keyFile: flags.puppetdbKey,
    tokenFile: flags.puppetdbTokenFile,
    timeout: flags.puppetdbTimeout,
  }
  const token = process.env.PUPCAT_PUPPETDB_TOKEN || undefined
  if (flags.puppetdb !== undefined) return { url: flags.puppetdb, token, ...details }
  if (Object.values(details).every((value) => value === undefined)) return undefined
  throw new UsageError('the --puppetdb-* flags go with --puppetdb URL')
}

function seconds(text: string): number {
  const number = Number(text)
  if (!(number > 0 && number <= 86_400)) throw new InvalidArgumentError('Expected seconds, above 0 and at most 86400.')
  return number
}
