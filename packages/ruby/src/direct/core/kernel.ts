import {
  isAscii,
  isInteger,
  isNumeric,
  PFloat,
  PHash,
  parseRubyFloat,
  parseRubyInteger,
  toDouble,
  type Value,
} from '@pupcat/types'
import { splat } from '../compile/literals.ts'
import { classOf, isInstance } from '../runtime/classes.ts'
import { equal } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { Enumerator } from '../runtime/enumerator.ts'
import { arrivalAt, exceptionOf, RubyException, raise, raiseRoughly, Unwind } from '../runtime/exception.ts'
import { asInteger, asOptions } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { RubyModule } from '../runtime/module.ts'
import { EngineValue, isTruthy, RubyObject, symbol } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { share } from '../runtime/string-cell.ts'
import { inspect, toText } from '../runtime/text.ts'
import type { World } from '../runtime/world.ts'
import { truncate } from './float.ts'
import { format } from './format.ts'
import { rationalOf } from './rational.ts'

/** The functions that any code can call. */
export function kernelFunctions(): Methods<Value> {
  return {
    plain: {
      'block_given?'() {
        return this.home.block !== undefined
      },
      __method__() {
        return this.home.method ? symbol(this.home.method.name) : null
      },
      Array(_, value) {
        return splat(this, value)
      },
      String(_, value) {
        return toText(this, value)
      },
      Hash: (_, value) =>
        value === null || (Array.isArray(value) && value.length === 0)
          ? new PHash()
          : value instanceof PHash
            ? value
            : decline('Hash()'),
      loop() {
        return new Enumerator((block) => loop(this.world, block))
      },
      'Rational/2': (_, top, bottom = 1) => rationalOf(top, bottom),
      'throw/2'(_, tag, value = null) {
        return throwTo(this.world, tag, value)
      },
      /** Puppet's translation, which finds none. */
      _: (_, text) => text,
    },
    withBlock: {
      lambda: (_, block) => block.toLambda(),
      proc: (_, block) => block,
      catch(_, block, tag) {
        return catching(this.world, tag, () => block.yield1(tag))
      },
      'catch/0'(_, block) {
        const tag = new RubyObject('Object')
        return catching(this.world, tag, () => block.yield1(tag))
      },
      loop(_, block) {
        return loop(this.world, block)
      },
    },
    variadic: {
      'raise fail'(_, args) {
        throw exceptionFor(this, args)
      },
      'sprintf format'(_, [pattern = null, ...args]) {
        return format(this, pattern, args)
      },
      Integer(_, args) {
        return convert(args, (value, radix) => toInteger(this, value, radix))
      },
      Float(_, args) {
        return convert(args, (value, extra) => (extra === undefined ? toFloat(this, value) : decline('Float()')))
      },
    },
  }
}

/** Handles the option `exception: false`. */
function convert(args: Value[], run: (value: Value, second: Value | undefined) => Value): Value {
  const options = args.length > 1 && args.at(-1) instanceof PHash ? args.pop() : undefined
  const { exception = true } = options ? asOptions(options, 'exception') : {}
  if (args.length < 1 || args.length > 2) decline('a conversion with this many arguments')
  try {
    return run(args[0] ?? null, args[1])
  } catch (thrown) {
    if (thrown instanceof RubyException && !isTruthy(exception)) return null
    throw thrown
  }
}

function toInteger(frame: Frame, value: Value, radix: Value | undefined): Value {
  if (typeof value === 'string') {
    const base = radix === undefined ? undefined : asInteger(radix)
    if (base !== undefined && (base < 2 || base > 36)) decline('Integer() with this radix')
    return (
      parseRubyInteger(value, base) ?? raise('ArgumentError', `invalid value for Integer(): ${inspect(frame, value)}`)
    )
  }
  if (radix !== undefined) decline('Integer() of a number with a radix')
  if (isInteger(value)) return value
  return value instanceof PFloat ? truncate(value.value) : cannotConvert(frame, value, 'Integer')
}

function toFloat(frame: Frame, value: Value): Value {
  if (isNumeric(value)) return new PFloat(toDouble(value))
  if (typeof value !== 'string') return cannotConvert(frame, value, 'Float')
  const refuse = isAscii(value) ? raise : raiseRoughly
  return new PFloat(
    parseRubyFloat(value) ?? refuse('ArgumentError', `invalid value for Float(): ${inspect(frame, value)}`),
  )
}

function cannotConvert(frame: Frame, value: Value, wanted: string): never {
  if (value instanceof EngineValue) decline(`${wanted}() of an object`)
  const name = value === null || typeof value === 'boolean' ? inspect(frame, value) : classOf(frame.world, value).name
  return raise('TypeError', `can't convert ${name} into ${wanted}`)
}

export function exceptionFor(frame: Frame, args: Value[]): RubyException {
  const [first, message] = args
  if (first === undefined) return frame.world.exception ?? new RubyException('RuntimeError', 'unhandled exception')
  if (typeof first === 'string' && args.length === 1) return new RubyException('RuntimeError', first)
  if (args.some((arg) => arg instanceof PHash && arg.has(symbol('cause')))) decline('raise with a cause')
  const given = message === undefined ? [] : [message]
  const made = first instanceof RubyModule && args.length <= 3 ? send(frame, first, 'new', given) : first
  if (!(made instanceof RubyException)) return decline('raise with these arguments')
  if (made !== first || message === undefined) return made
  const twin = new RubyException(made.rubyClass, toText(frame, message))
  for (const name of made.variableNames()) twin.setVariable(name, share(made.variable(name) ?? null))
  return twin
}

export function catching(world: World, tag: Value, run: () => Value): Value {
  const entry = { tag }
  world.catchTags.push(entry)
  try {
    return run()
  } catch (thrown) {
    return arrivalAt(entry, thrown)
  } finally {
    world.catchTags.pop()
  }
}

export function catcherOf(world: World, tag: Value): object | undefined {
  return world.catchTags.findLast((entry) => equal(entry.tag, tag))
}

function throwTo(world: World, tag: Value, value: Value): never {
  throw new Unwind(catcherOf(world, tag) ?? decline('a throw that Ruby code does not catch'), value)
}

function loop(world: World, block: Proc): Value {
  return untilStopped(world, () => {
    for (; ; world.step()) block.call([])
  })
}

/** Gives nil if a `StopIteration`, such as Puppet's `break()`, ends the walk. */
export function untilStopped(world: World, walk: () => Value): Value {
  try {
    return walk()
  } catch (thrown) {
    if (isInstance(world, exceptionOf(world, thrown), world.library.resolve('StopIteration'))) return null
    throw thrown
  }
}
