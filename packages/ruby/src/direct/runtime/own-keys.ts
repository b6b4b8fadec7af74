import type { Value } from '@pupcat/types'
import { decline } from './decline.ts'
import type { RubyModule } from './module.ts'
import type { RubyObject } from './objects.ts'
import { callOwn } from './own-methods.ts'

/** The objects that have stood for a key on one node, by what their `hash` gave. */
type KeyObjects = Map<Value, RubyObject[]>

/** For an object whose class has its own `hash` and `eql?`: the first object of this node that is the same key. */
export function firstEqualKey(object: RubyObject, rubyClass: RubyModule): RubyObject {
  const code = callOwn(object, rubyClass, 'hash', [])
  const world = rubyClass.findMethod('hash')?.owner.world
  if (typeof code !== 'number' || !world) return decline('this object as a hash key')
  const known = world.memo(firstEqualKey, (): KeyObjects => new Map())
  const rivals = known.get(code) ?? []
  const isSameKey = (other: RubyObject): boolean =>
    other === object || (callOwn(object, rubyClass, 'eql?', [other]) ?? false) !== false
  const first = rivals.find(isSameKey)
  if (!first) known.set(code, [...rivals, object])
  return first ?? object
}
