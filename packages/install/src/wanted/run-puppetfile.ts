import { PuppetError, type Source } from '@pupcat/diagnostics'
import * as z from 'zod/mini'
import dsl from './puppetfile-dsl.rb?raw'
import type { ListSandbox } from './sandbox.ts'

export type Scalar = string | boolean | null | { readonly symbol: string }
export type Argument = Scalar | { readonly options: readonly (readonly [key: string, value: Scalar])[] }

/** A call of `mod`, `forge` or the like. */
export interface Call {
  readonly name: string
  readonly args: readonly Argument[]
}

const USES_FILES = /\b(?:__FILE__|__dir__|File|Dir|IO|Pathname|\w*load\w*|require_relative|open)\b/
const COMMENT_LINES = /^[ \t]*#.*/gm

/** Whether what a Puppetfile lists may depend on more than its own text. */
export function mayReadFiles(text: string): boolean {
  return USES_FILES.test(text.replace(COMMENT_LINES, '').replace(/'[^'\n]*'/g, ''))
}

/** Runs a Puppetfile's Ruby in the sandbox, and gives the calls that it made. */
export function runPuppetfile(source: Source, sandbox: ListSandbox): Call[] {
  const quick = mayReadFiles(source.text) ? undefined : sandbox.render(asBlock(source.text))
  // A second try would only run into the same limit.
  const isFinal = quick && (!quick.problem || quick.problem.code === 'LIMIT')
  const rendered = isFinal ? quick : sandbox.render(asEval(), { text: source.text, path: source.file })
  const failure = (cause: string): string => `Could not evaluate the Puppetfile: ${cause}`
  if (rendered.problem) {
    const { code, message, hint } = rendered.problem
    const ownHint = "A Puppetfile's Ruby runs in the sandbox, where it can only read the repository's files."
    throw new PuppetError(code, failure(message.replace('An inline template', 'it')), {
      place: source.placeOfLine(1),
      hint: code === 'NOT_ALLOWED' || code === 'UNSUPPORTED' ? ownHint : hint,
    })
  }
  const answer = answerSchema().safeParse(JSON.parse(rendered.text)).data
  if (Array.isArray(answer)) return answer
  const { error = 'an option holds a hash', line } = answer ?? {}
  const place = source.placeOfLine(line ?? 1)
  if (!/\bENV\b/.test(source.lineText(place.line))) throw new PuppetError('RUBY_ERROR', failure(error), { place })
  throw new PuppetError('NOT_ALLOWED', failure(error), {
    place,
    hint: 'ENV is empty in the sandbox. Give it a default.',
  })
}

/** The Puppetfile as a block, which the direct engine runs. It knows neither its own path nor where an error is. */
function asBlock(text: string): string {
  const code = text.replaceAll('%>', '%%>')
  return `<% block = proc do\n${code}\nend\n${dsl}puppetfile.instance_eval(&block) %><%= JSON.generate(calls) %>`
}

/** The Puppetfile as r10k evaluates it, in its own folder. That takes CRuby. */
function asEval(): string {
  return `<% run = ->(puppetfile, *source) { puppetfile.instance_eval(*source) }
    ${dsl}
    begin
      Dir.chdir(File.dirname(@path)) { run.call(puppetfile, @text, @path) }
    rescue ScriptError, StandardError, SystemExit => error
      own = /\\A#{Regexp.escape(@path)}:(\\d+): ?/
      line = [error.message, *error.backtrace].filter_map { |step| step[own, 1] }.first
      calls = { 'error' => error.message.lines.first.to_s.chomp.sub(own, ''), 'line' => line&.to_i }
    end %><%= JSON.generate(calls) %>`
}

function answerSchema(): z.ZodMiniType<Call[] | { error: string; line: number | null }> {
  const scalar = z.union([z.string(), z.boolean(), z.null(), z.object({ symbol: z.string() })])
  const argument = z.union([scalar, z.object({ options: z.array(z.tuple([z.string(), scalar])) })])
  return z.union([
    z.array(z.object({ name: z.string(), args: z.array(argument) })),
    z.object({ error: z.string(), line: z.nullable(z.int()) }),
  ])
}
