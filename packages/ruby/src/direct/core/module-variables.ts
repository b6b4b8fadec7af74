import type { Value } from '@pupcat/types'
import { mayExist, memberConstant, missingConstant, ownConstant, setConstant } from '../runtime/constants.ts'
import { decline } from '../runtime/decline.ts'
import { asModule, asName } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { RubyModule } from '../runtime/module.ts'
import { isTruthy } from '../runtime/objects.ts'
import { readShared, writeShared } from '../runtime/shared-state.ts'
import type { World } from '../runtime/world.ts'

/** The methods of Module that reach its constants and class variables by name. */
export function moduleVariableMethods(): Methods<RubyModule> {
  return {
    plain: {
      'const_get/2'(self, path, inherits = true) {
        return (
          follow(this.world, self, path, isTruthy(inherits), (owner, name) =>
            missingConstant(this.world, owner, name),
          ) ?? null
        )
      },
      'const_defined?/2'(self, path, inherits = true) {
        const checkAbsent = (owner: RubyModule, name: string): void => {
          if (mayExist(this.world, owner, name) || mayExist(this.world, undefined, name)) decline('const_defined?')
        }
        return follow(this.world, self, path, isTruthy(inherits), checkAbsent) !== undefined
      },
      const_set(self, name, value) {
        setConstant(this.world, self, asConstantName(asName(name)), value)
        return value
      },
      'class_variable_defined?'(self, name) {
        return holderOf(this.world, self, name) !== undefined
      },
      class_variable_get(self, name) {
        const holder = holderOf(this.world, self, name) ?? decline('a class variable that is not set')
        return holder.classVariables.get(asName(name)) ?? null
      },
      class_variable_set(self, name, value) {
        const holder = holderOf(this.world, self, name) ?? self
        writeShared(this.world, asName(name))
        holder.classVariables.set(asName(name), value)
        return value
      },
    },
  }
}

function asConstantName(name: string): string {
  return /^[A-Z]\w*$/.test(name) ? name : decline('an invalid name for a constant')
}

/** The constant at a path such as `A::B`. Only its first name may be one of the top level. */
function follow(
  world: World,
  start: RubyModule,
  path: Value,
  inherits: boolean,
  onMissing: (owner: RubyModule, name: string) => void,
): Value | undefined {
  const names = typeof path === 'string' ? path.split('::') : [asName(path)]
  let value: Value = start
  for (const [index, name] of names.map(asConstantName).entries()) {
    const owner = asModule(value)
    let found = inherits ? memberConstant(world, owner, name) : ownConstant(world, owner, name)
    if (found === undefined && inherits && index === 0) {
      found = ownConstant(world, world.library.resolve('Object'), name)
      if (found === undefined && mayExist(world, undefined, name)) decline(`the constant ${name}`)
    }
    // Kernel has no constants of its own.
    if (found === undefined)
      return void onMissing(owner.name === 'Kernel' ? world.library.resolve('Object') : owner, name)
    value = found
  }
  return value
}

function holderOf(world: World, module: RubyModule, given: Value): RubyModule | undefined {
  const name = asName(given)
  if (!/^@@\w+$/.test(name) || module.definition || module.kind === 'singleton') decline('this class variable')
  readShared(world, name)
  return module.search((ancestor) => (ancestor.classVariables.has(name) ? ancestor : undefined))
}
