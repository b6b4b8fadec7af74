import { Reference } from '@pupcat/catalog'
import { Binary, DEFAULT, ObjectValue, PFloat, PHash, PRegexp, PType, Sensitive, type Value } from '@pupcat/types'
import { typeKind } from '../../api/data-types.ts'
import { OpaqueObject } from '../../opaque-object.ts'
import { RubySymbol } from '../../ruby-symbol.ts'
import { decline } from './decline.ts'
import { RubyModule } from './module.ts'
import { type ClassRef, EngineValue, RubyObject } from './objects.ts'
import type { World } from './world.ts'

/** Stands for the class of any Puppet value whose own class this engine does not model. */
export const OTHER_PUPPET_VALUE = 'a Puppet value'

/** A hash gets a class of its own only by `extend`. */
export type ExtensibleHash = PHash & { singleton?: RubyModule }

/** Where the search for a value's methods starts. */
export function classRefOf(value: Value): ClassRef {
  if (typeof value === 'string') return 'String'
  if (typeof value === 'boolean') return value ? 'TrueClass' : 'FalseClass'
  if (typeof value !== 'object') return 'Integer'
  if (value === null) return 'NilClass'
  if (Array.isArray(value)) return 'Array'
  if (value instanceof PHash) return (value as ExtensibleHash).singleton ?? 'Hash'
  return value instanceof EngineValue ? value.classRef : classOfRichValue(value)
}

function classOfRichValue(value: Value): string {
  if (value instanceof RubySymbol || value === DEFAULT) return 'Symbol'
  if (value instanceof PFloat) return 'Float'
  if (value instanceof PRegexp) return 'Regexp'
  if (value instanceof Sensitive) return 'Puppet::Pops::Types::PSensitiveType::Sensitive'
  if (value instanceof Binary) return 'Puppet::Pops::Types::PBinaryType::Binary'
  if (value instanceof Reference) return 'Puppet::Resource'
  if (value instanceof PType) return `Puppet::Pops::Types::P${typeKind(value)}Type`
  if (value instanceof OpaqueObject) decline('a Ruby object that Puppet code has held')
  const isLookupContext = value instanceof ObjectValue && value.typeName === 'Puppet::LookupContext'
  return isLookupContext ? 'Puppet::Pops::Lookup::Context' : OTHER_PUPPET_VALUE
}

export function lookupClassOf(world: World, value: Value): RubyModule {
  return world.library.resolve(classRefOf(value))
}

/** Ruby's `class`. */
export function classOf(world: World, value: Value): RubyModule {
  let module = lookupClassOf(world, value)
  while (module.kind === 'singleton' && module.parent) module = module.parent
  if (module.name === OTHER_PUPPET_VALUE) decline(`the class of ${module.name}`)
  return module
}

export function isInstance(world: World, value: Value, module: RubyModule): boolean {
  const own = lookupClassOf(world, value)
  if (own.descendsFrom(module)) return true
  if (own.name === OTHER_PUPPET_VALUE && (module.kind === 'module' || module.name === 'Numeric')) {
    decline(`the ancestors of ${own.name}`)
  }
  return false
}

export function singletonOf(world: World, value: Value): RubyModule {
  if (value instanceof RubyModule) return value.singleton
  if (!(value instanceof RubyObject)) return decline('a method of its own on a core value')
  if (value.rubyClass === 'Puppet::Parser::Scope') decline('a method of its own on a scope')
  const own = world.library.resolve(value.rubyClass)
  if (own.kind === 'singleton') return own
  const singleton = new RubyModule(world.library, undefined, 'singleton', own)
  value.rubyClass = singleton
  return singleton
}
