import { limitError } from '@pupcat/diagnostics'
import type * as Ast from '../ast.ts'
import { type Findings, placeOf } from '../findings.ts'
import type { Dialect } from '../lexer/tokenize.ts'
import { forEachChild, visitParameters } from '../walk.ts'
import { checkDefinition, type Placement } from './definitions.ts'
import { checkBlock } from './effects.ts'
import { type CodeChecker, syntaxProblem } from './heredoc-syntax.ts'
import { checkDuplicateKeys } from './literal-keys.ts'
import { checkLambdaParameters, checkNamedParameters } from './parameters.ts'
import { checkAttributes, checkCollector, checkDeclaration, checkInPlan } from './resources.ts'
import {
  checkAssignable,
  checkCallee,
  checkInteger,
  checkIsValue,
  checkMatches,
  checkVariable,
  isDefinition,
} from './values.ts'

/** A chain of operators or of `elsif` deepens the tree with no brackets, so the tree may be this many times deeper. */
const TREE_DEPTH_PER_BRACKET = 3

/** Applies Puppet's static rules to a whole tree, and bounds its depth for all who walk it later. */
export class Validator {
  private readonly placements = new Map<Ast.Expression, Placement>()
  private readonly applyStatements = new Set<Ast.Expression>()
  private depth = 0
  private inApply = false

  constructor(
    private readonly findings: Findings,
    private readonly dialect: Dialect,
    private readonly checkCode: CodeChecker,
  ) {}

  manifest(body: readonly Ast.Expression[]): void {
    this.place(body, 'file')
    this.statements(body)
  }

  template(parameters: readonly Ast.Parameter[], body: readonly Ast.Expression[]): void {
    visitParameters(parameters, this.visit)
    checkNamedParameters(this.findings, parameters, 'an Epp Template')
    this.statements(body)
  }

  private statements(body: readonly Ast.Expression[]): void {
    for (const statement of body) this.visit(statement)
    checkBlock(this.findings, body)
  }

  private place(body: readonly Ast.Expression[], placement: Placement): void {
    for (const statement of body) if (isDefinition(statement)) this.placements.set(statement, placement)
  }

  private placeChildren(node: Ast.Expression): void {
    switch (node.kind) {
      case 'class':
      case 'apply':
        this.place(node.body, 'class')
        break
      case 'define':
      case 'node':
      case 'function':
      case 'plan':
        this.place(node.body, 'block')
        break
      case 'if':
      case 'unless':
        this.placeBranch(node.body)
        if (node.otherwise) this.placeBranch(node.otherwise)
        break
      case 'case':
        for (const { body } of node.options) this.place(body, 'block')
        break
      case 'call':
      case 'methodCall':
        if (node.lambda) this.place(node.lambda.body, 'block')
        break
    }
  }

  /** To Puppet, a branch of `if` or `unless` with one statement is no block. */
  private placeBranch(body: readonly Ast.Expression[]): void {
    if (body.length > 1) this.place(body, 'block')
  }

  private readonly visit = (node: Ast.Expression): void => {
    const { kind } = node
    if (kind === 'variable') checkVariable(this.findings, node)
    else if (kind === 'regexp') this.checkRegexp(node)
    else if (kind !== 'string' && kind !== 'word' && kind !== 'typeName') this.visitCompound(node)
  }

  private checkRegexp(node: Ast.RegexpLiteral): void {
    const problem = this.dialect.regexpProblem?.(node.pattern)
    if (problem) this.findings.error(node, problem, {}, 'BAD_REGEXP')
  }

  /** Children come first, so that a rule which recurses meets only trees of a checked depth. */
  private visitCompound(node: Ast.Expression): void {
    const { limits, tasks } = this.dialect
    if (++this.depth > limits.nesting * TREE_DEPTH_PER_BRACKET) {
      const what = `An expression is more than ${TREE_DEPTH_PER_BRACKET} times as deep as brackets may nest`
      throw limitError(limits, 'nesting', what, placeOf(this.findings.source, node))
    }
    this.placeChildren(node)
    if (tasks) this.visitChildrenInPlan(node)
    else forEachChild(node, this.visit)
    this.depth--
    this.check(node)
  }

  private visitChildrenInPlan(node: Ast.Expression): void {
    const outer = this.inApply
    this.inApply ||= this.applyStatements.has(node)
    checkInPlan(this.findings, node, this.inApply)
    if (node.kind === 'apply') for (const statement of node.body) this.applyStatements.add(statement)
    forEachChild(node, this.visit)
    this.inApply = outer
  }

  private check(node: Ast.Expression): void {
    const { findings } = this
    switch (node.kind) {
      case 'access':
      case 'boolean':
      case 'undef':
        break
      case 'assignment':
        checkAssignable(findings, node.target)
        checkIsValue(findings, node.value)
        break
      case 'call':
      case 'methodCall':
        if (node.kind === 'call') checkCallee(findings, node)
        if (node.lambda) {
          checkLambdaParameters(findings, node.lambda.parameters)
          checkBlock(findings, node.lambda.body)
        }
        break
      case 'if':
      case 'unless':
        checkIsValue(findings, node.test)
        checkBlock(findings, node.body)
        if (node.otherwise) checkBlock(findings, node.otherwise)
        break
      case 'binary':
      case 'array':
      case 'unary':
      case 'parenthesized':
      case 'interpolation':
      case 'renderExpression':
        forEachChild(node, this.checkIsValue)
        break
      case 'hash':
        forEachChild(node, this.checkIsValue)
        checkDuplicateKeys(findings, node)
        break
      case 'arrow':
        for (const side of [node.left, node.right]) if (side.kind !== 'collector') checkIsValue(findings, side)
        break
      case 'integer':
        checkInteger(findings, node)
        break
      case 'resource':
        checkDeclaration(findings, node)
        break
      case 'defaults':
      case 'override':
        checkAttributes(findings, node, node.attributes)
        break
      case 'collector':
        checkCollector(findings, node)
        break
      case 'case':
        checkMatches(
          findings,
          node,
          node.options.flatMap(({ values }) => values),
        )
        for (const { body } of node.options) checkBlock(findings, body)
        break
      case 'selector':
        checkMatches(
          findings,
          node,
          node.options.map(({ match }) => match),
        )
        break
      case 'heredoc':
        this.checkHeredoc(node)
        break
      case 'apply':
        checkBlock(findings, node.body)
        break
      default:
        if (isDefinition(node)) checkDefinition(findings, node, this.placements.get(node) ?? 'elsewhere')
    }
  }

  private readonly checkIsValue = (node: Ast.Expression): void => checkIsValue(this.findings, node)

  /** Text that interpolates can be checked only when it is evaluated. */
  private checkHeredoc({ syntax, text }: Ast.Heredoc): void {
    if (syntax === null || text.kind !== 'string') return
    const problem = syntaxProblem(syntax, text.value, this.checkCode)
    if (problem) this.findings.error(text, problem)
  }
}
