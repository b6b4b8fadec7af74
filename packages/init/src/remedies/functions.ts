import { UnknownNameError, unlessFaulty } from '@pupcat/diagnostics'
import { PHash } from '@pupcat/types'
import { shapesFor } from './shapes.ts'
import { type Remedy, type Situation, whereOf } from './situation.ts'
import { folderPattern, returning, returningDummy, stubOfCalls } from './stub-settings.ts'

/** A function of such a name that raises an error has most likely missed the server's secrets. */
const KEEPS_SECRETS = /secret|vault|private|credential|keyring/
const INLINE_START = 40
const RETURN_TYPE = /return_type\W+([A-Z][^'"\n]*)['"]|@return \[([A-Z][\w:,[\] ]*)\]/

/** Stubs for a function that needs what only the server has: the network, a program, a gem or a private file. */
export function functionRemedies(situation: Situation): Remedy[] {
  const { error, observed, compiler } = situation
  if (error instanceof UnknownNameError && error.unknownName === 'puppetdb_query') {
    const reason = 'It asks PuppetDB, and here finds nothing.'
    return [[{ keys: ['stubs', error.unknownName], value: returning([]), reason, isGuess: true }]]
  }
  const call = observed.failedCall?.error === error ? observed.failedCall : undefined
  const name = error.frames
    .flatMap((frame) => /^function (.+)/.exec(frame.name)?.[1] ?? [])
    .find((called) => called === call?.name || compiler.layout.findFunction(called, undefined))
  // Ruby's errors have a hint only where a gem, a part of Puppet or a file outside the sandbox is the cause.
  const isRefused =
    error.code === 'NOT_ALLOWED' || error.code === 'UNSUPPORTED' || (error.code === 'RUBY_ERROR' && error.hint)
  if (call && typeof call.argument === 'string' && (name === undefined || name === call.name)) {
    return isRefused || error.code === 'FILE_NOT_FOUND' ? callRemedies(situation, call.name, call.argument) : []
  }
  if (name === undefined) return []
  const lacksSecret = (error.code === 'RUBY_ERROR' || error.code === 'FILE_NOT_FOUND') && KEEPS_SECRETS.test(name)
  return isRefused || lacksSecret ? wholeStubs(situation, name) : []
}

function callRemedies(situation: Situation, name: string, argument: string): Remedy[] {
  const { error, draft, compiler } = situation
  const isAbsolute = argument.startsWith('/')
  const isTemplate = name === 'template' || name === 'epp'
  // A module's own template that is missing is a mistake, and a missing module is for `pupcat install`.
  const isOfKnownModule = compiler.layout.module(argument.replace(/\/.*/, '')) !== undefined
  const isMissing = error.code === 'FILE_NOT_FOUND'
  if (isMissing && !isAbsolute && !KEEPS_SECRETS.test(argument) && (isTemplate || !isOfKnownModule)) return []
  // The rest of an inline template may differ from node to node.
  const isInline = name === 'inline_template'
  const pattern = isInline ? `${argument.slice(0, INLINE_START)}*` : folderPattern(argument, compiler.settings.root)
  const reason = `These calls need a file or a program that only the server has. The first is at ${whereOf(situation)}.`
  const results = [returningDummy(name === 'binary_file' ? 'Binary' : 'String'), returning('{}')]
  return results.map((result) => [stubOfCalls(draft, name, pattern, result, reason)])
}

function wholeStubs(situation: Situation, name: string): Remedy[] {
  const { error, hierarchy } = situation
  const [message] = error.message.replaceAll(`${situation.compiler.settings.root}/`, '').split('\n', 1)
  const reason = `${message}. It is called at ${whereOf(situation)}.`
  const level = hierarchy.levels.find(({ backend }) => backend === name)
  const results = level
    ? [level.kind === 'data_hash' ? returning(new PHash()) : PHash.of({ not_found: true })]
    : resultsOf(situation, name)
  return results.map((value) => [{ keys: ['stubs', name], value, reason, isGuess: true }])
}

/** A list or a hash is empty at first: made-up nodes or records would have to be complete. */
function resultsOf({ compiler }: Situation, name: string): PHash[] {
  const path = compiler.layout.findFunction(name, undefined)?.path
  const [, declared, documented] = RETURN_TYPE.exec((path && compiler.layout.files.text(path)) ?? '') ?? []
  const type = unlessFaulty(() => compiler.resolveType(declared ?? documented ?? 'Any')) ?? compiler.resolveType('Any')
  const shapes = shapesFor(name).filter((shape) => type.isInstance(shape))
  const results = shapes.map((shape) =>
    /^dummy-/.test(String(shape)) && !Array.isArray(shape) ? returningDummy('String') : returning(shape),
  )
  return [...results, returningDummy(type)]
}
