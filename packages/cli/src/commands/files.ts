import { type NodeFile, openEnvironment } from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT, UsageError } from '../command.ts'
import { addEnvironmentFlags, type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { addNodeFlags, type NodeFlags, nodeOptions } from '../flags/node.ts'
import type { Invocation } from '../invocation.ts'
import { fileJson, fileListLines } from '../output/file-list.ts'
import { count, inert, printable } from '../output/text.ts'

interface Flags extends EnvironmentFlags, NodeFlags {
  readonly out?: string
  readonly base?: string
  readonly showSecrets?: boolean
  readonly format?: 'text' | 'json'
}

export const files: CommandSpec<Flags> = {
  name: 'files',
  summary: 'List, print or write the files that a node would get',
  examples: [
    ['Write them, for programs that check their own configuration', 'pupcat files --node www1 --out /tmp/www1-files'],
    ['Print one', 'pupcat files --node www1 /etc/nginx/nginx.conf'],
    ['List them, with owners and modes', 'pupcat files --node www1'],
  ],
  define(command) {
    command
      .argument('[path]', 'print this one file')
      .option('--out <dir>', 'write the files below this folder')
      .option('--base <dir>', "a copy of the machine's own files, for file_line, ini_setting and augeas to edit")
      .option('--show-secrets', 'leave Sensitive values, and files with show_diff => false, in the clear')
      .addOption(new Option('--format <format>', 'of the list, or of the one file').choices(['text', 'json']))
    addNodeFlags(command)
    addEnvironmentFlags(command)
  },
  async run(flags, [path], invocation) {
    const { reporter, stdout } = invocation
    const { out, base, showSecrets, format } = flags
    if (path !== undefined && out !== undefined) throw new UsageError('Give a path to print, or --out, but not both')
    const environment = await openEnvironment({
      ...environmentOptions(flags),
      logger: (record) => reporter.log(record),
    })
    const options = { ...nodeOptions(flags), base, showSecrets }
    if (path !== undefined) return printFile(await environment.file(path, options), format, invocation)

    const found = await environment.files({ ...options, out })
    const list = found.files.map(({ content: _, ...listed }) => listed)
    if (format === 'json') stdout.line(JSON.stringify({ ...found, files: list }, null, 2))
    else for (const line of fileListLines(found.files, stdout)) stdout.line(inert(line))
    reporter.info(summaryOf(found.files, out))
    return reportProblems(found.files, invocation)
  },
}

function printFile(file: NodeFile, format: Flags['format'], invocation: Invocation): number {
  const { reporter, stdout } = invocation
  const { path, content, redacted, unknown, problems } = file
  if (format === 'json') {
    stdout.line(fileJson(file))
    return reportProblems([file], invocation)
  }
  if (content !== undefined && stdout.isTerminal)
    stdout.write(printable(Buffer.from(content).toString().replaceAll('\r\n', '\n')))
  else if (content !== undefined) stdout.writeBytes(Buffer.from(content))
  for (const reason of unknown) reporter.log({ level: 'warning', message: `Only the agent knows ${reason}` })
  if (redacted) reporter.info('Secrets are redacted. --show-secrets prints them.')
  if (content !== undefined || problems.length > 0) return reportProblems([file], invocation)
  const why = {
    file: 'is not known',
    directory: 'is a folder',
    link: `is a link to ${file.target}`,
    absent: 'is removed',
  }
  reporter.log({ level: 'err', message: `${path} ${why[file.kind]}, so there is no text to print` })
  return EXIT.failed
}

function reportProblems(found: readonly NodeFile[], { reporter }: Invocation): number {
  const messages = found.flatMap(({ path, problems }) => problems.map((problem) => `${path}: ${problem}`))
  for (const message of messages) reporter.log({ level: 'err', message })
  return messages.length > 0 ? EXIT.failed : EXIT.ok
}

function summaryOf(found: readonly NodeFile[], out: string | undefined): string {
  const howMany = (test: (file: NodeFile) => boolean): number => found.filter(test).length
  const isWritten = ({ kind, content, problems }: NodeFile): boolean =>
    problems.length === 0 && (kind !== 'file' || content !== undefined)
  const counted = out === undefined ? found : found.filter(isWritten)
  const made = Object.entries({ file: 'file', directory: 'folder', link: 'link' })
    .map(([kind, noun]) => count(counted.filter((file) => file.kind === kind).length, noun))
    .join(', ')
  const failing = howMany(({ problems }) => problems.length > 0)
  const [redacted, unknown] = [howMany((file) => file.redacted), howMany((file) => file.unknown.length > 0)]
  return [
    out === undefined ? `${made}.` : `Wrote ${made} to ${out}.`,
    ...(failing > 0 ? [`${count(failing, 'path')} failed.`] : []),
    ...(redacted > 0 ? [`Secrets are redacted in ${count(redacted, 'file')}: see --show-secrets.`] : []),
    ...(unknown > 0 ? [`Parts of ${count(unknown, 'path')} are known only to the agent.`] : []),
  ].join(' ')
}
