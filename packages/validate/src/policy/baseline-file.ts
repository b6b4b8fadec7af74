import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { checkOptions, readUserFile, writeAtomically } from '@pupcat/compiler'
import { type Limits, PuppetError } from '@pupcat/diagnostics'
import * as z from 'zod/mini'

const FORMAT = 'pupcat-baseline'
const VERSION = 1

/** A problem without its line number or absolute path, so that it still matches after edits and in another checkout. */
export interface BaselineEntry {
  /** From the baseline's folder. */
  readonly file: string
  readonly rule: string
  /** As the check gave it, whatever level its rule has. */
  readonly severity: string
  readonly message: string
  /** A digest of the line's text, which tells equal problems apart. */
  readonly text: string
  /** What the problem is about, if it is reported only at the first place that shows it. */
  readonly subject?: string | undefined
}

export function readBaseline(path: string, limits: Limits): BaselineEntry[] {
  const { text: json } = readUserFile(path, 'the baseline', 'BAD_CONFIG', limits)
  const hint = 'If a merge has damaged it, delete it and run pupcat validate --update-baseline.'
  let data: { format?: unknown; version?: unknown }
  try {
    data = Object(JSON.parse(json))
  } catch {
    throw new PuppetError('BAD_CONFIG', `The baseline ${path} is not JSON`, { hint })
  }
  if (data.format !== FORMAT) throw new PuppetError('BAD_CONFIG', `${path} is not a pupcat baseline`)
  if (data.version !== VERSION) {
    throw new PuppetError(
      'BAD_CONFIG',
      `${path} is a baseline of version ${data.version}, which this pupcat cannot read`,
    )
  }
  const text = z.string()
  const entry = z.object({ file: text, rule: text, severity: text, message: text, text, subject: z.optional(text) })
  return checkOptions(z.object({ problems: z.array(entry) }), data, path).problems
}

/** One problem a line, sorted, so that branches which fix different problems merge. */
export function writeBaseline(path: string, entries: readonly BaselineEntry[]): void {
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry)}`).sort()
  mkdirSync(dirname(path), { recursive: true })
  writeAtomically(
    path,
    `{\n  "format": "${FORMAT}",\n  "version": ${VERSION},\n  "problems": [${lines.join(',')}\n  ]\n}\n`,
  )
}
