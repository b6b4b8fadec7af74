import { PuppetError } from '@pupcat/diagnostics'
import { splitKey } from '@pupcat/hiera'
import {
  type Block,
  errorType,
  inferType,
  isInteger,
  ObjectInstance,
  PHash,
  rubyInspect,
  type Value,
} from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { badArguments, defineFunctions, type FunctionTable, on, rejecting } from '../builtin.ts'

const VARIABLE_AND_PATH = /^((?:::)?(?:\w+::)*\w+)\.?(.*)$/s

/** Functions that follow a path into nested data. */
export const NAVIGATION_FUNCTIONS: FunctionTable = defineFunctions({
  dig: () => [on(['Optional[Collection] $data', 'Any *$arg'], ([data, ...path]) => dig(data, path, null, undefined))],

  get: () => [
    on(
      ['Any $value', 'String $dotted_string', 'Any $default_value?', 'Callable[1,1] &block?'],
      ([value, path, fallback = null], block, scope) => get(value, path, fallback, block, scope),
    ),
  ],

  getvar: () => [
    on(
      [
        'Pattern[/\\A(?:::)?(?:[a-z]\\w*::)*[a-z_]\\w*(?:\\.|\\Z)/] $get_string',
        'Any $default_value?',
        'Callable[1,1] &block?',
      ],
      ([text, fallback = null], block, scope) => {
        const [, name = '', path = ''] = VARIABLE_AND_PATH.exec(text) ?? []
        return get(variableOrUndef(name, scope), path, fallback, block, scope)
      },
    ),
    rejecting(
      ['String $get_string', 'Any $default_value?', 'Callable &block?'],
      () => "'getvar' The given string does not start with a valid variable name",
    ),
  ],
})

/** An unset variable is never an error here, though Puppet still warns where it would for `$name`. */
function variableOrUndef(name: string, scope: Scope): Value {
  const { strict, strictVariables } = scope.compilation.options
  scope.noteRead(name)
  // A search for strict errors must not count it as one.
  const warns = strict === 'warning' && !strictVariables && !scope.compilation.request.observe?.strictness
  return warns ? scope.strictVariable(name) : (scope.variable(name) ?? null)
}

function get(value: Value, path: string, fallback: Value, onError: Block | undefined, scope: Scope): Value {
  if (value === null) return fallback
  if (path === '') return value
  // The prefix makes a path of one number an index.
  const segments = splitKey(`x.${path}`)?.slice(1)
  if (!segments) throw badArguments('Syntax error in dotted-navigation string')
  // A root that is no collection is a wrong call, which the block does not get to handle.
  if (!isCollection(value)) return scope.callFunction('dig', [value, ...segments])
  return dig(value, segments, fallback, onError)
}

function dig(data: Value, path: readonly Value[], fallback: Value, onError: Block | undefined): Value {
  let value = data
  for (let depth = 0; depth < path.length; depth++) {
    const key = path[depth] ?? null
    if (value === null || key === null) return fallback
    if (!isCollection(value)) return wrongTurn('collection', path.slice(0, depth), value, onError)
    if (value instanceof PHash) value = value.get(key) ?? null
    else if (isInteger(key)) value = value.at(Number(key)) ?? null
    else return wrongTurn('index', path.slice(0, depth + 1), key, onError)
  }
  return value ?? fallback
}

function isCollection(value: Value): value is Value[] | PHash {
  return Array.isArray(value) || value instanceof PHash
}

const WRONG_TURNS = {
  collection: { problem: 'does not contain a Collection', detail: 'value_type', issue: 'EXPECTED_COLLECTION' },
  index: { problem: 'requires an Integer index', detail: 'index_type', issue: 'EXPECTED_INTEGER_INDEX' },
}

/** Hands an Error to the block, or throws without one. */
function wrongTurn(kind: keyof typeof WRONG_TURNS, walked: Value[], found: Value, onError: Block | undefined): Value {
  const { problem, detail, issue } = WRONG_TURNS[kind]
  const type = inferType(found, 'reduced')
  const message = `The given data ${problem} at ${rubyInspect(walked)}, got '${type}'`
  if (!onError) throw new PuppetError('BAD_VALUE', message)
  const details = PHash.of({ walked_path: walked, [detail]: type })
  // Made without `new`, which would refuse a type among the details.
  const attributes = PHash.of({ msg: message, kind: 'SLICE_ERROR', details, issue_code: issue })
  return onError.call([new ObjectInstance(errorType(), attributes)])
}
