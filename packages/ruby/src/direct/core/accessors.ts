import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { defineMethod } from '../runtime/define.ts'
import { BuiltinMethod, type Variadic } from '../runtime/method.ts'
import type { RubyModule } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import { share } from '../runtime/string-cell.ts'
import type { World } from '../runtime/world.ts'
import { asChangeable } from './reflection.ts'

/** Gives the names of the methods that it defines. */
export function defineAccessor(
  world: World,
  module: RubyModule,
  name: string,
  reads: boolean,
  writes: boolean,
  variable = name,
): string[] {
  const reader: Variadic<Value> = (self, args) =>
    self instanceof RubyObject && args.length === 0
      ? share(self.variable(variable) ?? null)
      : decline(`${name} used this way`)
  const writer: Variadic<Value> = function (self, [value, extra]) {
    if (value === undefined || extra !== undefined) return decline(`${name}= used this way`)
    asChangeable(this, self).setVariable(variable, value)
    return value
  }
  const define = (method: string, run: Variadic<Value>): string => {
    defineMethod(world, module, method, (owner) => new BuiltinMethod(method, owner, run))
    return method
  }
  return [...(reads ? [define(name, reader)] : []), ...(writes ? [define(`${name}=`, writer)] : [])]
}
