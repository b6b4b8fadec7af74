import { integerOf, isInteger, PFloat, RubyRandom, type Value } from '@pupcat/types'
import { Range } from '../core/range.ts'
import { decline } from '../runtime/decline.ts'
import { asOptions } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'

class Generator extends Wrapper<RubyRandom> {}

/** The generator behind `rand`, which `srand` replaces. */
function shared(world: World): { seed: bigint; random: RubyRandom } {
  world.effects++
  return world.memo(shared, () => {
    const seed = freshSeed(world)
    return { seed, random: new RubyRandom(seed) }
  })
}

function freshSeed(world: World): bigint {
  return BigInt(Math.floor(world.compilation.random() * 2 ** 53))
}

export function seeded(seed: Value): RubyRandom {
  return new RubyRandom(isInteger(seed) ? BigInt(seed) : decline('a seed that is no integer'))
}

export function draw(random: RubyRandom, limit: Value): Value {
  if (limit === null) return new PFloat(random.float())
  if (isInteger(limit) && limit > 0) return random.integer(limit)
  if (!(limit instanceof Range) || !isInteger(limit.from) || !isInteger(limit.to))
    return decline('rand with this limit')
  const count = BigInt(limit.to) - BigInt(limit.from) + (limit.excludesEnd ? 0n : 1n)
  return count > 0n ? integerOf(BigInt(limit.from) + BigInt(random.integer(count))) : decline('rand of an empty range')
}

export function randomFunctions(): Methods<Value> {
  return {
    plain: {
      'rand/1'(_, limit = null) {
        return draw(shared(this.world).random, limit)
      },
      'srand/1'(_, given = null) {
        const state = shared(this.world)
        const previous = integerOf(state.seed)
        const seed = given ?? freshSeed(this.world)
        state.random = seeded(seed)
        state.seed = BigInt(String(seed))
        return previous
      },
    },
  }
}

export function randomDefinition(): Definition {
  const methods: Methods<Generator> = { plain: { 'rand/1': (self, limit = null) => draw(self.content, limit) } }
  const statics: Methods<Value> = {
    plain: {
      'new/1'(_, seed = null) {
        return new Generator('Random', seeded(seed ?? freshSeed(this.world)))
      },
    },
  }
  return { parent: 'Object', methods: [methods], statics: [statics, randomFunctions()] }
}

export function arrayRandomMethods(): Methods<Value[]> {
  const generatorOf = (world: World, options: Value): RubyRandom => {
    if (options === null) return shared(world).random
    const { random } = asOptions(options, 'random')
    return random instanceof Generator ? random.content : decline('a generator that is no Random')
  }
  return {
    plain: {
      'shuffle/1'(self, options = null) {
        const random = generatorOf(this.world, options)
        const items = self.slice()
        for (let last = items.length - 1; last > 0; last--) {
          const other = random.integer(last + 1)
          ;[items[last], items[other]] = [items[other] ?? null, items[last] ?? null]
        }
        return items
      },
      'sample/1'(self, options = null) {
        return self[generatorOf(this.world, options).integer(self.length)] ?? null
      },
    },
  }
}
