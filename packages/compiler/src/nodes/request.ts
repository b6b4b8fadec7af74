import { PuppetError, Source } from '@pupcat/diagnostics'
import type { NodeRequest } from '@pupcat/evaluator'
import { serverVersion } from '@pupcat/evaluator'
import { type Block, PHash, type Value } from '@pupcat/types'
import type { CompilerSettings } from '../settings/settings.ts'
import type { ValueContext } from '../values/convert.ts'
import { fromPuppet, toPuppet, toPuppetHash } from '../values/convert.ts'
import type { InputHash, InputValue } from '../values/values.ts'
import { checkNodeName } from './node-name.ts'
import type { CompileOptions } from './options.ts'
import { DEFAULT_NODE, type Stub } from './options.ts'

export interface NodeFacts {
  readonly facts: PHash
  /** The `trusted` entry of the facts file, if it had one. */
  readonly trusted: PHash | undefined
  readonly unsentFacts?: NodeRequest['unsentFacts']
  /** The file that they come from, if they come from nothing else. */
  readonly file?: Source | undefined
}

/** The one place where a caller's options become the evaluator's request. */
export function buildRequest(
  settings: CompilerSettings,
  context: ValueContext,
  options: CompileOptions,
  findFacts: (isWholeSite: boolean) => NodeFacts,
): NodeRequest {
  const name = options.node ?? DEFAULT_NODE
  checkNodeName(name)
  const hash = (given: InputHash | undefined): PHash | undefined => given && toPuppetHash(given, context)
  const declare = declaration(options, hash(options.parameters) ?? new PHash())
  const code = options.code ?? (declare ? '' : undefined)
  if (options.code === undefined && !settings.holdsCode) {
    throw new PuppetError('UNKNOWN_ENVIRONMENT', `There is no Puppet code in ${settings.root}`, {
      hint: 'Work in a control repo, a folder with environments/ or a module, or give --environmentpath.',
    })
  }

  const { facts, trusted, unsentFacts } = findFacts(code === undefined)
  const isOpenVox = settings.evaluator.implementation === 'openvox'
  if (isOpenVox && facts.get('implementation') === undefined) facts.set('implementation', 'openvox')
  const serverFacts = PHash.of({
    ...(isOpenVox && { serverimplementation: 'openvox' }),
    serverversion: serverVersion(settings.evaluator),
    servername: 'puppet',
    serverip: '127.0.0.1',
    environment: settings.layout.name,
    ...settings.serverFacts,
  })
  return {
    name,
    facts,
    unsentFacts,
    trusted: trustedFacts(name, overlay(trusted ?? new PHash(), hash(options.trusted))),
    serverFacts: overlay(serverFacts, hash(options.serverFacts)),
    code: code === undefined ? undefined : new Source(null, code),
    keepsSiteManifest: options.siteManifest,
    declare,
    parameters: hash(options.variables),
    hieraOverrides: hash(options.hiera),
    stubs:
      options.stubs && new Map(Object.entries(options.stubs).map(([key, stub]) => [key, adapt(key, stub, context)])),
    now: options.now?.getTime(),
    seed: options.seed,
    resolveDeferred: options.resolveDeferred,
    debugLogs: settings.debug,
    observe: options.profile ? { profile: true } : undefined,
  }
}

function declaration(options: CompileOptions, parameters: PHash): NodeRequest['declare'] {
  if (options.class !== undefined) return { type: 'class', title: options.class, parameters }
  if (options.define !== undefined) return { type: options.define, title: options.title ?? '', parameters }
  return undefined
}

function overlay(base: PHash, changes: PHash | undefined): PHash {
  changes?.forEach((value, key) => {
    base.set(key, value)
  })
  return base
}

function trustedFacts(node: string, given: PHash): PHash {
  const certname = String(given.get('certname') ?? node)
  const dot = certname.indexOf('.')
  const defaults = PHash.of({
    authenticated: 'remote',
    certname,
    extensions: new PHash(),
    hostname: dot < 0 ? certname : certname.slice(0, dot),
    domain: dot < 0 ? null : certname.slice(dot + 1),
    external: new PHash(),
  })
  return overlay(defaults, given)
}

function adapt(name: string, stub: Stub, context: ValueContext): (args: Value[], block: Block | undefined) => Value {
  return (args, block) => {
    const lambda = block && ((...given: InputValue[]) => fromPuppet(block.call(given.map((x) => toPuppet(x, context)))))
    let passing: unknown
    // What the lambda throws, such as the signal of break(), is the evaluator's and must reach it unchanged.
    const watched: typeof lambda = (...given) => {
      try {
        return lambda?.(...given) ?? null
      } catch (error) {
        passing = error
        throw error
      }
    }
    try {
      return toPuppet(stub.apply({ lambda: lambda && watched }, args.map(fromPuppet)), context)
    } catch (error) {
      if (error === passing) throw error
      throw new PuppetError('FAIL', `The stub of ${name}() failed: ${(error as Partial<Error>)?.message ?? error}`)
    }
  }
}
