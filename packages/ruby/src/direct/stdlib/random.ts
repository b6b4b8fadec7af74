import { integerOf, isInteger, PFloat, PHash, RubyRandom, type Value } from '@pupcat/types'
import { RANDOM_NUMBERS } from '../../routing/reach.ts'
import { Range } from '../core/range.ts'
import { decline } from '../runtime/decline.ts'
import { asCount, asOptions } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'
import { writeShared } from '../runtime/shared-state.ts'
import type { World } from '../runtime/world.ts'
import { binaryString } from './bytes.ts'

const SEED_BYTES = 16
/** Ruby samples up to this many items in one way, and more in another. */
const SMALL_SAMPLE = 10

interface Seeded {
  seed: Value
  random: RubyRandom
}

class Generator extends Wrapper<Seeded> {}

export function seeded(seed: Value): RubyRandom {
  return new RubyRandom(isInteger(seed) ? BigInt(seed) : decline('a seed that is no integer'))
}

/** The generator behind `rand`, which `srand` replaces. */
function defaultGenerator(world: World): Seeded {
  writeShared(world, RANDOM_NUMBERS)
  world.effects++
  return world.memo(defaultGenerator, () => {
    const seed = world.compilation.randomSeed()
    return { seed, random: seeded(seed) }
  })
}

/** `Random.urandom`. Both engines draw these from the node's numbers in the same way. */
export function systemBytes(world: World, length: number): Buffer {
  world.checkSize(length)
  world.effects++
  return Buffer.from(Array.from({ length }, () => world.compilation.random() * 256))
}

/** As lib/pupcat/random.rb makes one. */
export function freshSeed(world: World): Value {
  return integerOf(BigInt(`0x${systemBytes(world, SEED_BYTES).toString('hex')}`))
}

/** `Random#rand`, where nil stands for no limit. */
export function draw(random: RubyRandom, limit: Value): Value {
  if (limit === null) return new PFloat(random.float())
  if (isInteger(limit) && limit > 0) return random.integer(limit)
  if (!(limit instanceof Range) || !isInteger(limit.from) || !isInteger(limit.to))
    return decline('rand with this limit')
  const count = BigInt(limit.to) - BigInt(limit.from) + (limit.excludesEnd ? 0n : 1n)
  return count > 0n ? integerOf(BigInt(limit.from) + BigInt(random.integer(count))) : decline('rand of an empty range')
}

function reseed(this: Frame, _self: Value, given?: Value): Value {
  const generator = defaultGenerator(this.world)
  const previous = generator.seed
  const seed = given === undefined ? freshSeed(this.world) : given
  Object.assign(generator, { seed, random: seeded(seed) })
  return previous
}

export function randomFunctions(): Methods<Value> {
  return {
    plain: {
      'rand/1'(_, limit = null) {
        return draw(defaultGenerator(this.world).random, limit === 0 ? null : limit)
      },
      srand(self) {
        return reseed.call(this, self)
      },
      'srand/1': reseed,
    },
  }
}

function generatorMethods<Self>(generatorOf: (world: World, self: Self) => Seeded): Methods<Self> {
  return {
    plain: {
      rand(self) {
        return draw(generatorOf(this.world, self).random, null)
      },
      'rand/1'(self, limit) {
        const { random } = generatorOf(this.world, self)
        const isFloat = limit instanceof PFloat && limit.value > 0 && limit.value < Infinity
        return isFloat ? new PFloat(random.float() * limit.value) : draw(random, limit ?? decline('rand of nil'))
      },
      seed(self) {
        return generatorOf(this.world, self).seed
      },
      bytes(self, count) {
        const { random } = generatorOf(this.world, self)
        this.world.checkSize(asCount(count))
        const bytes = Buffer.alloc(Math.ceil(asCount(count) / 4) * 4)
        for (let at = 0; at < bytes.length; at += 4) bytes.writeUInt32LE(random.integer(2 ** 32), at)
        return binaryString(this.world, bytes.subarray(0, asCount(count)))
      },
    },
  }
}

export function randomDefinition(): Definition {
  const generator = (seed: Value): Generator => new Generator('Random', { seed, random: seeded(seed) })
  const statics: Methods<Value> = {
    plain: {
      new() {
        return generator(freshSeed(this.world))
      },
      'new/1': (_, seed) => generator(seed),
      new_seed() {
        return freshSeed(this.world)
      },
      urandom(_, count) {
        return binaryString(this.world, systemBytes(this.world, asCount(count)))
      },
    },
  }
  return {
    parent: 'Object',
    methods: [generatorMethods((_, self: Generator) => self.content)],
    statics: [statics, randomFunctions(), generatorMethods(defaultGenerator)],
  }
}

function generatorIn(world: World, options: Value): RubyRandom {
  const { random } = asOptions(options, 'random')
  if (random === undefined) return defaultGenerator(world).random
  return random instanceof Generator ? random.content.random : decline('a generator that is no Random')
}

function swap(items: Value[], a: number, b: number): void {
  ;[items[a], items[b]] = [items[b] ?? null, items[a] ?? null]
}

function shuffle(items: Value[], random: RubyRandom): Value[] {
  for (let last = items.length - 1; last > 0; last--) swap(items, last, random.integer(last + 1))
  return items
}

function sample(from: Value[], wanted: number, random: RubyRandom): Value[] {
  const items = from.slice()
  const length = Math.min(wanted, items.length)
  if (length <= SMALL_SAMPLE)
    return Array.from({ length }, () => items.splice(random.integer(items.length), 1)[0] ?? null)
  for (let at = 0; at < length; at++) swap(items, at, at + random.integer(items.length - at))
  return items.slice(0, length)
}

export function arrayRandomMethods(): Methods<Value[]> {
  return {
    plain: {
      'shuffle/1'(self, options = new PHash()) {
        return shuffle(self.slice(), generatorIn(this.world, options))
      },
      'shuffle!/1'(self, options = new PHash()) {
        const random = generatorIn(this.world, options)
        return shuffle(this.world.willChange(self), random)
      },
      'sample/1'(self, countOrOptions = new PHash()) {
        if (countOrOptions instanceof PHash)
          return self[generatorIn(this.world, countOrOptions).integer(self.length)] ?? null
        return sample(self, asCount(countOrOptions), defaultGenerator(this.world).random)
      },
      'sample/2'(self, count, options) {
        return sample(self, asCount(count), generatorIn(this.world, options))
      },
    },
  }
}
