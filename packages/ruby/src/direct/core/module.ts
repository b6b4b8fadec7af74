import type { Value } from '@pupcat/types'
import { isInstance } from '../runtime/classes.ts'
import { mayExist, memberConstant, ownConstant, setConstant } from '../runtime/constants.ts'
import { decline } from '../runtime/decline.ts'
import { defineMethod, newSubclass } from '../runtime/define.ts'
import { asModule, asName } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import { BuiltinMethod, type Method, type Methods, type Variadic } from '../runtime/method.ts'
import type { RubyModule } from '../runtime/module.ts'
import { RubyObject, symbol } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { hasRubyMethod } from '../runtime/ruby-names.ts'
import { findMethod, isPrivate, send } from '../runtime/send.ts'
import { share } from '../runtime/string-cell.ts'
import type { World } from '../runtime/world.ts'

export function moduleMethods(): Methods<RubyModule> {
  return {
    plain: {
      name: (self) => self.name ?? null,
      'to_s inspect': (self) => (self.kind !== 'singleton' && self.name) || decline('a class with no name as text'),
      '==='(self, value) {
        return isInstance(this.world, value, self)
      },
      '<=': (self, other) => isBelow(self, asModule(other)),
      '<': (self, other) => self !== other && isBelow(self, asModule(other)),
      'included extended inherited': (_self, _other) => null,
      'const_get/2'(self, name, _inherits = true) {
        return constant(this.world, self, name) ?? decline(`the constant ${asName(name)}`)
      },
      'const_defined?'(self, name) {
        if (constant(this.world, self, name) !== undefined) return true
        return (
          (mayExist(this.world, self, asName(name)) || mayExist(this.world, undefined, asName(name))) &&
          decline('const_defined?')
        )
      },
      const_set(self, name, value) {
        setConstant(this.world, self, asName(name), value)
        return value
      },
      'method_defined? public_method_defined?'(self, given) {
        const name = asName(given)
        const method = findMethod(this.world, self, name)
        return method ? !isPrivate(self, method) : (hasRubyMethod(self, name, false) ?? decline('method_defined?'))
      },
      alias_method(self, name, original) {
        const method = findMethod(this.world, self, asName(original)) ?? decline('an alias of an unknown method')
        defineMethod(this.world, self, asName(name), (owner) => renamed(method, asName(name), owner))
        return name
      },
    },
    withBlock: {
      'class_eval module_eval': (self, block) => block.callAs(self, self, [self]),
      define_method(self, block, given) {
        const name = asName(given)
        defineMethod(this.world, self, name, (owner) => block.toMethod(name, owner))
        return symbol(name)
      },
    },
    variadic: {
      include(self, modules) {
        if (self.definition) decline(`include in ${self.name}`)
        for (const module of modules.map(asModule).reverse()) {
          if (!self.descendsFrom(module)) self.includes.push(module)
          send(this, module, 'included', [self])
        }
        return self
      },
      attr_reader: accessors(true, false),
      attr_writer: accessors(false, true),
      attr_accessor: accessors(true, true),
      'private protected': visibility('private', (world, self, name) => world.writable(self).privateMethods.add(name)),
      public: visibility('public', (world, self, name) => world.writable(self).privateMethods.delete(name)),
      module_function: visibility('module_function', (world, self, name) => {
        const method = findMethod(world, self, name) ?? decline('module_function of an unknown method')
        defineMethod(world, self.singleton, name, (owner) => renamed(method, name, owner))
      }),
      private_class_method(self, names) {
        for (const name of names) this.world.writable(self.singleton).privateMethods.add(asName(name))
        return self
      },
      private_constant: () => null,
    },
  }
}

export function classMethods(): Methods<RubyModule> {
  return {
    plain: {
      superclass: (self) => (self.definition ? decline('the parent of a built-in class') : (self.parent ?? null)),
    },
    variadic: {
      new(self, args, block) {
        const base = self.search((ancestor) =>
          ancestor.definition && ancestor.kind === 'class' ? ancestor : undefined,
        )
        if (base?.name !== 'Object') decline(`${self.name}.new`)
        return initialized(this, new RubyObject(self), args, block)
      },
    },
  }
}

export function classStatics(): Methods<RubyModule> {
  return {
    variadic: {
      new(_, [parent], block) {
        const subclass = newSubclass(this, parent ? asModule(parent) : this.world.library.resolve('Object'))
        block?.callAs(subclass, subclass, [subclass])
        return subclass
      },
    },
  }
}

export function initialized(frame: Frame, object: RubyObject, args: Value[], block: Proc | undefined): Value {
  send(frame, object, 'initialize', args, block)
  return object
}

/** The ancestors of a built-in class are not all here. */
function isBelow(self: RubyModule, other: RubyModule): Value {
  return self.descendsFrom(other) || (other.descendsFrom(self) ? false : decline('< on unrelated classes'))
}

function constant(world: World, owner: RubyModule, given: Value): Value | undefined {
  const name = asName(given)
  if (name.includes(':')) decline('a path in place of the name of a constant')
  return memberConstant(world, owner, name) ?? ownConstant(world, world.library.resolve('Object'), name)
}

function renamed(method: Method, name: string, owner: RubyModule): Method {
  return { name, owner, signature: method.signature, invoke: (...call) => method.invoke(...call) }
}

function visibility(
  mode: Frame['nesting']['visibility'],
  apply: (world: World, self: RubyModule, name: string) => void,
): Variadic<RubyModule> {
  return function (self, names) {
    if (names.length === 0) this.nesting.visibility = mode
    for (const name of names) apply(this.world, self, asName(name))
    return null
  }
}

export function defineAccessor(world: World, module: RubyModule, name: string, reads: boolean, writes: boolean): void {
  const define = (method: string, count: number, run: (object: RubyObject, value: Value) => Value): void => {
    const checked: Variadic<Value> = (self, args) =>
      self instanceof RubyObject && args.length === count
        ? run(self, args[0] ?? null)
        : decline(`${method} used this way`)
    defineMethod(world, module, method, (owner) => new BuiltinMethod(method, owner, checked))
  }
  if (reads) define(name, 0, (object) => share(object.variable(name) ?? null))
  if (!writes) return
  define(`${name}=`, 1, (object, value) => {
    object.setVariable(name, value)
    return value
  })
}

function accessors(reads: boolean, writes: boolean): Variadic<RubyModule> {
  return function (self, names) {
    for (const name of names) defineAccessor(this.world, self, asName(name), reads, writes)
    return null
  }
}
