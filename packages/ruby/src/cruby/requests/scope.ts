import type { LogLevel } from '@pupcat/diagnostics'
import type { ReadSite } from '@pupcat/hiera'
import type { Block, Value } from '@pupcat/types'
import { RELATED_SCOPES, someVariablesOf, undefinedVariable } from '../../api/scopes.ts'
import type { RubyScope } from '../../host.ts'
import { siteOfRubyLine } from '../../read-sites.ts'
import { asHash, asList, asNumber, asText, malformed } from '../expect.ts'
import { CRubyFunction } from '../functions.ts'
import { type ChangingCode, StringSource } from '../held-strings.ts'
import { Envelope, hold } from '../message-parts.ts'
import type { Session } from '../session.ts'
import type { Subject } from '../subject.ts'
import type { Requests } from './index.ts'

const LOG_LEVELS: readonly LogLevel[] = ['debug', 'info', 'notice', 'warning', 'err', 'alert', 'emerg', 'crit']

export const SCOPE_REQUESTS: Requests = {
  variable: ([handle, name, ...line], session) => {
    const { scopes, caller } = session
    const scope = scopes.get(handle)
    readingAt(line, session, () => scope.noteRead(asText(name)))
    return heldVariable(scope, asText(name), scope.variable(asText(name)) ?? null, caller?.code)
  },
  has_variable: ([scope, name], { scopes }) => {
    const value = scopes.get(scope).variable(asText(name))
    return value === undefined ? null : value === null ? 'undef' : 'set'
  },
  strict_variable: ([scope, name, ...line], session) =>
    readingAt(line, session, () => undefinedVariable(session.scopes.get(scope), asText(name))),
  read_facts: ([keys, ...line], session) =>
    readingAt(line, session, () => {
      for (const key of asList(keys)) session.compilation.watchedFacts?.get(key)
      return null
    }),
  variables: ([handle], { scopes, caller }) => {
    const scope = scopes.get(handle)
    // As in Puppet, a variable that holds undef is left out.
    const items = scope.variableNames().flatMap((name) => {
      const value = scope.variable(name) ?? null
      return value === null ? [] : [name, heldVariable(scope, name, value, caller?.code)]
    })
    return new Envelope(items)
  },
  some_variables: ([scope, isRecursive, includesUndef], { scopes }) =>
    someVariablesOf(scopes.get(scope), isRecursive === true, includesUndef === true),
  binds_variable: ([scope, name], { scopes }) => scopes.get(scope).own(asText(name)) !== undefined,
  nested_scope: ([scope, variables], { scopes }) => {
    const entries = asHash(variables).entries()
    return scopes.of(scopes.get(scope).nested(new Map(entries.map(([name, value]) => [asText(name), value]))))
  },
  related_scope: ([scope, relation], { scopes }) => {
    const found = RELATED_SCOPES.find(([name]) => name === relation)?.[1](scopes.get(scope))
    return found && scopes.of(found)
  },
  class_scope: ([name], { compilation, scopes }) => {
    const found = compilation.classScope(asText(name))
    return found && scopes.of(found)
  },
  set_variable: ([scope, name, value = null], { scopes }) => void scopes.get(scope).setVariable(asText(name), value),
  top_scope: (_, session) => session.currentScope && session.scopes.of(session.currentScope.topScope),
  scope_resource: ([scope], { scopes, resources }) => resources.of(scopes.get(scope).resource),
  has_function: ([scope, name], { scopes }) => scopes.get(scope).hasFunction(asText(name)),
  add_function: ([name], session) =>
    void session.interpreter.compilation?.addFunction(
      asText(name),
      new CRubyFunction(asText(name), '', 'legacy', () => session, session.options.layout.tracker),
    ),
  call_function: ([scope, name, args, block], session, subject) =>
    session.scopes.get(scope).callFunction(asText(name), [...asList(args)], blockFrom(block, session, subject)),
  choose_signature: ([dispatcher, args, block], session, subject) =>
    session.dispatchers.get(dispatcher).choose(asList(args), blockFrom(block, session, subject)),
  check_result: ([dispatcher, index, result = null], { dispatchers }) =>
    dispatchers.get(dispatcher).finish(asNumber(index), result),
  yield: ([block, args], { blocks }) => blocks.get(block).call([...asList(args)]),
  call_stack: (_, { currentScope }) => currentScope?.callStack().map((place) => [place.file, place.line]) ?? [],
  log: ([name, message], { currentScope }) => {
    const level = LOG_LEVELS.find((known) => known === name)
    if (!level) throw malformed()
    return void currentScope?.log(level, asText(message))
  },
  warn_once: ([key, message], { currentScope }) => void currentScope?.warnOnce(asText(key), asText(message)),
}

export function heldVariable(scope: RubyScope, name: string, value: Value, code: ChangingCode | undefined): Value {
  return code ? hold(value, () => new StringSource(scope, { kind: 'variable', name }, code), name) : value
}

/** What lib/pupcat/lambda.rb needs to know of a Puppet lambda. */
export function describeBlock(block: Block | undefined, session: Session): Value {
  if (!block) return null
  return [session.blocks.of(block), block.parameterCount, block.minArguments, block.maxArguments === Infinity]
}

/** The handle of a Puppet lambda that Ruby passes on, or the description of a Ruby block. */
export function blockFrom(description: Value | undefined, session: Session, subject: Subject): Block | undefined {
  if (description === null || description === undefined) return undefined
  if (!Array.isArray(description)) return session.blocks.get(description)
  const [handle = null, count, required, takesRest] = description
  return {
    parameterCount: asNumber(count),
    minArguments: asNumber(required),
    maxArguments: takesRest ? Infinity : asNumber(count),
    call: (args: Value[]): Value => session.call(subject, ['call_block', handle, ...args]),
  }
}

/** Does `work` for the line that `Pupcat::WatchedFacts.line` gave, if it gave one. */
function readingAt<T>([file, line]: readonly Value[], { currentScope, options }: Session, work: () => T): T {
  const watch = currentScope?.readWatch
  if (!watch || typeof file !== 'string') return work()
  const { files } = options.layout
  const siteOf = (name: string): ReadSite | undefined =>
    file.startsWith('/') && files.kind(file) === 'file'
      ? siteOfRubyLine(files.source(file), asNumber(line), name)
      : undefined
  return watch.readingAt(siteOf, work)
}
