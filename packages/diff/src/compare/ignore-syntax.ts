import { CompileError } from '@pupcat/compiler'
import type { IgnoreRule } from '@pupcat/site'
import { regexpProblem } from '@pupcat/types'

const RULE = /^((?:[\w*]|::)+)(?:\[(.+?)\])?(?:\.([\w*-]+))?(?: *=~ *\/(.+)\/|:(layout|order))?$/s

/** Reads a rule as `--ignore` takes it: `TYPE`, any of `[TITLE]` and `.PARAMETER`, and perhaps a condition. */
export function parseIgnoreRule(text: string): IgnoreRule {
  const [, type, title, parameter, value, only] = RULE.exec(text) ?? []
  if (type === undefined) {
    const message =
      "Expected TYPE[TITLE].PARAMETER or a part of it: 'Cron', 'File[/tmp/*]', '*.tag'. " +
      'It may end in =~/REGEX/, :layout or :order.'
    throw new CompileError({ code: 'BAD_CONFIG', message })
  }
  const problem = value && regexpProblem(value)
  if (problem) throw new CompileError({ code: 'BAD_CONFIG', message: `Its regex is faulty: ${problem}` })
  const unquoted = title?.replace(/^(['"])(.+)\1$/s, '$2')
  return { type, title: unquoted, parameter, value, only: only === 'layout' || only === 'order' ? only : undefined }
}
