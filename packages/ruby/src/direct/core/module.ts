import type { Value } from '@pupcat/types'
import { isInstance } from '../runtime/classes.ts'
import { decline } from '../runtime/decline.ts'
import { defineMethod, mixIn, newSubclass, setVisibility } from '../runtime/define.ts'
import { packed } from '../runtime/enumerator.ts'
import { asModule, asName } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Method, Methods, Variadic } from '../runtime/method.ts'
import { RubyModule } from '../runtime/module.ts'
import { RubyObject, symbol } from '../runtime/objects.ts'
import { Proc } from '../runtime/proc.ts'
import { hasRubyMethod } from '../runtime/ruby-names.ts'
import { findMethod, isPrivate, send } from '../runtime/send.ts'
import type { World } from '../runtime/world.ts'
import { defineAccessor } from './accessors.ts'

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
      'included extended inherited prepended': (_self, _other) => null,
      '>=': (self, other) => isBelow(asModule(other), self),
      '>': (self, other) => self !== other && isBelow(asModule(other), self),
      'method_defined? public_method_defined?'(self, given) {
        const name = asName(given)
        const method = findMethod(this.world, self, name)
        return method ? !isPrivate(self, method) : (hasRubyMethod(self, name, false) ?? decline('method_defined?'))
      },
      'define_method/2'(self, given, body) {
        return send(
          this,
          self,
          'define_method',
          [given],
          body instanceof Proc ? body : decline('this body of a method'),
        )
      },
      alias_method(self, name, original) {
        const method = findMethod(this.world, self, asName(original)) ?? decline('an alias of an unknown method')
        defineMethod(this.world, self, asName(name), (owner) => renamed(method, asName(name), owner))
        return symbol(asName(name))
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
      include: mixer('include', 'included'),
      prepend: mixer('prepend', 'prepended'),
      'class_exec module_exec': (self, args, block) =>
        (block ?? decline('class_exec with no block')).callAs(self, self, args),
      remove_method(self, names) {
        const isRemoved = (name: Value): boolean => !self.definition && self.methods.delete(asName(name))
        return names.every(isRemoved) ? self : decline('the removal of this method')
      },
      'attr_reader attr': accessors(true, false),
      attr_writer: accessors(false, true),
      attr_accessor: accessors(true, true),
      private: visibility('private'),
      protected: visibility('protected'),
      public: visibility('public'),
      module_function: visibility('module_function', (world, self, name) => {
        const method = findMethod(world, self, name) ?? decline('module_function of an unknown method')
        defineMethod(world, self.singleton, name, (owner) => renamed(method, name, owner))
      }),
      private_class_method(self, names) {
        for (const name of names.flat()) this.world.writable(self.singleton).privateMethods.add(asName(name))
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

export function moduleStatics(): Methods<RubyModule> {
  return {
    variadic: {
      new(self, args, block) {
        if (self.name !== 'Module' || args.length > 0) decline('this use of Module.new')
        const module = new RubyModule(this.world.library, undefined, 'module', undefined)
        block?.callAs(module, module, [module])
        return module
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
  if (self.descendsFrom(other)) return true
  if (other.descendsFrom(self)) return false
  const isKnown = (module: RubyModule): boolean => module.kind === 'class' && hasRubyMethod(module, '', false) === false
  return isKnown(self) && isKnown(other) ? null : decline('< on unrelated classes')
}

function mixer(how: 'include' | 'prepend', hook: string): Variadic<RubyModule> {
  return function (self, modules) {
    for (const module of modules.map(asModule).reverse()) {
      mixIn(this.world, self, module, how)
      send(this, module, hook, [self])
    }
    return self
  }
}

function renamed(method: Method, name: string, owner: RubyModule): Method {
  return { name, owner, signature: method.signature, invoke: (...call) => method.invoke(...call) }
}

function visibility(
  mode: Frame['nesting']['visibility'],
  apply = (world: World, self: RubyModule, name: string): void => setVisibility(world.writable(self), name, mode),
): Variadic<RubyModule> {
  return function (self, names) {
    if (names.length === 0) this.nesting.visibility = mode
    for (const name of names.flat()) apply(this.world, self, asName(name))
    return packed(names)
  }
}

function accessors(reads: boolean, writes: boolean): Variadic<RubyModule> {
  return function (self, names) {
    const { nesting, home, world } = this
    const mode = nesting.definee === self && !home.method ? nesting.visibility : 'public'
    const defined = names.flatMap((name) => defineAccessor(this.world, self, asName(name), reads, writes))
    for (const name of defined) setVisibility(world.writable(self), name, mode)
    return defined.map(symbol)
  }
}
