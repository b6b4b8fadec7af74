import { dirname } from 'node:path'
import { UnknownNameError } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { matchesPattern } from '@pupcat/site'
import { type PType, UnmetNeedError, type Value } from '@pupcat/types'
import type { Setting } from '../draft/draft.ts'
import type { Use } from '../trial/observer.ts'
import { factsOnLine, isCondition, isNamedOnTheWay, keyIndexedBy, namesNear, valuesInCode } from './code-hints.ts'
import { asksForPath, isData, pathsFor, shapesFor, suggestsPath, valueFor } from './shapes.ts'
import { type Remedy, reasonForKey, type Situation, whereOf } from './situation.ts'
import { folderPattern, patternsOf, returning, returningDummy, stubOfCalls } from './stub-settings.ts'

const MOST_SUSPECTS = 4
const MOST_KEYS = 3
const MOST_KNOWN_VALUES = 3
/** No fact or value causes these. */
const BEYOND_VALUES =
  /^(SYNTAX|INVALID_CODE|REMOVED_SYNTAX|ENCODING|UNKNOWN_(FUNCTION|TYPE|NODE)|LIMIT|BAD_(MODULE|CONFIG))$/

/** A value that may be why a node fails: a fact, key or file that it lacks, or an earlier guess that is of the wrong kind. */
export interface Suspect extends Use {
  /** The guess, if it is one. */
  readonly setting: Setting | undefined
}

/** Those that the node used last come first. */
export function suspectsOf({ observed, draft }: Situation): Suspect[] {
  const suspects = new Map<string, Suspect>()
  for (const use of observed.uses.toReversed()) {
    if (suspects.has(idOf(use))) continue
    if (use.value === undefined) suspects.set(idOf(use), { ...use, setting: undefined })
    for (const setting of use.value === undefined ? [] : draft.under(...use.keys).reverse()) {
      const { keys, isGuess } = setting
      const value = keys[0] === 'stubs' ? use.value : setting.value
      if (isGuess) suspects.set(idOf({ ...use, keys }), { ...use, keys, value, setting })
    }
  }
  return [...suspects.values()]
}

/** For each of the last suspects, a remedy for each value that it might have. */
export function suspectRemedies(situation: Situation): Remedy[][] {
  const { error } = situation
  if (BEYOND_VALUES.test(error.code)) return []
  const types = error instanceof UnmetNeedError ? error.needs.flatMap(({ type }) => type ?? []) : []
  const used = suspectsOf(situation)
  const foundNoFile = used.filter(({ keys, setting }) => keys[0] === 'stubs' && !setting)
  // An unset fact at the start of a path leaves no trace in it, and may have been read long before.
  const pathFacts = used.filter(({ keys, setting }) => keys[0] === 'facts' && !setting && suggestsPath(keys.join()))
  const likely = [
    ...namedFacts(situation),
    ...namedGuesses(situation),
    ...namedKeys(situation),
    ...(asksForPath(error) ? pathFacts : []),
    ...foundNoFile.slice(0, MOST_SUSPECTS),
    ...used.slice(0, MOST_SUSPECTS),
  ]
  const suspects = new Map(likely.map((suspect) => [idOf(suspect), suspect]))
  return [...suspects.values()].map((suspect) => {
    const name = suspect.keys.slice(1).join('.')
    const known = suspect.keys[0] === 'facts' ? valuesInData(suspect, situation) : []
    const paths = asksForPath(error) ? pathsFor(name) : []
    const inCode = valuesInCode(suspect.keys, error)
    // A value that the code or Hiera singles out leads into a special case, unless the code refuses all others.
    const isRefused = error.code === 'FAIL' || error.code.startsWith('LOOKUP_') || suspect.keys[0] !== 'facts'
    const values = isRefused
      ? [...known, ...inCode, ...shapesFor(name)]
      : [...(isCondition(error) ? [false] : []), ...shapesFor(name), ...known, ...inCode]
    return [
      ...types.map((type) => retyped(suspect, type, situation)),
      ...[...paths, ...values]
        .filter((value) => value !== suspect.value)
        .map((value) => [changed(suspect, value, situation)]),
    ].filter(([setting]) => setting !== undefined && setting !== suspect.setting)
  })
}

/** The values of a fact for which Hiera has a subkey that the failing line asks for, or a file. */
function valuesInData({ keys }: Suspect, { error, hierarchy }: Situation): Value[] {
  const indexed = keyIndexedBy(keys.at(-1) ?? '', error)
  const values = indexed === undefined ? hierarchy.valuesOf(keys.slice(1).join('.')) : hierarchy.subkeysOf(indexed)
  return values.slice(0, MOST_KNOWN_VALUES)
}

