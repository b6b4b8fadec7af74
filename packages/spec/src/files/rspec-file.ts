import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import type { Files } from '@pupcat/loader'
import { SPEC_FORMATS, type SpecFormat } from '../options.ts'

interface RSpecFile {
  readonly requires: string[]
  readonly loadPath: string[]
  readonly tags: string[]
  readonly format: SpecFormat | undefined
  readonly failFast: number | undefined
}

/** What a repository's `.rspec` may choose. It cannot name a file to write, so a format with an `--out` is passed over. */
export function readRSpecFile(sandbox: Files, root: string): RSpecFile {
  const text = sandbox.text(`${root}/.rspec`) ?? ''
  const words = text.replace(/^\s*#.*/gm, '').match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []
  const takesValue = (short: string): { type: 'string'; short: string } => ({ type: 'string', short })
  const { tokens } = parseArgs({
    args: words.map((word) => word.replace(/["']/g, '')),
    options: {
      require: takesValue('r'),
      I: takesValue('I'),
      tag: takesValue('t'),
      format: takesValue('f'),
      out: takesValue('o'),
    },
    strict: false,
    tokens: true,
  })
  const options = tokens.filter((token) => token.kind === 'option')
  const values = (name: string): string[] =>
    options.flatMap((option) => (option.name === name ? (option.value ?? []) : []))
  const shown = options.findLast(({ name }, at) => name === 'format' && options[at + 1]?.name !== 'out')?.value
  const failFast = options.findLast(({ name }) => name === 'fail-fast')
  return {
    requires: values('require'),
    loadPath: [...values('I').flatMap((list) => list.split(':')), 'lib', 'spec'].map((path) => resolve(root, path)),
    tags: values('tag'),
    format: shown ? SPEC_FORMATS.find((format) => format.startsWith(shown)) : undefined,
    failFast: failFast && (Number(failFast.value) || 1),
  }
}
