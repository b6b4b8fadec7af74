import type { ValueContext } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { FunctionStub } from '@pupcat/evaluator'
import { LookupContext } from '@pupcat/hiera'
import { deepCopy, formatValue, PHash, type PType, rubyEquals, Sensitive, stringify, type Value } from '@pupcat/types'
import type { Config } from '../config/config.ts'
import { entriesAt, listAt } from '../config/data-file.ts'
import { matchesPattern } from '../config/ignore-rule.ts'
import { dummyOf } from './dummy.ts'

/** The functions that the file replaces, by name. */
export function stubsOf(config: Config, types: ValueContext): [string, FunctionStub][] {
  return entriesAt(config.values, 'stubs').flatMap(([name, written]): [string, FunctionStub][] =>
    written instanceof PHash ? [[name, stub(name, written, config.file.path, types)]] : [],
  )
}

function stub(name: string, written: PHash, file: string, types: ValueContext): FunctionStub {
  const calls = listAt(written, 'calls').filter((call) => call instanceof PHash)
  const fault = (cause: string, advice: string): PuppetError =>
    new PuppetError('BAD_CONFIG', `The stub of ${name}() ${cause}`, { hint: `In ${file}, ${advice}.` })

  const typeOf = (text: string): PType => {
    try {
      return types.resolveType(text)
    } catch (error) {
      // A fault in a type alias has its own file and line.
      if (!(error instanceof PuppetError) || error.place?.file) throw error
      throw fault(`has '${text}' as its type: ${error.message}`, "correct its 'returns_dummy'")
    }
  }

  const resultOf = (rule: PHash, args: Value[]): Value => {
    const [value, position, type] = [rule.get('returns'), rule.get('returns_argument'), rule.get('returns_dummy')]
    if (value !== undefined) return deepCopy(value)
    if (typeof position === 'number') {
      const argument = args[position - 1]
      if (argument !== undefined) return argument
      throw fault(`returns argument ${position}, but this call has ${args.length}`, "add an entry to its 'calls'")
    }
    if (typeof type === 'string') {
      const dummy = dummyOf(typeOf(type), `${name}${formatValue(args, '%p')}`)
      if (dummy !== undefined) return dummy
      throw fault(`cannot make up a value of the type ${type}`, "write one out with 'returns'")
    }
    if (rule.has('not_found')) {
      const context = args.at(-1)
      if (context instanceof LookupContext) return context.callMethod('not_found', [])
      throw fault("has 'not_found', but this call is not Hiera's", "give it a 'returns' instead")
    }
    const advice = "add these arguments to its 'calls', or give it a 'returns' for all other calls"
    throw fault(`has no value for ${formatValue(args, '%p')}`, advice)
  }

  return (args, _block, callReal) => {
    const rule = calls.find((call) => fits(call, args)) ?? written
    if (rule.has('passthrough')) return callReal()
    const result = resultOf(rule, args)
    return written.get('sensitive') && !(result instanceof Sensitive) ? new Sensitive(result) : result
  }
}

/** Later arguments, such as a server's address or a hash of options, need not be written out. */
function fits(call: PHash, args: readonly Value[]): boolean {
  const hasPatterns = call.has('args_like')
  return listAt(call, hasPatterns ? 'args_like' : 'args').every((expected, at) => {
    const argument = args[at]
    if (argument === undefined) return false
    const given = argument instanceof Sensitive ? argument.value : argument
    return hasPatterns && typeof expected === 'string'
      ? matchesPattern(expected, stringify(given))
      : rubyEquals(given, expected)
  })
}
