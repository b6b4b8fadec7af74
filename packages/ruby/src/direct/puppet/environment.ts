import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asName, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import { RubyObject, symbol, Wrapper } from '../runtime/objects.ts'
import { findResource } from './catalog.ts'
import { scopeObject } from './scope.ts'

const LOADER = 'Puppet::Pops::Loader::Loader'

/** A method that gives a node's one instance of a class. */
export function singleton(className: string): (this: Frame) => Value {
  return function () {
    return this.world.memo(className, () => new RubyObject(className))
  }
}

export function environment(this: Frame): Value {
  return singleton('Puppet::Node::Environment').call(this)
}

function findModule(this: Frame, _self: Value, name: Value): Value {
  const module = this.world.shared.options.layout.module(asString(name))
  return module ? new Wrapper('Puppet::Module', module) : null
}

export function environmentDefinitions(): Definitions {
  const compiler: Methods<Value> = {
    plain: {
      environment,
      catalog: singleton('Puppet::Resource::Catalog'),
      loaders: singleton('Puppet::Pops::Loaders'),
      node: singleton('Puppet::Node'),
      'findresource/2': findResource,
      topscope() {
        return scopeObject(this.world, this.world.scope.topScope)
      },
    },
  }
  const node: Methods<Value> = {
    plain: {
      environment,
      name() {
        return this.world.compilation.nodeName
      },
    },
  }
  const environmentMethods: Methods<Value> = {
    plain: {
      name() {
        return symbol(this.world.shared.options.layout.name)
      },
      to_s() {
        return this.world.shared.options.layout.name
      },
      modulepath() {
        return [...this.world.shared.options.layout.modulePath]
      },
      module: findModule,
    },
  }
  const module: Methods<Wrapper<{ name: string; directory: string }>> = {
    plain: { name: (self) => self.content.name, path: (self) => self.content.directory },
  }
  const moduleStatics: Methods<Value> = {
    plain: {
      'find/2'(self, name, environmentName = null) {
        const isOwn = environmentName instanceof RubyObject || environmentName === null
        if (!isOwn && asName(environmentName) !== this.world.shared.options.layout.name) decline('another environment')
        return findModule.call(this, self, name)
      },
    },
  }
  const loader: Methods<Value> = {
    plain: {
      load(_, kind, name) {
        if (asName(kind) !== 'function') decline('a loader for anything but functions')
        return this.world.scope.hasFunction(asName(name)) ? new RubyObject('Puppet::Functions::Function') : null
      },
    },
  }
  const files: Methods<Value> = {
    plain: {
      find_template(_, name, _environment) {
        return this.world.shared.options.layout.findTemplate(asString(name)) ?? null
      },
      find_file(_, name, _environment) {
        return this.world.shared.options.layout.findFile(asString(name)) ?? null
      },
    },
  }
  return {
    'Puppet::Parser::Compiler': () => ({ parent: 'Object', methods: [compiler] }),
    'Puppet::Parser::Files': () => ({ statics: [files] }),
    'Puppet::Pops::Loaders': () => ({
      parent: 'Object',
      methods: [{ plain: { private_environment_loader: singleton(LOADER) } }],
    }),
    [LOADER]: () => ({ parent: 'Object', methods: [loader] }),
    'Puppet::Node': () => ({ parent: 'Object', methods: [node] }),
    'Puppet::Node::Environment': () => ({ parent: 'Object', methods: [environmentMethods] }),
    'Puppet::Module': () => ({ parent: 'Object', methods: [module], statics: [moduleStatics] }),
  }
}
