import type { Value } from '@pupcat/types'
import { decline } from './decline.ts'
import { Frame, Nesting } from './frame.ts'
import type { RubyModule } from './module.ts'

/** Calls a method that module code has defined, from a place that has no frame. Undefined if there is no such method. */
export function callOwn(self: Value, module: RubyModule, name: string, args: Value[]): Value | undefined {
  const method = module.findMethod(name)
  if (!method || method.owner.definition) return undefined
  const world = method.owner.world ?? decline(`this kind of ${name}`)
  return method.invoke(new Frame(world, self, new Nesting(module, undefined), undefined, 0), self, args, undefined)
}
