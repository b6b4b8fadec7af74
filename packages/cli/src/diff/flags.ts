import { DIFF_FORMATS, type DiffFormat, type IgnoreRule } from '@pupcat/api'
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

/** `TYPE`, then any of `[TITLE]` and `.PARAMETER`, and then perhaps `=~/REGEX/`, `:layout` or `:order`. */
export function parseIgnoreRule(text: string): IgnoreRule {
  const pattern = /^((?:[\w*]|::)+)(?:\[(.+?)\])?(?:\.([\w*-]+))?(?: *=~ *\/(.+)\/|:(layout|order))?$/s
  const [, type, title, parameter, value, only] = pattern.exec(text) ?? []
  if (type === undefined) {
    throw new InvalidArgumentError(
      "Expected TYPE[TITLE].PARAMETER or a part of it: 'Cron', 'File[/tmp/*]', '*.tag'. " +
        'It may end in =~/REGEX/, :layout or :order.',
    )
  }
  const unquoted = title?.replace(/^(['"])(.+)\1$/s, '$2')
  return { type, title: unquoted, parameter, value, only: only === 'layout' || only === 'order' ? only : undefined }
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
