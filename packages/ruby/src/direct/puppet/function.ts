import { PHash, type Value } from '@pupcat/types'
import { Dispatcher } from '../../dispatch.ts'
import type { FunctionFile } from '../compile/function-file.ts'
import { lookupClassOf } from '../runtime/classes.ts'
import { decline, orDecline } from '../runtime/decline.ts'
import { asArray, asModule, asName } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import { RubyModule } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import type { World } from '../runtime/world.ts'
import { PuppetLambda } from './call-puppet.ts'
import { singleton } from './environment.ts'
import {
  declarationStatics,
  defaultDispatch,
  dispatchBuilderMethods,
  FunctionNotes,
  localTypesMethods,
  notesOf,
} from './function-declaration.ts'
import { loaderFrame } from './legacy-function.ts'
import { callBackend, isLookupContext } from './lookup-context.ts'
import { asScope, callFunction, scopeObject } from './scope.ts'
import { toPuppet } from './to-puppet.ts'

const FUNCTION = 'Puppet::Functions::Function'
const INTERNAL_FUNCTION = 'Puppet::Functions::InternalFunction'

/** A node's one instance of a function of the 4.x API. */
class FunctionObject extends RubyObject {
  constructor(
    functionClass: RubyModule,
    private readonly notes: FunctionNotes,
    readonly dispatcher: Dispatcher,
    readonly loadedWithEffects: boolean,
  ) {
    super(functionClass)
  }

  get name(): string {
    return this.notes.name
  }

  dispatch(frame: Frame, scope: Value, args: Value[], block: Proc | undefined): Value {
    if (block && !(block instanceof PuppetLambda)) decline('a Ruby block given to a dispatcher')
    const index = this.dispatcher.choose(args, block?.lambda)
    const { method, injections } = this.notes.dispatches[index] ?? decline('a dispatch added after loading')
    const woven = injections.reduceRight((given, { kind, position }) => {
      const injected = kind === 'scope' ? scope : singleton('Puppet::Pops::Adapters::ObjectIdCacheAdapter').call(frame)
      return given.toSpliced(position, 0, injected)
    }, args)
    return this.dispatcher.finish(index, toPuppet(frame.world, send(frame, this, method, woven, block)))
  }
}

export function loadFunction(world: World, file: FunctionFile): FunctionObject {
  const known = world.functions[file.slot]
  if (known instanceof FunctionObject) {
    // CRuby would load the function afresh, so it can take over only at the start of a node.
    if (file.mayKeepState || known.loadedWithEffects) world.effects++
    return known
  }
  const { effects } = world
  const { self, nesting } = loaderFrame(world)
  const created = file.code.runAs(world, self, nesting)
  if (!(created instanceof RubyModule) || notesOf(created).name !== file.name)
    return decline('a file that does not end with its function')
  const notes = notesOf(created)
  const dispatcher = dispatcherFor(world, file, notes)
  const initializes = !created.findMethod('initialize')?.owner.definition
  const instance = new FunctionObject(created, notes, dispatcher, initializes || world.effects !== effects)
  if (initializes)
    send(loaderFrame(world), instance, 'initialize', [null, new RubyObject('Puppet::Pops::Loader::Loader')])
  world.functions[file.slot] = instance
  return instance
}

/** A file nearly always declares the same on each node, but it is free not to. */
function dispatcherFor({ shared, compilation }: World, { name, path }: FunctionFile, notes: FunctionNotes): Dispatcher {
  const { dispatchers, options } = shared
  const declarations = notes.dispatches.map((builder) => builder.declaration)
  const { localTypes } = notes
  const make = (): Dispatcher =>
    orDecline('a type that does not load', () => new Dispatcher(name, declarations, localTypes, options.resolveType))
  const usual = dispatchers.get(path, make, compilation.types)
  if (usual.isMadeOf(name, declarations, localTypes)) return usual
  return dispatchers.get(JSON.stringify([name, declarations, localTypes]), make, compilation.types)
}

