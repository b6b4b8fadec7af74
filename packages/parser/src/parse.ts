import { DEFAULT_LIMITS, type Limits, limitError, Place, PuppetError, Source } from '@pupcat/diagnostics'
import type * as Ast from './ast.ts'
import { Findings } from './findings.ts'
import { parse } from './generated/grammar.ts'
import { type Dialect, tokenize } from './lexer/tokenize.ts'
import { syntaxProblem } from './validation/heredoc-syntax.ts'
import { Validator } from './validation/validator.ts'

/** As Puppet's `max_errors`. */
const MOST_ERRORS_SHOWN = 10

export interface ParseOptions {
  /** Reads the text as a plan: `plan` and `apply` are keywords, and resources stand only inside `apply`. */
  readonly tasks?: boolean | undefined
  readonly limits?: Limits | undefined
  /** Says what is wrong with a regex literal, if anything. Without it, regexes are not checked. */
  readonly regexpProblem?: ((pattern: string) => string | undefined) | undefined
}

export interface Checked<Tree> {
  /** Null after a syntax error. With other errors it can be inspected, but not evaluated. */
  readonly tree: Tree | null
  /** In the order of the text: one syntax error, or all that validation found. */
  readonly errors: readonly PuppetError[]
}

/** Parses and validates a manifest. Throws its first error, with the next ones along. */
export function parseManifest(source: Source, options: ParseOptions = {}): Ast.Program {
  return treeOf(checkManifest(source, options))
}

/** Parses and validates a template. Throws its first error, with the next ones along. */
export function parseEpp(source: Source, options: ParseOptions = {}): Ast.EppTemplate {
  return treeOf(checkEpp(source, options))
}

export function checkManifest(source: Source, options: ParseOptions = {}): Checked<Ast.Program> {
  return check(source, dialectOf(options, false), (body: Ast.Expression[], validator, warnings) => {
    validator.manifest(body)
    return { body, warnings }
  })
}

export function checkEpp(source: Source, options: ParseOptions = {}): Checked<Ast.EppTemplate> {
  return check(
    source,
    dialectOf(options, true),
    ({ parameters, body }: Omit<Ast.EppTemplate, 'warnings'>, validator, warnings) => {
      validator.template(parameters ?? [], body)
      return { parameters, body, warnings }
    },
  )
}

/** Why an evaluated heredoc's text is not what its syntax tag says, if so. Parsing has checked those that do not interpolate. */
export function heredocSyntaxProblem(syntax: string, text: string): string | undefined {
  return syntaxProblem(syntax, text, firstErrorMessage)
}

function firstErrorMessage(text: string, template: boolean): string | undefined {
  return (template ? checkEpp : checkManifest)(new Source(null, text)).errors[0]?.message
}

function dialectOf(
  { tasks = false, limits = DEFAULT_LIMITS, regexpProblem }: ParseOptions,
  template: boolean,
): Dialect {
  return { template, tasks, limits, regexpProblem }
}

function treeOf<Tree extends Ast.Program | Ast.EppTemplate>({ tree, errors }: Checked<Tree>): Tree {
  const [first, ...rest] = errors
  if (tree !== null && first === undefined) return tree
  if (first === undefined || rest.length === 0) throw first
  // Puppet logs each error, and fails with only these words.
  const warnings = tree?.warnings.filter(({ strict }) => !strict).length ?? 0
  const counts = `${errors.length} errors${warnings > 0 ? `, and ${warnings} warnings` : ''}`
  const error = new PuppetError(first.code, `${first.message} (Language validation logged ${counts}. Giving up)`, first)
  error.more.push(...rest.slice(0, MOST_ERRORS_SHOWN - 1))
  throw error
}

function check<Parsed, Tree>(
  source: Source,
  dialect: Dialect,
  validate: (parsed: Parsed, validator: Validator, warnings: readonly Ast.StaticWarning[]) => Tree,
): Checked<Tree> {
  const findings = new Findings(source)
  try {
    const tokenList = tokenize(findings, dialect)
    const startRule = dialect.template ? 'Template' : 'Manifest'
    const parsed: Parsed = parse(tokenList.codes, { startRule, findings, tokenList })
    const tree = validate(parsed, new Validator(findings, dialect, firstErrorMessage), findings.warnings)
    return { tree, errors: findings.errors.sort((a, b) => (a.place?.at ?? 0) - (b.place?.at ?? 0)) }
  } catch (error) {
    if (error instanceof PuppetError) return { tree: null, errors: [error] }
    // The stack ran out: on nesting without brackets, such as `!!!...`, or under a limit that was raised very high.
    if (!(error instanceof RangeError)) throw error
    return {
      tree: null,
      errors: [limitError(dialect.limits, 'nesting', 'The code is nested too deeply', new Place(source, 0))],
    }
  }
}
