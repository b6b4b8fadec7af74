import { CompileError, DIFF_FORMATS, type DiffFormat, type IgnoreRule, parseIgnoreRule } from '@pupcat/api'
import { type Command, InvalidArgumentError, Option } from 'commander'

export interface FormatFlags {
  readonly format?: DiffFormat
  readonly full?: boolean
}

export function addFormatFlags(command: Command, description: string): Command {
  return command
    .addOption(new Option('--format <format>', description).choices(DIFF_FORMATS))
    .option('--full', 'shorten no list of nodes, changes or lines')
}

export function parseIgnoreFlag(text: string): IgnoreRule {
  try {
    return parseIgnoreRule(text)
  } catch (error) {
    throw error instanceof CompileError ? new InvalidArgumentError(error.message) : error
  }
}

export function parseTime(text: string): Date {
  const time = new Date(/^\d{4}-\d\d-\d\d(T.+(Z|[+-]\d\d:\d\d))?$/.test(text) ? text : Number.NaN)
  if (Number.isNaN(time.getTime()))
    throw new InvalidArgumentError('Expected a date, or a time such as 2030-01-31T12:00:00Z.')
  return time
}

export function parseSeed(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Expected a whole number.')
  return Number(text)
}
