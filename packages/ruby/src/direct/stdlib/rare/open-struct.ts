import { PHash, type Value } from '@pupcat/types'
import { equal } from '../../runtime/compare.ts'
import { decline } from '../../runtime/decline.ts'
import { asName } from '../../runtime/expect.ts'
import { BuiltinMethod, type Method, type Methods } from '../../runtime/method.ts'
import type { Definition, RubyModule } from '../../runtime/module.ts'
import { symbol, Wrapper } from '../../runtime/objects.ts'
import { hasRubyMethod } from '../../runtime/ruby-names.ts'
import { findMethod } from '../../runtime/send.ts'
import { inspect } from '../../runtime/text.ts'
import type { World } from '../../runtime/world.ts'

const OWN_METHODS = /^(?:dig|each_pair|delete_field|table|marshal_\w+|encode_with|init_with|to_\w+)$/

class OpenStruct extends Wrapper<PHash> {
  override equals(other: Value): boolean {
    return other instanceof OpenStruct && equal(this.content, other.content)
  }

  set(world: World, key: Value, value: Value): Value {
    const name = asName(key)
    if (!isFieldName(world.library.resolve('Object'), name)) decline('a field of an OpenStruct that hides a method')
    if (world.isFrozen(this)) decline('a change to a frozen OpenStruct')
    world.effects++
    this.content.set(symbol(name), value)
    return value
  }
}

function isFieldName(object: RubyModule, name: string): boolean {
  const isTaken = OWN_METHODS.test(name) || object.findMethod(name) || hasRubyMethod(object, name, true)
  return /^[a-z_]\w*$/i.test(name) && !isTaken
}

/** Any name that is no other method's reads or writes a field. */
function accessor(name: string, owner: RubyModule): Method | undefined {
  const field = name.replace(/=$/, '')
  const object = owner.parent
  if (!object || !isFieldName(object, field)) return undefined
  const method = new BuiltinMethod(name, owner, function (self, [value, ...others]) {
    const isFit = others.length === 0 && (field === name) === (value === undefined)
    if (!isFit || !(self instanceof OpenStruct) || findMethod(this.world, object, name))
      return decline('this use of an OpenStruct')
    return value === undefined ? (self.content.get(symbol(field)) ?? null) : self.set(this.world, field, value)
  })
  return Object.assign(method, { isConjured: true })
}

export function openStructDefinition(): Definition {
  const methods: Methods<OpenStruct> = {
    plain: {
      '[]': (self, name) => self.content.get(symbol(asName(name))) ?? null,
      '[]='(self, name, value) {
        return self.set(this.world, name, value)
      },
      to_h: (self) => self.content.clone(),
      'respond_to?'(self, given) {
        const isField = isFieldName(this.world.library.resolve('Object'), asName(given))
        return isField ? self.content.has(symbol(asName(given))) : decline('respond_to? on an OpenStruct')
      },
      'inspect to_s'(self) {
        const fields = self.content.entries().map(([key, value]) => ` ${asName(key)}=${inspect(this, value)}`)
        return `#<OpenStruct${fields.join(',')}>`
      },
    },
    withBlock: {
      each_pair(self, block) {
        for (const entry of self.content.entries()) block.yield1(entry)
        return self
      },
    },
  }
  const statics: Methods<Value> = {
    plain: {
      'new/1'(_, fields = null) {
        const made = new OpenStruct('OpenStruct', new PHash())
        if (fields !== null && !(fields instanceof PHash)) return decline('an OpenStruct of a value that is no hash')
        for (const [key, value] of fields?.entries() ?? []) made.set(this.world, key, value)
        return made
      },
    },
  }
  return { parent: 'Object', methods: [methods], statics: [statics], methodNamed: accessor }
}
