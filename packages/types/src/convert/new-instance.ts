import { PuppetError } from '@pupcat/diagnostics'
import { assertInstance } from '../mismatch/describe.ts'
import { describeSignatureMismatch, Signature } from '../mismatch/signature.ts'
import { AliasType } from '../pcore/alias.ts'
import { NotUndefType, OptionalType } from '../pcore/choices.ts'
import { coreTypeFromText } from '../pcore/from-text.ts'
import { InitType } from '../pcore/init.ts'
import { lazy } from '../pcore/lazy.ts'
import { ObjectType } from '../pcore/object/object-type.ts'
import { ParameterizedObjectType } from '../pcore/object/parameterized.ts'
import type { PType } from '../pcore/type.ts'
import { Sensitive, type Value } from '../values/value.ts'
import { arrayConstructor, hashConstructor } from './collection-constructors.ts'
import type { Constructor, ConversionContext } from './constructor.ts'
import { booleanConstructor, floatConstructor, integerConstructor, numericConstructor } from './numeric-constructors.ts'
import {
  binaryConstructor,
  regexpConstructor,
  stringConstructor,
  typeConstructor,
  uriConstructor,
} from './text-constructors.ts'
import { timespanConstructor, timestampConstructor } from './time-constructors.ts'
import { semVerConstructor, semVerRangeConstructor } from './version-constructors.ts'

interface Maker {
  /** What Puppet's errors call the function. */
  readonly name: string
  readonly definition: Constructor
  readonly signatures: Signature[]
}

/** By the name of the type. */
const makers = lazy(() => {
  const array = maker('new_array', arrayConstructor)
  const hash = maker('new_hash', hashConstructor)
  const unit = maker('new_unit', () => ({ signatures: [{ from: 'Any' }], create: ([from = null]) => from }))
  return new Map([
    ['Integer', maker('new', integerConstructor)],
    ['Float', maker('new_float', floatConstructor)],
    ['Numeric', maker('new_numeric', numericConstructor)],
    ['Boolean', maker('new_boolean', booleanConstructor)],
    ['String', maker('new_string', stringConstructor)],
    ['Regexp', maker('new_float', regexpConstructor)],
    ['Type', maker('new_type', typeConstructor)],
    ['Binary', maker('new_Binary', binaryConstructor)],
    ['URI', maker('new_error', uriConstructor)],
    ['SemVer', maker('new_Version', semVerConstructor)],
    ['SemVerRange', maker('new_VersionRange', semVerRangeConstructor)],
    ['Timestamp', maker('new_timestamp', timestampConstructor)],
    ['Timespan', maker('new_timespan', timespanConstructor)],
    ['Sensitive', maker('new_Sensitive', sensitiveConstructor)],
    ['Array', array],
    ['Tuple', array],
    ['Hash', hash],
    ['Struct', hash],
    ['Unit', unit],
    ['NotUndef', unit],
  ])
})

/** Puppet's `new`. */
export function newInstance(type: PType, args: Value[], context?: ConversionContext): Value {
  if (needsNoConversion(type, args)) return args[0] ?? null
  const value = create(type, args, context)
  if (!type.isInstance(value)) assertInstance(`Converted value from ${type}.new()`, type, value)
  return value
}

/** Whether `new` hands its one argument back. It then does not call its block either. */
export function needsNoConversion(type: PType, args: Value[]): boolean {
  return args.length === 1 && !(type instanceof InitType) && type.isInstance(args[0] ?? null)
}

/** The ways to call `new` on a type; undefined if there are none. */
export function newSignatures(type: PType): Signature[] | undefined {
  const target = targetOf(type)
  return target instanceof ObjectType ? target.signatures() : makers().get(target.name)?.().signatures
}

function create(type: PType, args: Value[], context: ConversionContext | undefined): Value {
  const target = targetOf(type)
  if (target instanceof ObjectType) return target.instantiate(args)
  if (target instanceof InitType && target.type !== null) {
    if (args.length !== 1)
      throw new PuppetError('BAD_ARGUMENTS', `'new_Init' expects 1 argument, got ${args.length || 'none'}`)
    return newInstance(target.type, target.argumentsFor(args[0] ?? null), context)
  }
  const found = makers().get(target.name)?.()
  if (!found) throw new PuppetError('BAD_ARGUMENTS', `Creation of new instance of type '${target}' is not supported`)
  const { name, definition, signatures } = found
  if (signatures.some((signature) => signature.accepts(args, undefined))) return definition.create(args, context)
  const message = definition.explainMismatch?.(args)
  throw new PuppetError(
    'BAD_ARGUMENTS',
    message ? `'${name}' ${message}` : describeSignatureMismatch(`'${name}'`, signatures, args, undefined),
  )
}

/** The type that does the work for an alias or a wrapper. */
function targetOf(type: PType): PType {
  const resolved = type.resolved()
  if (resolved instanceof ParameterizedObjectType) return resolved.base
  const isWrapper = resolved instanceof OptionalType || resolved instanceof NotUndefType
  return isWrapper && resolved.type !== null ? targetOf(resolved.type) : resolved
}

function maker(name: string, define: () => Constructor): () => Maker {
  return lazy(() => {
    const definition = define()
    return { name, definition, signatures: signaturesOf(definition) }
  })
}

function signaturesOf({ aliases = {}, signatures }: Constructor): Signature[] {
  const read = (text: string): PType => coreTypeFromText(text, (name) => local.get(name))
  const local = new Map(
    Object.entries(aliases).map(([name, text]): [string, PType] => [name, new AliasType(name, () => read(text))]),
  )
  return signatures.map((parameters) => {
    const typed = Object.entries(parameters).map(([name, text]) => {
      return { name: name.replace('?', ''), type: read(text), optional: name.endsWith('?'), repeated: false }
    })
    return new Signature(typed)
  })
}

function sensitiveConstructor(): Constructor {
  return {
    signatures: [{ value: 'Sensitive' }, { value: 'Any' }],
    create: ([value = null]) => (value instanceof Sensitive ? value : new Sensitive(value)),
  }
}
