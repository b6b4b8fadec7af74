import { legacyText } from '@pupcat/catalog'
import { ClassType, PHash, PIterator, ResourceType, type Value } from '@pupcat/types'
import type { FunctionFile } from '../compile/function-file.ts'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asInteger, asName, asOptions } from '../runtime/expect.ts'
import { Frame, Nesting } from '../runtime/frame.ts'
import { BuiltinMethod, type Method, type Methods } from '../runtime/method.ts'
import type { RubyModule } from '../runtime/module.ts'
import { RubyObject, symbolName } from '../runtime/objects.ts'
import { readShared, writeShared } from '../runtime/shared-state.ts'
import type { World } from '../runtime/world.ts'
import { addedFunctions, addFunction, wordFor } from './added-function.ts'
import { isLogLevel } from './logging.ts'
import { ResourceReference } from './reference.ts'
import { asScope, callFunction, scopeObject } from './scope.ts'

/** The functions of Puppet itself that `function_NAME` reaches. */
const BUILT_IN =
  /^(?:contain|create_resources|digest|fail|file|fqdn_rand|generate|include|inline_template|md5|realize|require|scanf|sha1|sha256|shellquote|sprintf|tag|tagged|template|versioncmp)$/
const GIVES_NO_VALUE = /^(?:contain|create_resources|include|realize|require|tag)$/
/** Those that exist in this API only to say that they have left it. */
const RETIRED =
  /^(?:assert_type|binary_file|break|defined|dig|each|epp|filter|find_file|hiera(?:_array|_hash|_include)?|inline_epp|lest|lookup|map|match|new|next|reduce|regsubst|return|reverse_each|slice|split|step|strftime|then|type|with)$/

/** A function of the 3.x API. Its body runs as a method of the calling scope. */
export class LegacyFunction extends RubyObject {
  constructor(
    readonly name: string,
    /** A negative one, -N, means at least N - 1. */
    private readonly arity: number,
    private readonly givesValue: boolean,
    private readonly body: Method,
  ) {
    super('a legacy function')
  }

  invoke(caller: Frame, scope: Value, args: Value[]): Value {
    const { name, arity } = this
    if (arity >= 0 ? args.length !== arity : args.length < -arity - 1) {
      const expected = arity >= 0 ? arity : `minimum ${-arity - 1}`
      raise('ArgumentError', `${name}(): Wrong number of arguments given (${args.length} for ${expected})`)
    }
    const result = this.body.invoke(caller, scope, [args], undefined)
    return this.givesValue ? copyLeaves(result, undefAsNil) : null
  }
}

function undefAsNil(leaf: Value): Value {
  return symbolName(leaf) === 'undef' ? null : leaf
}

function copyLeaves(value: Value, convert: (leaf: Value) => Value): Value {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map((item) => copyLeaves(item, convert))
  return value instanceof PHash ? value.mapObjects((part) => copyLeaves(part, convert)) : convert(value)
}

/** This API predates most of Puppet's data types, and knows an undef argument as an empty string. */
export function legacyArguments(args: readonly Value[]): Value[] {
  return args.map(legacyArgument)
}

function legacyArgument(arg: Value): Value {
  return copyLeaves(arg, legacyLeaf) ?? ''
}

function legacyLeaf(value: Value): Value {
  if (value instanceof ResourceType || value instanceof ClassType) return ResourceReference.of(value)
  if (value instanceof PIterator) decline('an iterator as an argument')
  return legacyText(value) ?? value
}

/** A frame for calls that Puppet makes. Function files run in it, and share its constants, as they do in Puppet. */
export function loaderFrame(world: World): Frame {
  if (world.loaderFrame) return world.loaderFrame
  const loader = world.newClass('Object', 'Puppet::Pops::Loader::RubyFunctionInstantiator')
  const nesting = new Nesting(loader, new Nesting(world.library.resolve('Object'), undefined))
  world.loaderFrame = new Frame(world, loader, nesting, undefined, 0)
  return world.loaderFrame
}

export function loadLegacyFunction(world: World, file: FunctionFile): LegacyFunction {
  const known = world.functions[file.slot]
  if (file.hasOwnVariables) writeShared(world, file.path)
  if (known instanceof LegacyFunction) return known
  const { code } = file
  const { self, nesting } = loaderFrame(world)
  if (code.hasDef) decline('def in a legacy function')
  const defined = code.runAs(world, self, nesting)
  if (!(defined instanceof LegacyFunction) || defined.name !== file.name)
    return decline('a file that does not end with its function')
  world.functions[file.slot] = defined
  return defined
}

function exists(world: World, name: string): boolean {
  if (BUILT_IN.test(name) || RETIRED.test(name) || isLogLevel(name) || world.shared.code.legacyFunctionFile(name))
    return true
  // A file that has been loaded may define more functions than its own.
  readShared(world, wordFor(name))
  return addedFunctions(world).has(name) || world.compilation.hasStub(name)
}

/** `scope.function_NAME`. */
export function legacyMethod(method: string, owner: RubyModule): Method | undefined {
  if (!method.startsWith('function_')) return undefined
  const name = method.slice('function_'.length)
  const givesNoValue = GIVES_NO_VALUE.test(name) || isLogLevel(name)
  const isBuiltIn = givesNoValue || BUILT_IN.test(name)
  return new BuiltinMethod(method, owner, function (scope, [args]) {
    const { world } = this
    if (!Array.isArray(args)) return decline(`${method} with arguments that are not in an array`)
    if (world.compilation.hasStub?.(name)) return callFunction(world, asScope(scope), name, args, undefined)
    const file = world.shared.code.legacyFunctionFile(name)
    if (file) return loadLegacyFunction(world, file).invoke(this, scope, args)
    if (!isBuiltIn) decline(`${method}, which is not a function of the legacy API`)
    const result = callFunction(world, asScope(scope), name, args, undefined)
    return givesNoValue ? null : result
  })
}

/** `Puppet::Parser::Functions`. */
export function legacyFunctionStatics(): Methods<RubyModule> {
  return {
    plain: {
      function(_, name) {
        return exists(this.world, asName(name)) && `function_${asName(name)}`
      },
      autoloader: () => new RubyObject('Puppet::Parser::Functions::AutoloaderDelegate'),
    },
    withBlock: {
      'newfunction/2'(self, block, given, options = new PHash()) {
        const name = asName(given)
        const { type = null, arity = null } = asOptions(options, 'type', 'arity', 'doc')
        const kind = type === null ? 'statement' : symbolName(type)
        if (kind !== 'rvalue' && kind !== 'statement') decline('this type of function')
        const defined = new LegacyFunction(name, asInteger(arity ?? -1), kind === 'rvalue', block.toMethod(name, self))
        const { world } = this
        if (!world.position?.source.file?.endsWith(`/${name}.rb`)) {
          addFunction(world, name, (args, scope) =>
            defined.invoke(loaderFrame(world), scopeObject(world, scope), legacyArguments(args)),
          )
        }
        return defined
      },
    },
  }
}

/** Functions load when they are first called, so there is nothing to do but answer. */
export function autoloaderMethods(): Methods<Value> {
  return {
    plain: {
      'load loaded?'(_, name) {
        return exists(this.world, asName(name))
      },
      loadall: () => null,
    },
  }
}