export function callModernFunction(
  frame: Frame,
  instance: FunctionObject,
  scope: Value,
  args: Value[],
  block: Proc | undefined,
): Value {
  const call = (): Value =>
    lookupClassOf(frame.world, instance).findMethod('call')?.owner.definition
      ? instance.dispatch(frame, scope, args, block)
      : toPuppet(frame.world, send(frame, instance, 'call', [scope, ...args], block))
  const context = args.at(-1)
  return isLookupContext(context) ? callBackend(frame.world, instance.name, context, call) : call()
}

function functionMethods(): Methods<Value> {
  return {
    plain: {
      closure_scope() {
        return scopeObject(this.world, this.world.scope.topScope)
      },
    },
    variadic: {
      initialize: () => null,
      call(self, [scope = null, ...args], block) {
        return asFunction(self).dispatch(this, scope, args, block)
      },
      call_function(_, [name, ...args], block) {
        return callFunction(this.world, this.world.scope.topScope, asName(name), args, block)
      },
    },
  }
}

function asFunction(value: Value): FunctionObject {
  return value instanceof FunctionObject ? value : decline('a value in place of a function')
}

function creationStatics(): Methods<Value> {
  return {
    withBlock: {
      'create_function/2'(_, block, name, base = null) {
        const parent = base === null ? this.world.library.resolve(FUNCTION) : asModule(base)
        if (parent.name !== FUNCTION && parent.name !== INTERNAL_FUNCTION) decline('a function with its own base class')
        const created = this.world.newClass(parent, asName(name))
        const notes = new FunctionNotes(asName(name), parent.name === INTERNAL_FUNCTION)
        created.notes = notes
        block.callAs(created, created, [created])
        if (notes.dispatches.length === 0) notes.dispatches.push(defaultDispatch(created, notes))
        return created
      },
    },
  }
}

export function functionDefinitions(): Definitions {
  const internalMethods: Methods<Value> = {
    variadic: {
      call_function_with_scope(_, [scope = null, name, ...args], block) {
        return callFunction(this.world, asScope(scope), asName(name), args, block)
      },
    },
  }
  const dispatcherMethods: Methods<Value> = {
    variadic: {
      dispatch(_, [instance = null, scope = null, args = null], block) {
        return asFunction(instance).dispatch(this, scope, asArray(args), block)
      },
    },
  }
  const cacheMethods: Methods<Value> = {
    plain: {
      retrieve(_, owner) {
        this.world.effects++
        return this.world.memo(asFunction(owner), () => new PHash())
      },
    },
  }
  const lambdaMethods: Methods<PuppetLambda> = {
    plain: {
      arity: ({ lambda }) =>
        lambda.maxArguments === lambda.minArguments ? lambda.minArguments : -lambda.minArguments - 1,
    },
  }
  return {
    'Puppet::Functions': () => ({ statics: [creationStatics()] }),
    [FUNCTION]: () => ({
      parent: 'Object',
      methods: [functionMethods()],
      statics: [declarationStatics(), { plain: { dispatcher: singleton('Puppet::Pops::Functions::Dispatcher') } }],
    }),
    [INTERNAL_FUNCTION]: () => ({ parent: FUNCTION, methods: [internalMethods] }),
    'Puppet::Functions::DispatcherBuilder': () => ({ parent: 'Object', methods: [dispatchBuilderMethods()] }),
    'Puppet::Functions::LocalTypeAliasesBuilder': () => ({ parent: 'Object', methods: [localTypesMethods()] }),
    'Puppet::Pops::Functions::Dispatcher': () => ({ parent: 'Object', methods: [dispatcherMethods] }),
    'Puppet::Pops::Adapters::ObjectIdCacheAdapter': () => ({ parent: 'Object', methods: [cacheMethods] }),
    'Puppet::Pops::Evaluator::PuppetProc': () => ({ parent: 'Proc', methods: [lambdaMethods] }),
  }
}
