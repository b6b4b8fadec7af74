import {
  type Body,
  type Call,
  type Node,
  type NodeOf,
  TO_HASH_FOR_KEY,
} from '../../packages/ruby/src/direct/syntax/tree.ts'

export interface MethodUse {
  readonly kind: 'method'
  readonly name: string
  /** The constant that it is called on, `self` where it has no receiver, or undefined where only a run could tell. */
  readonly receiver: string | undefined
  /** The first constant or bare call of a chain such as `Puppet.lookup(:loaders).name`. */
  readonly origin: string | undefined
  /** Undefined with a splat. */
  readonly argumentCount: number | undefined
  readonly hasBlock: boolean
}

export interface ConstantUse {
  readonly kind: 'constant'
  readonly name: string
  /** The full names of the classes and modules around it. */
  readonly nesting: readonly string[]
}

type Used = MethodUse | ConstantUse | { readonly kind: 'construct' | 'global' | 'require'; readonly name: string }

export type Use = Used & {
  readonly line: number
  /** It is in a method or block that loading a resource type does not run. */
  readonly isDeferred: boolean
}

export interface Usage {
  readonly uses: Use[]
  /** The methods and constants that the file defines. */
  readonly defined: Set<string>
}

const DEFINES_METHODS = /^(?:attr(?:_\w+)?|define_(?:singleton_)?method|alias_method|def_delegators?|new)$/
const RUNS_ON_THE_AGENT = /^(?:validate|(?:un)?munge|defaultto|newvalue|newproperty|ensurable|auto\w+|provide|lambda)$/

/** Lists what a lowered file uses and defines, on every path through it. */
export function usageOf(body: Body): Usage {
  const walker = new Walker()
  walker.visit(body, false)
  return walker
}

class Walker implements Usage {
  readonly uses: Use[] = []
  readonly defined = new Set<string>()
  /** Of the last node that had one. */
  private line = 1
  private nesting: readonly string[] = []

  /** `part` is a node, or any list or record inside one. */
  visit(part: unknown, isDeferred: boolean): void {
    if (typeof part !== 'object' || part === null) return
    if ('kind' in part && this.visitNode(part as Node, isDeferred)) return
    for (const child of Object.values(part)) this.visit(child, isDeferred)
  }

  /** False leaves the node's parts to the caller. */
  private visitNode(node: Node, isDeferred: boolean): boolean {
    const add = (use: Used): void => void this.uses.push({ ...use, line: this.line, isDeferred })
    switch (node.kind) {
      case 'unsupported':
        this.line = node.line
        add({ kind: 'construct', name: node.what })
        return true
      case 'global':
        add({ kind: 'global', name: node.name })
        return true
      case 'constant': {
        const name = constantPath(node)
        this.line = node.line
        if (name !== undefined) add({ kind: 'constant', name, nesting: this.nesting })
        return name !== undefined
      }
      case 'call':
        this.line = node.line
        if (node.name !== TO_HASH_FOR_KEY) add(requireUse(node) ?? methodUse(node))
        if (DEFINES_METHODS.test(node.name)) for (const arg of node.args) this.defineAccessor(arg)
        this.visit([node.receiver, node.args], isDeferred)
        this.visit(node.block, isDeferred || RUNS_ON_THE_AGENT.test(node.name))
        if (node.block?.kind === 'blockPass' && node.block.operand.kind === 'symbol')
          add({ ...methodUse(node), name: node.block.operand.text, receiver: undefined, argumentCount: undefined })
        return true
      case 'def':
        this.defined.add(node.name)
        this.visit(node.body, isDeferred || node.name !== 'title_patterns')
        return true
      case 'class':
      case 'module':
        this.visitModule(node, isDeferred)
        return true
      case 'assign':
        if (node.target.kind === 'constant') this.defined.add(node.target.name)
        return false
      case 'defined':
        return true
      default:
        return false
    }
  }

  private visitModule({ name, parent, body }: NodeOf<'class'>, isDeferred: boolean): void {
    const outer = this.nesting
    this.defined.add(name.name)
    this.visit([name.owner, parent], isDeferred)
    this.nesting = [...outer, [...outer.slice(-1), constantPath(name)].join('::')]
    this.visit(body, isDeferred)
    this.nesting = outer
  }

  private defineAccessor(arg: Node): void {
    if (arg.kind === 'symbol') this.defined.add(arg.text).add(`${arg.text}=`)
  }
}

function constantPath(node: Node | null): string | undefined {
  if (node?.kind !== 'constant') return undefined
  const { owner, name } = node
  if (owner === null || owner.kind === 'root') return name
  const prefix = constantPath(owner)
  return prefix && `${prefix}::${name}`
}

function originOf(node: Node | null): string | undefined {
  if (node?.kind !== 'call') return constantPath(node)
  return node.receiver ? originOf(node.receiver) : node.name
}

function methodUse({ receiver, name, args, block }: Call): MethodUse {
  return {
    kind: 'method',
    name,
    receiver: receiver === null || receiver.kind === 'self' ? 'self' : constantPath(receiver),
    origin: originOf(receiver),
    argumentCount: args.some(({ kind }) => kind === 'splat') ? undefined : args.length,
    hasBlock: block !== null,
  }
}

/** A computed path, such as `File.join(__dir__, '..', 'helper')`, gives its literal parts after `./`. */
function requireUse({ receiver, name, args: [path] }: Call): Used | undefined {
  if (receiver !== null || path === undefined || !/^require(?:_relative)?$/.test(name)) return undefined
  const isOnLoadPath = name === 'require' && (path.kind === 'string' || path.kind === 'value')
  return { kind: 'require', name: (isOnLoadPath ? '' : './') + literalParts(path).join('/').replace(/\.rb$/, '') }
}

function literalParts(node: Node | null): string[] {
  if (node?.kind === 'call') return [node.receiver, ...node.args].flatMap(literalParts)
  if (node?.kind === 'interpolation') return node.items.flatMap(literalParts)
  if (node?.kind === 'string') return [node.text]
  return node?.kind === 'value' && typeof node.value === 'string' ? [node.value] : []
}
