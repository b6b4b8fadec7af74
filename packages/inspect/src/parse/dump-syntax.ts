import { existsSync, readFileSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import { checkOptions, withCompileErrors } from '@pupcat/compiler'
import { PuppetError, Source } from '@pupcat/diagnostics'
import { assertUtf8 } from '@pupcat/loader'
import { parseEpp, parseManifest, toPn } from '@pupcat/parser'
import { decodeBytes, regexpProblem } from '@pupcat/types'
import * as z from 'zod/mini'

export interface SyntaxOptions {
  /** A manifest, an `.epp` template, or a plan under `plans/`. Give this or `code`. */
  readonly file?: string | undefined
  readonly code?: string | undefined
  /** `pn` (the default) is Puppet's notation, and `json` the same tree as JSON. */
  readonly format?: 'pn' | 'json' | undefined
  readonly pretty?: boolean | undefined
}

/** The syntax tree of a file, as `puppet parser dump --format pn` prints it. */
export function dumpSyntax(options: SyntaxOptions): string {
  return withCompileErrors(() => {
    const { file, code, format, pretty } = checkOptions(schema(), options, 'dumpSyntax()')
    const source = file === undefined ? new Source(null, code ?? '') : readCode(resolve(file))
    const parse = file?.endsWith('.epp') ? parseEpp : parseManifest
    const tasks = source.file?.split(sep).findLast((folder) => folder === 'plans' || folder === 'manifests') === 'plans'
    return `${toPn(parse(source, { tasks, regexpProblem }), { format, pretty })}\n`
  })
}

/** Puppet takes only plain UTF-8 as code. */
function readCode(path: string): Source {
  if (!existsSync(path)) throw new PuppetError('FILE_NOT_FOUND', `Could not read ${path}: it does not exist`)
  const source = new Source(path, decodeBytes(readFileSync(path)))
  assertUtf8(source)
  return source
}

function schema(): z.ZodMiniType<SyntaxOptions> {
  const text = z.optional(z.string())
  return z
    .strictObject({
      file: text,
      code: text,
      format: z.optional(z.enum(['pn', 'json'])),
      pretty: z.optional(z.boolean()),
    })
    .check(
      z.refine(({ file, code }) => (file === undefined) !== (code === undefined), "must have one of 'file' and 'code'"),
    )
}
