import type { ObjectValue, Value } from '@pupcat/types'
import { catcherOf, catching } from '../core/kernel.ts'
import { Unwind } from '../runtime/exception.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { symbol } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { callPuppet } from './call-puppet.ts'

/** Hiera's side of one call of a backend. */
export interface LookupContext extends ObjectValue {
  /** True, once, for the function that Hiera called. Only that one may use `miss`. */
  claim(functionName: string): boolean
  /** Says what `not_found` says, without a throw. */
  miss(): void
}

const FORWARDED =
  'explain interpolate cache cache_all cache_has_key cached_value cached_entries cached_file_data environment_name module_name'

export function isLookupContext(value: Value | undefined): value is LookupContext {
  return typeof value === 'object' && value !== null && 'claim' in value
}

/** Runs a function that was given a context. Most calls end in `not_found`, and each throw that it is spared counts. */
export function callBackend(world: World, name: string, context: LookupContext, call: () => Value): Value {
  const isHierasCall = context.claim(name)
  let hasValue = false
  const value = catching(world, symbol('no_such_key'), () => {
    const result = call()
    hasValue = true
    return result
  })
  if (hasValue) return value
  if (!isHierasCall) return context.callMethod('not_found', [])
  context.miss()
  return null
}

export function lookupContextDefinition(): Definition {
  const forward = (name: string): Variadic<ObjectValue> =>
    function (self, args, block) {
      return callPuppet(this.world, args, block, (values, lambda) => self.callMethod(name, values, lambda))
    }
  const methods: Methods<ObjectValue> = {
    plain: {
      not_found(self) {
        const catcher = catcherOf(this.world, symbol('no_such_key'))
        if (catcher) throw new Unwind(catcher, null)
        return self.callMethod('not_found', [])
      },
    },
    variadic: Object.fromEntries(FORWARDED.split(' ').map((name) => [name, forward(name)])),
  }
  return { parent: 'Object', methods: [methods] }
}
