import { canonicalName } from '@pupcat/catalog'
import { type Ast, forEachChild } from '@pupcat/parser'

/** A `method` is a function called with a dot, which may be an Object's attribute instead. */
export type NameKind = 'class' | 'function' | 'method' | 'dataType' | 'resourceType'

export interface NamedAttribute {
  readonly name: string
  readonly span: Ast.Span
}

/** A name that code relies on. */
export interface Use {
  readonly kind: NameKind
  readonly written: string
  /** In lower case, with no leading `::`. */
  readonly name: string
  readonly span: Ast.Span
  /** The attributes that the code sets on a class or resource. */
  readonly attributes: readonly NamedAttribute[]
  /** It stands in a branch or a lambda, which may never run. */
  readonly isConditional: boolean
}

type Tree = Ast.Program | Ast.EppTemplate

const INCLUDES = ['include', 'require', 'contain']
const EXISTENCE_TEST =
  /(?:^|::)(?:defined|is_function_available|has_function|has_module|module_exists?|load_module_metadata)$/
const BRANCHING: readonly Ast.Expression['kind'][] = ['if', 'unless', 'case', 'selector']

/** The names that a file uses, as far as they are written out. */
export class Uses {
  readonly all: Use[] = []
  /** The names whose existence the code tests, as with `defined()`. */
  readonly tested = new Set<string>()
  private isConditional = false

  constructor(tree: Tree) {
    const parameters = 'parameters' in tree ? (tree.parameters ?? []) : []
    for (const node of [...parameters.flatMap((one) => [one.type, one.default]), ...tree.body]) {
      if (node) this.visit(node)
    }
  }

  private visit(node: Ast.Expression): void {
    const handled = this.note(node)
    const outer = this.isConditional
    const lambda = 'lambda' in node ? node.lambda : null
    forEachChild(node, (child) => {
      const isBranch = BRANCHING.includes(node.kind) && 'test' in node && child !== node.test
      this.isConditional = outer || isBranch || (lambda !== null && child.start >= lambda.start)
      if (!handled.includes(child)) this.visit(child)
    })
    this.isConditional = outer
  }

  /** Gives the children that need no visit. */
  private note(node: Ast.Expression): readonly Ast.Expression[] {
    switch (node.kind) {
      case 'typeName':
        this.add('dataType', node.name, node)
        return []
      case 'access':
        for (const title of classTitles(node)) this.add('class', title.value, title)
        // The members of a TypeSet are named by rules of its own.
        return isTypeNamed(node.target, 'typeset') ? node.keys : []
      case 'call':
        if (node.callee.kind !== 'word') return []
        this.add('function', node.callee.value, node.callee)
        return this.noteArguments(node.callee.value, node.args)
      case 'methodCall':
        this.add('method', node.name, node)
        return this.noteArguments(node.name, [node.receiver, ...node.args])
      case 'class':
        if (node.parent !== null) this.add('class', node.parent, node)
        return []
      case 'resource':
        return this.noteResource(node)
      case 'defaults':
      case 'collector':
        return this.noteType(node.type, node.attributes)
      case 'override':
        return this.noteOverride(node)
      default:
        return []
    }
  }

  private noteArguments(written: string, args: readonly Ast.Expression[]): readonly Ast.Expression[] {
    const name = canonicalName(written)
    if (INCLUDES.includes(name)) {
      for (const text of args.flatMap(texts)) this.add('class', text.value, text)
    } else if (name === 'create_resources' || name === 'ensure_resource' || name === 'ensure_resources') {
      for (const text of args.slice(0, 1).flatMap(texts)) this.add('resourceType', text.value.replace(/^@+/, ''), text)
    } else if (EXISTENCE_TEST.test(name)) {
      for (const { value } of args.flatMap((arg) => [...texts(arg), ...classTitles(arg)])) {
        // `author/module` stands for its module, and `$a::b::c` for its class.
        this.tested.add(canonicalName(value.replace(/^\w+[-/]/, '').replace(/^\$(.*?)(?:::)?\w+$/, '$1')))
      }
      return args.filter((arg) => classTitles(arg).length > 0)
    }
    return []
  }

  private noteResource({ type, bodies }: Ast.ResourceDeclaration): readonly Ast.Expression[] {
    if (type.kind !== 'word' || type.value !== 'class') {
      return this.noteType(
        type,
        bodies.flatMap(({ attributes }) => attributes),
      )
    }
    for (const { title, attributes } of bodies) {
      for (const text of texts(title)) this.add('class', text.value, text, attributes)
    }
    return []
  }

  private noteOverride({ resources, attributes }: Ast.ResourceOverride): readonly Ast.Expression[] {
    if (resources.kind !== 'access') return []
    const titles = classTitles(resources)
    for (const title of titles) this.add('class', title.value, title, attributes)
    if (titles.length > 0) return [resources]
    if (this.noteType(resources.target, attributes).length === 0) return []
    for (const key of resources.keys) this.visit(key)
    return [resources]
  }

  private noteType(type: Ast.Expression, attributes: readonly Ast.Attribute[]): readonly Ast.Expression[] {
    const written = type.kind === 'typeName' ? type.name : type.kind === 'word' ? type.value : undefined
    if (written === undefined || isTypeNamed(type, 'resource')) return []
    this.add('resourceType', written, type, attributes)
    return [type]
  }

  private add(kind: NameKind, written: string, span: Ast.Span, attributes: readonly Ast.Attribute[] = []): void {
    const { isConditional } = this
    const name = canonicalName(written)
    this.all.push({ kind, written, name, span, attributes: attributes.flatMap(namesSetBy), isConditional })
  }
}

type Text = Ast.StringLiteral | Ast.BareWord

function texts(node: Ast.Expression): Text[] {
  if (node.kind === 'array') return node.items.flatMap(texts)
  return node.kind === 'string' || node.kind === 'word' ? [node] : []
}

function isTypeNamed(node: Ast.Expression, name: string): boolean {
  return node.kind === 'typeName' && canonicalName(node.name) === name
}

function classTitles(node: Ast.Expression): Text[] {
  return node.kind === 'access' && isTypeNamed(node.target, 'class') ? node.keys.flatMap(texts) : []
}

function namesSetBy({ name, value, start }: Ast.Attribute): NamedAttribute[] {
  if (name !== '*') return [{ name, span: { at: start, start, end: start + name.length } }]
  const keys = value.kind === 'hash' ? value.entries.flatMap(({ key }) => texts(key)) : []
  return keys.map((key) => ({ name: key.value, span: key }))
}
