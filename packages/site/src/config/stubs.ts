import { PuppetError } from '@pupcat/diagnostics'
import type { FunctionStub } from '@pupcat/evaluator'
import { deepCopy, formatValue, PHash, rubyEquals, Sensitive, type Value } from '@pupcat/types'
import { type Config, entriesAt } from './config.ts'

/** The functions that the file replaces, by name. */
export function stubsOf(config: Config): [string, FunctionStub][] {
  return entriesAt(config.values, 'stubs').flatMap(([name, written]): [string, FunctionStub][] =>
    written instanceof PHash ? [[name, stub(name, written, config.file.path)]] : [],
  )
}

function stub(name: string, written: PHash, file: string): FunctionStub {
  const calls = listAt(written, 'calls').filter((call) => call instanceof PHash)
  return (args) => {
    const call = calls.find((known) => startsWith(args, listAt(known, 'args')))
    const result = (call ?? written).get('returns')
    if (result !== undefined) return written.get('sensitive') ? new Sensitive(deepCopy(result)) : deepCopy(result)
    throw new PuppetError('BAD_CONFIG', `The stub of ${name}() has no value for ${formatValue(args, '%p')}`, {
      hint: `In ${file}, add these arguments to its 'calls', or give it a 'returns' for all other calls.`,
    })
  }
}

/** Later arguments, such as a server's address or a hash of options, need not be written out. */
function startsWith(args: readonly Value[], expected: readonly Value[]): boolean {
  return expected.every((value, at) => {
    const given = args[at]
    return given !== undefined && rubyEquals(given instanceof Sensitive ? given.value : given, value)
  })
}

function listAt(hash: PHash, key: string): Value[] {
  const list = hash.get(key)
  return Array.isArray(list) ? list : []
}
