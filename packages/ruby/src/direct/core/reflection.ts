import { PHash, type Value } from '@pupcat/types'
import { type ExtensibleHash, lookupClassOf, singletonOf } from '../runtime/classes.ts'
import { decline } from '../runtime/decline.ts'
import { defineMethod, mixIn } from '../runtime/define.ts'
import { Enumerator } from '../runtime/enumerator.ts'
import { refuseChange } from '../runtime/exception.ts'
import { asModule, asName } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { RubyModule } from '../runtime/module.ts'
import { RubyObject, symbol } from '../runtime/objects.ts'
import { hasRubyMethod } from '../runtime/ruby-names.ts'
import { findMethod, isPrivate, send } from '../runtime/send.ts'
import { share } from '../runtime/string-cell.ts'
import type { World } from '../runtime/world.ts'
import { BoundMethod } from './procs.ts'

/** The methods of Object that reach its variables and methods by name. */
export function reflectionMethods(): Methods<Value> {
  return {
    plain: {
      singleton_class(self) {
        return singletonOf(this.world, self)
      },
      instance_variables: (self) =>
        asOwnObject(self)
          .variableNames()
          .map((name) => symbol(`@${name}`)),
      instance_variable_get: (self, name) => share(asObject(self).variable(asVariableName(name)) ?? null),
      'instance_variable_defined?': (self, name) => asObject(self).variable(asVariableName(name)) !== undefined,
      instance_variable_set(self, name, value) {
        asChangeable(this, self).setVariable(asVariableName(name), value)
        return value
      },
      remove_instance_variable(self, given) {
        const name = asVariableName(given)
        const value = asOwnObject(self).variable(name)
        asChangeable(this, self).removeVariable(name)
        return value === undefined ? decline('the removal of a variable that is not set') : share(value)
      },
      method(self, name) {
        const method = findMethod(this.world, lookupClassOf(this.world, self), asName(name))
        return new BoundMethod(this, self, method ?? decline(`the method ${asName(name)} as an object`))
      },
    },
    withBlock: {
      instance_eval: (self, block) => block.callAs(self, undefined, [self]),
      define_singleton_method(self, block, given) {
        const name = asName(given)
        defineMethod(this.world, singletonOf(this.world, self), name, (owner) => block.toMethod(name, owner))
        return symbol(name)
      },
    },
    variadic: {
      extend(self, modules) {
        if (modules.length === 0) decline('extend with no module')
        for (const module of modules.map(asModule).reverse()) {
          const singleton =
            self instanceof PHash ? singletonOfHash(this.world, self, module) : singletonOf(this.world, self)
          mixIn(this.world, singleton, module, 'include')
          send(this, module, 'extended', [self])
        }
        return self
      },
      'send __send__'(self, [name, ...args], block) {
        return send(this, self, asName(name), args, block)
      },
      public_send(self, [name, ...args], block) {
        const module = lookupClassOf(this.world, self)
        const method = findMethod(this.world, module, asName(name))
        if (method && isPrivate(module, method)) decline('public_send of a private method')
        return send(this, self, asName(name), args, block)
      },
      'to_enum enum_for'(self, [name = 'each', ...args]) {
        if (args.at(-1) instanceof PHash) decline('an enumerator with options')
        return new Enumerator((each) => send(this, self, asName(name), args.slice(), each))
      },
      instance_exec: (self, args, block) =>
        (block ?? decline('instance_exec with no block')).callAs(self, undefined, args),
    },
  }
}

/** Built-in methods treat any hash alike, so `module` may not replace a method that Ruby's own would call. */
function singletonOfHash(world: World, hash: ExtensibleHash, module: RubyModule): RubyModule {
  const plain = world.library.resolve('Hash')
  const isRelied = (name: string): boolean =>
    name !== 'each_pair' &&
    (/^(?:to_|encode_with|marshal_|method_missing)/.test(name) || hasRubyMethod(plain, name, true) !== false)
  if (module.search((part) => part.definition ?? [...part.methods.keys()].find(isRelied))) {
    decline('a hash with its own form of a built-in method')
  }
  world.willChange(hash)
  hash.singleton ??= new RubyModule(world.library, undefined, 'singleton', plain)
  return hash.singleton
}

function asObject(value: Value): RubyObject {
  return value instanceof RubyObject ? value : decline('an instance variable of a core value')
}

/** Ruby's and Puppet's objects have variables that are not here. */
function asOwnObject(value: Value): RubyObject {
  const isOwn = value instanceof RubyObject && value.constructor === RubyObject && typeof value.rubyClass !== 'string'
  return isOwn ? value : decline('all the variables of a built-in object')
}

export function asChangeable({ world }: Frame, value: Value): RubyObject {
  const object = asObject(value)
  return world.hasFrozenObjects && world.isFrozen(object) ? refuseChange(world, 'object') : object
}

function asVariableName(value: Value): string {
  const name = asName(value)
  return /^@[a-z_]\w*$/i.test(name) ? name.slice(1) : decline('an invalid name for an instance variable')
}
