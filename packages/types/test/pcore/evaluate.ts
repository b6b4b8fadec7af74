import { Source } from '@pupcat/diagnostics'
import { type Ast, parseManifest } from '@pupcat/parser'
import {
  AliasType,
  capitalizeSegments,
  coreType,
  DEFAULT,
  defineObjectType,
  defineTypeSet,
  integerOf,
  newInstance,
  PFloat,
  PHash,
  PRegexp,
  type PType,
  parameterize,
  parameterizeInDefinition,
  ResourceType,
  TypeReferenceType,
  TypeSetType,
  type Value,
} from '../../src/index.ts'

const parse = (code: string) => parseManifest(new Source(null, code)).body

/** Evaluates literals, types and `Type(args)`, with the type aliases in `definitions`. */
export function evaluator(definitions = '') {
  const named = new Map<string, PType>()

  function lookUp(name: string): PType {
    const [first = '', ...rest] = name.split('::')
    const set = named.get(first)
    const member = set instanceof TypeSetType && rest.length > 0 ? set.member(rest.join('::')) : undefined
    const resource = ['File', 'Notify'].includes(name) ? new ResourceType(capitalizeSegments(name)) : undefined
    return coreType(name) ?? named.get(name) ?? member ?? resource ?? new TypeReferenceType(name)
  }

  function run(node: Ast.Expression, inDefinition: boolean): Value {
    const all = (nodes: readonly Ast.Expression[]) => nodes.map((item) => run(item, inDefinition))
    switch (node.kind) {
      case 'string':
      case 'word':
      case 'boolean':
        return node.value
      case 'integer':
        return integerOf(BigInt(node.value))
      case 'float':
        return new PFloat(node.value)
      case 'undef':
        return null
      case 'default':
        return DEFAULT
      case 'regexp':
        return new PRegexp(node.pattern)
      case 'unary': {
        const number = run(node.operand, inDefinition)
        return number instanceof PFloat ? new PFloat(-number.value) : integerOf(-BigInt(number as number))
      }
      case 'array':
        return all(node.items)
      case 'hash':
        return new PHash(node.entries.map(({ key, value }) => all([key, value]) as [Value, Value]))
      case 'typeName':
        return lookUp(node.name.replace(/^::/, ''))
      case 'access':
        return (inDefinition ? parameterizeInDefinition : parameterize)(
          run(node.target, false) as PType,
          all(node.keys),
        )
      case 'call':
        return newInstance(run(node.callee, false) as PType, all(node.args))
      default:
        throw new Error(`Not a literal: ${node.kind}`)
    }
  }

  function define({ name, type }: Ast.TypeAlias): PType {
    if (type.kind === 'access' && type.target.kind === 'typeName') {
      const hash = () => run(type.keys[0], true) as PHash
      if (type.target.name === 'Object') return defineObjectType(name, hash)
      if (type.target.name === 'TypeSet') return defineTypeSet(name, hash, lookUp)
    }
    return new AliasType(name, () => run(type, true) as PType)
  }

  for (const node of parse(definitions)) if (node.kind === 'typeAlias') named.set(node.name, define(node))
  const value = (code: string) => run(parse(code)[0], false)
  return { value, type: (code: string) => value(code) as PType }
}
