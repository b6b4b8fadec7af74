import { ANY, acceptsUndef } from '../pcore/basic.ts'
import { acceptsBlock, CallableType } from '../pcore/callable.ts'
import { OptionalType } from '../pcore/choices.ts'
import { IntegerType } from '../pcore/numeric.ts'
import { TupleType } from '../pcore/tuple.ts'
import type { PType } from '../pcore/type.ts'
import type { Block, Value } from '../values/value.ts'
import { reportedType } from './describe.ts'
import { findInPart, findMismatches } from './find.ts'
import { complaint, into, type Mismatch, mergeAlternatives, type Path, withoutStep } from './mismatch.ts'
import { mismatchText } from './wording.ts'

export interface SignatureParameter {
  readonly name: string
  readonly type: PType
  readonly optional: boolean
  /** Only the last one repeats. Unless it is also optional, it must be given at least once. */
  readonly repeated: boolean
}

export interface SignatureBlock {
  readonly optional: boolean
  /** A Callable. */
  readonly type: PType
  readonly name?: string
}

/** One way to call a function. */
export class Signature {
  /** The type of the whole list of arguments. */
  readonly argumentTypes: TupleType
  private readonly fewest: number
  private readonly most: number
  /** The parameters' types, with none for one that takes anything. The last stands for any further argument. */
  private readonly checks: readonly (PType | undefined)[]

  /** `counts` is for the rare signature whose parameters do not tell how many arguments it takes. */
  constructor(
    readonly parameters: readonly SignatureParameter[],
    readonly block: SignatureBlock | undefined = undefined,
    counts?: IntegerType,
  ) {
    const required = parameters.filter((parameter) => !parameter.optional).length
    const most = parameters.at(-1)?.repeated ? Infinity : parameters.length
    this.argumentTypes = new TupleType(
      parameters.map((parameter) => parameter.type),
      counts ?? new IntegerType(required, most),
    )
    this.fewest = Number(this.argumentTypes.sizes.from)
    this.most = Number(this.argumentTypes.sizes.to)
    this.checks = parameters.map(({ type }) => (type === ANY ? undefined : type))
  }

  /** The signature of a function known only by its type, whose parameters have no names. */
  static of({ parameters, block }: CallableType): Signature {
    const { types, sizes } = parameters ?? new TupleType([ANY], new IntegerType(0))
    const repeats = (index: number): boolean => index === types.length - 1 && sizes.to === Infinity
    return new Signature(
      types.map((type, index) => ({ name: '', type, optional: index >= sizes.from, repeated: repeats(index) })),
      block === null ? undefined : { optional: acceptsUndef(block), type: block },
      sizes,
    )
  }

  accepts(args: Value[], block: Block | undefined): boolean {
    const { checks } = this
    if (args.length < this.fewest || args.length > this.most) return false
    for (let index = 0; index < args.length && checks.length > 0; index++) {
      if (checks[Math.min(index, checks.length - 1)]?.isInstance(args[index] ?? null) === false) return false
    }
    if (block === undefined) return this.block === undefined || this.block.optional
    return this.block !== undefined && acceptsBlock(this.block.type, block)
  }

  /** Such as `String name, Integer count?, Callable[1, 1] block`. Puppet shows no block that stands alone. */
  toString(): string {
    if (this.parameters.length === 0) return ''
    const texts = this.parameters.map(({ name, type, optional, repeated }) => {
      if (repeated) return `${type} ${name}${optional ? '*' : '+'}`
      return optional ? `${withoutOptional(type)} ${name}?` : `${type} ${name}`
    })
    const block = this.block
    if (block) texts.push(`${withoutOptional(block.type)} ${block.name ?? 'block'}${block.optional ? '?' : ''}`)
    return texts.join(', ')
  }
}

function withoutOptional(type: PType): PType {
  return (type instanceof OptionalType && type.type) || type
}

/** Why no signature accepts a call. `subject` is the function's name in quotes, or `block`. */
export function describeSignatureMismatch(
  subject: string,
  signatures: readonly Signature[],
  args: readonly Value[],
  block: Block | undefined,
): string {
  const found = findInCall(signatures, args.map(reportedType), block)
  const [first, ...more] = mergeAlternatives(found, 0, 'count')
  if (first !== undefined && more.length === 0) return `${subject} ${mismatchText(first)}`
  const rejections = (index: number, indent: string): string[] =>
    (found[index] ?? []).map((mismatch) => `${indent}rejected: ${mismatchText(withoutStep(mismatch, 0))}`)
  if (signatures.length === 1) return [`${subject} expects (${signatures[0]})`, ...rejections(0, '  ')].join('\n')
  return [
    `The function ${subject} was called with arguments it does not accept. It expects one of:`,
    ...signatures.flatMap((signature, index) => [`  (${signature})`, ...rejections(index, '    ')]),
  ].join('\n')
}

/** The block is blamed only when some signature takes the arguments. */
function findInCall(signatures: readonly Signature[], args: readonly PType[], block: Block | undefined): Mismatch[][] {
  const pathOf = (index: number): Path => into([], `${index + 1}.`, true)
  const inArguments = signatures.map((signature, index) => findInArguments(signature, args, pathOf(index)))
  if (inArguments.every((found) => found.length > 0)) return inArguments
  const inBlock = signatures.map((signature, index) => findInBlock(signature.block, block, pathOf(index)))
  if (inBlock.every((found) => found.length > 0)) return inBlock
  return inArguments.map((found, index) => (found.length > 0 ? found : (inBlock[index] ?? [])))
}

function findInArguments({ parameters, argumentTypes }: Signature, args: readonly PType[], path: Path): Mismatch[] {
  const expected = argumentTypes.sizes
  if (!expected.includes(args.length))
    return [{ kind: 'count', path, expected, actual: IntegerType.exactly(args.length) }]
  for (const [index, actual] of args.entries()) {
    const name = (parameters[index] ?? parameters.at(-1))?.name ?? ''
    const found = findInPart(argumentTypes.typeAt(index), actual, into(path, `parameter '${name}'`))
    if (found.length > 0) return found
  }
  return []
}

function findInBlock(expected: SignatureBlock | undefined, block: Block | undefined, path: Path): Mismatch[] {
  if (expected === undefined) return block === undefined ? [] : [complaint(path, 'does not expect a block', true)]
  if (block === undefined) return expected.optional ? [] : [complaint(path, 'expects a block', true)]
  return findMismatches(expected.type, CallableType.ofBlock(block), into(path, 'block'))
}
