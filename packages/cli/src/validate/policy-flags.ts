import type { Environment } from '@pupcat/api'
import { type Command, InvalidArgumentError } from 'commander'
import { pair, repeated } from '../flags/parsers.ts'

export interface PolicyFlags {
  readonly baseline?: string | false
  readonly updateBaseline?: boolean
  readonly rule?: [string, string][]
  readonly ignore?: string[]
}

export function addPolicyFlags(command: Command): void {
  command
    .optionsGroup('Old problems:')
    .option('--baseline <file>', 'pass over the problems in this file (default: pupcat-baseline.json, if there is one)')
    .option('--no-baseline', 'show every problem')
    .option('--update-baseline', "accept today's problems: write them to the baseline")
    .option('--rule <name=level>', 'make a rule an error, a warning, or off (repeatable)', repeated(parseRule))
    .option('--ignore <glob>', 'leave these files and folders unchecked (repeatable)', repeated(String))
}

export function policyOptions({
  baseline,
  updateBaseline,
  rule,
  ignore,
}: PolicyFlags): Parameters<Environment['validate']>[1] {
  return {
    baseline: baseline === false ? null : baseline,
    updateBaseline,
    rules: rule && Object.fromEntries(rule),
    ignore,
  }
}

function parseRule(text: string): [string, string] {
  const form = 'NAME=error, NAME=warning or NAME=off'
  const [name, level] = pair(text, form)
  if (!['error', 'warning', 'off'].includes(level)) throw new InvalidArgumentError(`Expected ${form}.`)
  return [name, level]
}
