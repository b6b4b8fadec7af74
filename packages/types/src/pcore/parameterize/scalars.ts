import { newInstance } from '../../convert/index.ts'
import { PRegexp } from '../../regexp/regexp.ts'
import { SemVerRange } from '../../semver/range.ts'
import { Timespan } from '../../time/timespan.ts'
import { Timestamp } from '../../time/timestamp.ts'
import { PHash } from '../../values/hash.ts'
import { isNumeric, toDouble } from '../../values/numbers.ts'
import { Uri } from '../../values/uri.ts'
import { DEFAULT, type Value } from '../../values/value.ts'
import { BooleanType } from '../basic.ts'
import { coreTypeFromText } from '../from-text.ts'
import { lazy } from '../lazy.ts'
import { FloatType } from '../numeric.ts'
import { RuntimeType } from '../opaque.ts'
import { SemVerType } from '../semver.ts'
import { EnumType, PatternType, RegexpType, StringType } from '../strings.ts'
import { TimespanType, TimestampType } from '../time.ts'
import type { PType } from '../type.ts'
import { URI_PARTS, UriType } from '../uri.ts'
import { badArguments, checkCount, checkEach, classOf, isBound, rangeOf, sizeOf, WrongKeyError } from './arguments.ts'

const isString = (value: Value): value is string => typeof value === 'string'
const isPattern = (value: Value): value is string | PRegexp => isString(value) || value instanceof PRegexp

function checkRange(base: PType, args: Value[], kinds: string, accepts: (value: Value) => boolean): void {
  if (args.length < 1 || args.length > 2) {
    throw badArguments(`${base.name}-Type supports [] with one or two arguments (from, to). Got ${args.length}`)
  }
  const wrong = args.find((arg) => !accepts(arg))
  if (wrong === undefined) return
  throw new WrongKeyError(
    wrong,
    `${base.name}-Type [] requires all arguments to be ${kinds} (or default). Got ${classOf(wrong)}`,
  )
}

export function integerType(args: Value[], base: PType): PType {
  checkRange(base, args, 'integers', isBound)
  return rangeOf(args)
}

export function floatType(args: Value[], base: PType): PType {
  checkRange(base, args, 'floats, or integers', (arg) => isNumeric(arg) || arg === DEFAULT)
  const [from, to] = args.map((arg) => (isNumeric(arg) ? toDouble(arg) : undefined))
  return new FloatType(from, to)
}

export function stringType(args: Value[]): PType {
  if (args.length === 1 || args.length === 2) return new StringType(sizeOf(args))
  throw badArguments(`String supports [] with one or two arguments. Got ${args.length}`)
}

export function booleanType(args: Value[], base: PType): PType {
  return new BooleanType(checkEach(base, args, 1, 'TrueClass or FalseClass', (arg) => typeof arg === 'boolean')[0])
}

export function enumType(args: Value[], base: PType): PType {
  const last = args.at(-1)
  const values = typeof last === 'boolean' ? args.slice(0, -1) : args
  return new EnumType(checkEach(base, values, Infinity, 'String', isString), last === true)
}

function regexpOf(pattern: string | PRegexp): PRegexp {
  if (pattern instanceof PRegexp) return pattern
  const regexp = new PRegexp(pattern)
  regexp.validate()
  return regexp
}

export function regexpType(args: Value[], base: PType): PType {
  return new RegexpType(regexpOf(checkEach(base, args, 1, 'String or Regexp', isPattern)[0]))
}

export function patternType(args: Value[], base: PType): PType {
  const expected = 'String or Regexp or Pattern-Type or Regexp-Type'
  const sources = checkEach(
    base,
    args,
    Infinity,
    expected,
    (arg) => isPattern(arg) || arg instanceof PatternType || arg instanceof RegexpType,
  )
  return new PatternType(
    sources.flatMap((source) => {
      if (source instanceof PatternType) return source.patterns
      return regexpOf(source instanceof RegexpType ? (source.pattern ?? '') : source)
    }),
  )
}

export function semVerType(args: Value[], base: PType): PType {
  const expected = 'String or SemanticPuppet::VersionRange'
  const ranges = checkEach(base, args, Infinity, expected, (arg) => isString(arg) || arg instanceof SemVerRange)
  return new SemVerType(ranges.map((range) => (isString(range) ? SemVerRange.parse(range) : range)))
}

function timeBounds<T extends Value>(args: Value[], base: PType, is: (value: Value) => value is T): (T | null)[] {
  checkCount(base, args.length, 0, 2)
  const unbounded = coreTypeFromText(base.name)
  return args.map((arg) => {
    if (arg === null || arg === DEFAULT) return null
    const time = isString(arg) || isNumeric(arg) || arg instanceof PHash ? newInstance(unbounded, [arg]) : arg
    if (is(time)) return time
    throw badArguments(`Unable to create a ${base.name} from a ${classOf(arg)}`)
  })
}

export function timestampType(args: Value[], base: PType): PType {
  return new TimestampType(...timeBounds(args, base, (value) => value instanceof Timestamp))
}

export function timespanType(args: Value[], base: PType): PType {
  return new TimespanType(...timeBounds(args, base, (value) => value instanceof Timespan))
}

const uriConstraints = lazy((): PType => {
  const members = URI_PARTS.map((part) => {
    const options = part === 'port' ? 'Integer[0]' : 'String[1], Regexp'
    return `${part} => Optional[Variant[${options}, Type[NotUndef], Type[Undef]]]`
  })
  return coreTypeFromText(`Struct[{${members.join()}}]`)
})

export function uriType(args: Value[]): PType {
  checkCount('URI-Type', args.length, 1)
  const [arg = null] = args
  if (isString(arg) && arg !== '') {
    if (/[a-z][-+.a-z\d]*:/i.test(arg)) return UriType.like(Uri.parse(arg))
    throw badArguments(`URI-Type parameter has wrong type, expects an absolute URI, got '${arg}'`)
  }
  if (arg instanceof PHash && uriConstraints().isInstance(arg)) return new UriType(arg.clone())
  throw new WrongKeyError(arg, `URI-Type[] arguments must be types. Got ${classOf(arg)}`)
}

export function runtimeType(args: Value[], base: PType): PType {
  checkCount(base, args.length, 2)
  const [runtime, className] = checkEach(base, args, 2, 'String', isString)
  return new RuntimeType(runtime, className)
}
