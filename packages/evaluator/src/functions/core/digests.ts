import { digest } from '@pupcat/loader'
import {
  downcase,
  encodeBytes,
  type Integer,
  integerOf,
  isInteger,
  labelOf,
  PFloat,
  PHash,
  RubyRandom,
  type Value,
} from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { badArguments, type FunctionTable, type PuppetFunction } from '../builtin.ts'
import { join } from './collections.ts'
import { legacyFunction, stringArgument } from './legacy.ts'
import { truncate } from './numbers.ts'

export const DIGEST_FUNCTIONS: FunctionTable = {
  md5: digesting('md5', 'md5'),
  sha1: digesting('sha1', 'sha1'),
  sha256: digesting('sha256', 'sha256'),
  digest: legacyFunction('digest', { exactly: 1 }, ([text], { compilation }) =>
    hexDigest(String(compilation.setting('digest_algorithm')), stringArgument('digest', text)),
  ),

  fqdn_rand: legacyFunction('fqdn_rand', { atLeast: 1 }, ([limit = '', seed = '', lowerCase = false], scope) => {
    const max = looseInteger(limit)
    if (max <= 0) throw badArguments(`fqdn_rand(): invalid argument - ${max}`)
    const fqdn = fqdnOf(scope)
    if (lowerCase !== false && typeof fqdn !== 'string')
      throw badArguments('fqdn_rand(): the fact networking.fqdn is not set')
    const text = join([lowerCase === false ? fqdn : downcase(String(fqdn)), max, seed], ':')
    return new RubyRandom(BigInt(`0x${hexDigest('md5', text)}`)).integer(max)
  }),
}

function digesting(name: string, algorithm: string): PuppetFunction {
  return legacyFunction(name, { exactly: 1 }, ([text]) => hexDigest(algorithm, stringArgument(name, text)))
}

function hexDigest(algorithm: string, text: string): string {
  return digest(algorithm, text.isWellFormed() ? text : encodeBytes(text))
}

function fqdnOf(scope: Scope): Value {
  const facts = scope.variable('facts')
  const networking = facts instanceof PHash ? facts.get('networking') : undefined
  return (networking instanceof PHash ? networking.get('fqdn') : undefined) ?? null
}

/** Ruby's `to_i`, which reads as much of a string as is a number. */
function looseInteger(value: Value): Integer {
  if (isInteger(value)) return value
  if (value instanceof PFloat) return truncate(value.value)
  if (typeof value !== 'string') throw badArguments(`fqdn_rand(): expects a number as its limit, got ${labelOf(value)}`)
  return integerOf(BigInt(/^\s*[-+]?\d+(?:_\d+)*/.exec(value)?.[0].replaceAll('_', '') ?? 0))
}
