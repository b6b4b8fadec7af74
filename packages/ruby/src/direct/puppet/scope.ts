import { PHash, type Value } from '@pupcat/types'
import { defaultsInReach } from '../../api/resources.ts'
import { RELATED_SCOPES, someVariablesOf, undefinedVariable } from '../../api/scopes.ts'
import type { RubyScope } from '../../host.ts'
import { splat } from '../compile/literals.ts'
import { catcherOf, exceptionFor } from '../core/kernel.ts'
import { decline } from '../runtime/decline.ts'
import { RubyException, raise, Unwind } from '../runtime/exception.ts'
import { asName, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { type Definition, RubyModule } from '../runtime/module.ts'
import { isTruthy, symbol, Wrapper } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { respondsTo } from '../runtime/send.ts'
import { readShared, writeShared } from '../runtime/shared-state.ts'
import { join } from '../runtime/text.ts'
import type { World } from '../runtime/world.ts'
import { TO_HASH_FOR_KEY } from '../syntax/tree.ts'
import { callPuppet } from './call-puppet.ts'
import { definitionObject, findResource, parameterObject, resourceObject, sourceOf } from './catalog.ts'
import { environment, singleton } from './environment.ts'
import { legacyMethod } from './legacy-function.ts'
import { logMethods } from './logging.ts'
import { receive, toPuppet } from './to-puppet.ts'

/** Legacy functions run as its methods, so they all share its instance variables. */
class ScopeObject extends Wrapper<RubyScope> {
  constructor(
    private readonly world: World,
    scope: RubyScope,
  ) {
    super('Puppet::Parser::Scope', scope)
  }

  override variable(name: string): Value | undefined {
    readShared(this.world, `@${name}`)
    return super.variable(name)
  }

  override setVariable(name: string, value: Value): void {
    writeShared(this.world, `@${name}`)
    super.setVariable(name, value)
  }
}

export function scopeObject(world: World, scope: RubyScope): ScopeObject {
  return world.memo(scope, () => new ScopeObject(world, scope))
}

export function asScope(value: Value): RubyScope {
  return value instanceof Wrapper && value.rubyClass === 'Puppet::Parser::Scope'
    ? value.content
    : decline('a value in place of a scope')
}

export function callFunction(
  world: World,
  scope: RubyScope,
  name: string,
  args: Value[],
  block: Proc | undefined,
): Value {
  return callPuppet(world, args, block, (values, lambda) => scope.callFunction(name, values, lambda))
}

function lookUp(world: World, scope: RubyScope, given: Value): Value {
  const name = typeof given === 'string' ? given : decline('the name of a variable that is no string')
  scope.noteRead(name)
  const value = scope.variable(name)
  if (value !== undefined) return receive(world, value)
  const catcher = catcherOf(world, symbol('undefined_variable'))
  if (catcher) throw new Unwind(catcher, null)
  world.effects++
  return undefinedVariable(scope, name)
}

function relatedScope(find: (scope: RubyScope) => RubyScope | undefined): (this: Frame, self: ScopeObject) => Value {
  return function (self) {
    const scope = find(self.content)
    return scope ? scopeObject(this.world, scope) : null
  }
}

export function scopeDefinition(): Definition {
  const methods: Methods<ScopeObject> = {
    plain: {
      'lookupvar []/2'(self, name, _options = null) {
        return lookUp(this.world, self.content, name)
      },
      'exist?': (self, name) => self.content.variable(asString(name)) !== undefined,
      'include?': (self, name) => (self.content.variable(asString(name)) ?? null) !== null,
      'to_hash/2'({ content }, isRecursive = true, includesUndef = false) {
        return receive(this.world, someVariablesOf(content, isTruthy(isRecursive), isTruthy(includesUndef)))
      },
      'respond_to?/2'(self, given, includesPrivate = false) {
        const name = asName(given)
        if (name.startsWith('function_')) decline('respond_to? for a function, which tells whether it is loaded')
        return respondsTo(this.world, self, name, isTruthy(includesPrivate))
      },
      'bound?': (self, name) => self.content.own(asString(name)) !== undefined,
      'is_topscope?': ({ content }) => content.body === content.topScope.body,
      'is_nodescope?': (self) => self.content.resource.type === 'Node',
      'is_classscope?': (self) => self.content.resource.type === 'Class',
      parent_module_name: (self) => self.content.body.caller?.source.moduleName ?? null,
      to_s: (self) => `Scope(${self.content.resource.ref})`,
      lookupdefaults({ content }, type) {
        const defaults = defaultsInReach(content.body, asString(type))
        return new PHash(defaults.map((parameter) => [symbol(parameter.name), parameterObject(parameter)]))
      },
      find_hostclass(_, name) {
        this.world.effects++
        const found = this.world.compilation.definition('class', asString(name))
        return found ? definitionObject(found, 'hostclass') : null
      },
      ...Object.fromEntries(RELATED_SCOPES.map(([name, find]) => [name, relatedScope(find)])),
      [TO_HASH_FOR_KEY]({ content }, name) {
        const value = typeof name === 'string' && !/::|^\d+$/.test(name) ? (content.variable(name) ?? null) : null
        return value === null ? new PHash() : new PHash().set(name, receive(this.world, value))
      },
      'setvar []='(self, name, value) {
        this.world.effects++
        self.content.setVariable(asString(name), receive(this.world, toPuppet(this.world, value)))
        return value
      },
      'findresource/2': findResource,
      resource(self) {
        return resourceObject(this.world, self.content.resource)
      },
      source: (self) => sourceOf(self.content),
      catalog: singleton('Puppet::Resource::Catalog'),
      compiler: singleton('Puppet::Parser::Compiler'),
      environment,
    },
    variadic: {
      call_function(self, args, block) {
        if (args.length !== 2) raise('ArgumentError', `wrong number of arguments (given ${args.length}, expected 2)`)
        return callFunction(this.world, self.content, asName(args[0]), splat(this, args[1] ?? null), block)
      },
      fail(_, args) {
        const [first = null] = args
        const isClassGiven = first instanceof RubyModule
        const message = join(this, isClassGiven ? args.slice(1) : args, ' ')
        throw isClassGiven ? exceptionFor(this, [first, message]) : new RubyException('Puppet::Error', message)
      },
    },
  }
  return { parent: 'Object', methods: [methods, logMethods()], methodNamed: legacyMethod }
}
