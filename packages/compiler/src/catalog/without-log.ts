import { Source } from '@pupcat/diagnostics'

/** Puppet colours its log even when it writes to a file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with ESC
const LOG_LINE = /^(?:\u001b\[[\d;]*m)*(?:Debug|Info|Notice|Warning): /m

/** The JSON in what `puppet catalog compile` prints, which has its log around it. Lines keep their numbers. */
export function withoutLog(source: Source): Source {
  const { file, text } = source
  if (/^\s*[[{]/.test(text) || !LOG_LINE.test(text)) return source
  // A message may have a line that starts with a brace too, but the catalog comes after all that the code logs.
  const part = text.split(LOG_LINE).findLast((message) => message.includes('\n{'))
  if (part === undefined) return source
  const json = part.slice(part.indexOf('\n{') + 1)
  const start = text.lastIndexOf(json)
  return new Source(file, text.slice(0, start).replace(/[^\n]+/g, '') + json)
}