export function retyped(suspect: Suspect, type: PType, situation: Situation): Setting[] {
  const value = valueFor(suspect.keys.slice(1).join('.'), type)
  if (value === undefined) return []
  if (isData(value)) return [changed(suspect, value, situation)]
  const { setting } = suspect
  return setting && suspect.keys[0] === 'stubs' ? [{ ...setting, value: returningDummy(type) }] : []
}

/** The missing facts that the error itself points to. An unset variable may be one, or a classifier's parameter. */
function namedFacts({ error, observed, hierarchy, compiler }: Situation): Suspect[] {
  const isUnset = error instanceof UnknownNameError && error.code === 'UNKNOWN_VARIABLE'
  const [, top, name = ''] = (isUnset && /^(::)?([a-z]\w*)$/i.exec(error.unknownName)) || []
  // Any other is likelier a local variable that Puppet 7 let pass.
  const isFact =
    top !== undefined || hierarchy.variables.has(name) || (name !== '' && hasCustomFact(compiler.layout, name))
  return [...(isFact ? [[name]] : []), ...factsOnLine(error)]
    .filter((path) => observed.lacksFact(path))
    .slice(0, MOST_SUSPECTS)
    .map((path) => ({ keys: ['facts', ...path], value: undefined, setting: undefined }))
}

function hasCustomFact(layout: Layout, name: string): boolean {
  return layout.findRubyLibrary(`facter/${name}`) !== undefined
}

/** The earlier guesses that the error quotes, and the guessed facts that the code on the way to it names. */
function namedGuesses({ error, draft }: Situation): Suspect[] {
  const quoted = draft.settings.filter(
    ({ value, isGuess }) =>
      isGuess && typeof value === 'string' && value.includes('dummy') && error.message.includes(value),
  )
  const named = draft.under('facts').filter(({ keys }) => isNamedOnTheWay(keys.at(-1) ?? '', error))
  return [...quoted, ...named.reverse()]
    .slice(0, MOST_SUSPECTS)
    .map((setting) => ({ keys: setting.keys, value: setting.value, setting }))
}

/** The missing keys that the error points to: a secret often defaults to undef, and fails where it is used. */
function namedKeys({ error, observed, hierarchy }: Situation): Suspect[] {
  const needed = error instanceof UnmetNeedError ? error.needs.flatMap(({ key }) => key ?? []) : []
  const names = [...needed, ...namesNear(error)].flatMap((name) => [name, ...hierarchy.sourcesOf(name)])
  const missed = [...new Set(observed.missedKeys.toReversed())]
  const exact = names.filter((name) => missed.includes(name.replace(/\..*/, '')))
  const alike = missed.filter((key) => names.some((name) => key.endsWith(`:${name}`) || key.endsWith(`_${name}`)))
  // A file for development often has the keys that production gets from elsewhere.
  const keys = new Set([...exact, ...alike.filter((key) => hierarchy.dataWith(key)), ...alike])
  return [...keys]
    .slice(0, MOST_KEYS)
    .map((key) => ({ keys: ['hiera', ...key.split('.')], value: undefined, setting: undefined }))
}

function idOf({ keys, argument }: Use): string {
  return String([keys, typeof argument === 'string' && argument.startsWith('/') ? dirname(argument) : ''])
}

function changed({ keys, setting, argument }: Suspect, value: Value, situation: Situation): Setting {
  const [section, name = ''] = keys
  const where = whereOf(situation)
  if (!setting && section === 'stubs') {
    const reason = `These calls read files that only the server has, and ${where} needs their data.`
    return stubOfCalls(
      situation.draft,
      name,
      folderPattern(String(argument), situation.compiler.settings.root),
      returning(value),
      reason,
    )
  }
  if (!setting) {
    const reason = section === 'facts' ? `${where} needs this fact.` : reasonForKey(keys.slice(1).join('.'), situation)
    // One node's role would be wrong for the others, and their code may set it itself.
    const isOwn = section === 'facts' && name.endsWith('role')
    return { keys: isOwn ? ['nodes', situation.node, ...keys] : keys, value, reason, isGuess: true }
  }
  // What another node compiles with stays, so this one gets a value of its own.
  const isShared = situation.proven.has(setting) && section !== 'nodes'
  if (section !== 'stubs') return { ...setting, keys: isShared ? ['nodes', situation.node, ...keys] : keys, value }
  const pattern = patternsOf(setting).find((one) => matchesPattern(one, String(argument)))
  if (pattern === undefined) return isShared ? setting : { ...setting, value: returning(value) }
  return stubOfCalls(situation.draft, name, pattern, returning(value), setting.reason ?? '')
}
