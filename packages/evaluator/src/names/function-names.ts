import { canonicalName } from '@pupcat/catalog'
import { type Place, PuppetError, UnknownNameError } from '@pupcat/diagnostics'
import { type Tracked, TrackedMap } from '@pupcat/loader'
import { noteLeavingPuppetCode } from '@pupcat/ruby'
import type { Block, Value } from '@pupcat/types'
import type { CallStack } from '../call-stack.ts'
import type { Codebase } from '../codebase.ts'
import { placeOf } from '../compile/unit.ts'
import type { Manifest } from '../definitions/manifest.ts'
import { puppetFunction } from '../definitions/puppet-function.ts'
import { builtinFunction, builtinFunctionNames } from '../functions/index.ts'
import { returning, type TypedFunction } from '../functions/return-type.ts'
import type { FunctionStub } from '../request.ts'
import { loadSoleDefinition } from './sole-definition.ts'
import { unknownNameHint } from './unknown-name.ts'

type Finder = (name: string, callerModule: string | undefined) => TypedFunction | undefined

const MOST_NAMES = 20_000

/** What function names mean. A node whose manifests or stubs add functions has another of these than the rest. */
export class FunctionNames {
  private readonly extensions = new WeakMap<Manifest | ReadonlyMap<string, FunctionStub>, FunctionNames>()
  private readonly resolved: TrackedMap<string, TypedFunction | undefined>

  private constructor(
    private readonly codebase: Codebase,
    private readonly resolve: Finder,
    private readonly ownNames: readonly string[],
  ) {
    this.resolved = new TrackedMap(codebase.layout.tracker, MOST_NAMES)
  }

  static of(codebase: Codebase): FunctionNames {
    const byPath = new TrackedMap<string, TypedFunction>(codebase.layout.tracker)
    const load: Finder = (name, callerModule) => {
      const found = codebase.layout.findFunction(name, callerModule)
      return found && byPath.get(found.path, (path) => loadFile(codebase, name, found.kind, path, found.module))
    }
    const find: Finder = (written, callerModule) => {
      const name = canonicalName(written)
      return builtinFunction(name) ?? load(name, callerModule)
    }
    return new FunctionNames(codebase, find, [])
  }

  find(name: string, callerModule: string | undefined): TypedFunction | undefined {
    return this.tracked(name, callerModule).use()
  }

  /** `find`, for a call site to keep. It is valid in the context of these names. */
  tracked(name: string, callerModule: string | undefined): Tracked<TypedFunction | undefined> {
    // Only a name with no module in it can mean something else to another caller.
    const caller = name.lastIndexOf('::') > 0 ? undefined : callerModule
    return this.resolved.entry(caller ? `${name} ${caller}` : name, () => this.resolve(name, caller), this)
  }

  get(name: string, callerModule: string | undefined, place: Place | undefined): TypedFunction {
    const found = this.find(name, callerModule)
    if (found) return found
    const hint = unknownNameHint(this.codebase.layout, 'function', name, [...builtinFunctionNames(), ...this.ownNames])
    const advice = name === 'puppetdb_query' ? 'Give --puppetdb URL, or a stub for it in pupcat.yaml.' : hint
    throw new UnknownNameError('UNKNOWN_FUNCTION', name, `Unknown function: '${name}'.`, { place, hint: advice })
  }

  /** These names, and the functions that a manifest defines among its other code. */
  including(manifest: Manifest): FunctionNames {
    const known = this.extensions.get(manifest)
    if (known) return known
    const own = new Map<string, TypedFunction>()
    for (const { node, file } of manifest.functions) {
      const name = canonicalName(node.name)
      if (own.has(name) || this.ownNames.includes(name)) {
        const place = placeOf(file.source, node)
        throw new PuppetError('DUPLICATE_DEFINITION', `Attempt to redefine function '${node.name}'`, { place })
      }
      own.set(name, puppetFunction(node, file))
    }
    const find: Finder = (name, callerModule) => own.get(canonicalName(name)) ?? this.find(name, callerModule)
    const extended = new FunctionNames(this.codebase, find, [...this.ownNames, ...own.keys()])
    this.extensions.set(manifest, extended)
    return extended
  }

  /** These names, and one that only the node at hand knows. */
  adding(added: string, target: TypedFunction): FunctionNames {
    const find: Finder = (name, callerModule) => this.find(name, callerModule) ?? (name === added ? target : undefined)
    return new FunctionNames(this.codebase, find, [...this.ownNames, added])
  }

  withStubs(stubs: ReadonlyMap<string, FunctionStub>): FunctionNames {
    const known = this.extensions.get(stubs)
    if (known) return known
    const find: Finder = (name, callerModule) => {
      const stub = stubs.get(canonicalName(name))
      if (!stub) return this.find(name, callerModule)
      return (args, block, scope, place) =>
        stub(args, block, () => this.get(name, callerModule, place)(args, block, scope, place), scope)
    }
    const stubbed = new FunctionNames(this.codebase, find, this.ownNames)
    this.extensions.set(stubs, stubbed)
    return stubbed
  }
}

function loadFile(
  { layout, ruby }: Codebase,
  name: string,
  kind: 'puppet' | 'ruby' | 'legacy',
  path: string,
  moduleName: string | undefined,
): TypedFunction {
  if (kind === 'puppet') {
    const { node, source } = loadSoleDefinition(layout, path, 'function', name)
    return puppetFunction(node, { source, moduleName: moduleName ?? '' })
  }
  const loaded = ruby.loadFunction(name, path, kind)
  return returning(
    (args, block, scope) => loaded.call(args, block && rescuable(block, scope.compilation.calls), scope),
    (args, scope) => loaded.returnType?.(args, scope),
  )
}

/** A lambda for Ruby, which may rescue what it throws. */
function rescuable(block: Block, calls: CallStack): Block {
  const { parameterCount, minArguments, maxArguments } = block
  const call = (args: Value[]): Value => {
    const { depth } = calls
    try {
      return block.call(args)
    } catch (thrown) {
      noteLeavingPuppetCode(thrown)
      calls.unwind(depth, thrown)
      throw thrown
    }
  }
  return { parameterCount, minArguments, maxArguments, call }
}
