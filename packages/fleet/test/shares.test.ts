import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Shares } from '../src/workers/shares.ts'

test('each worker takes neighbours, and one that runs out takes the far half of what another has left', () => {
  const shares = new Shares([...'abcdefghi'])
  const [slow, quick] = [shares.open(), shares.open()]
  const taken = [slow, quick, quick, quick, quick, quick, quick, slow, slow].map((share) => shares.take(share))
  expect(taken.join('')).toBe('afghidebc')
  expect(shares.remaining).toBe(0)
})

test('every item is done once, whenever workers leave', () => {
  const step = fc.record({ worker: fc.nat(2), leaves: fc.boolean() })
  const property = fc.property(fc.nat(40), fc.array(step, { maxLength: 60 }), (count, steps) => {
    const items = Array.from({ length: count }, (_, index) => index)
    const shares = new Shares(items)
    const workers = [shares.open(), shares.open(), shares.open()]
    const done = []
    for (const { worker, leaves } of steps) {
      if (shares.remaining === 0) break
      const item = shares.take(workers[worker])
      if (leaves) {
        shares.close(workers[worker], [item])
        workers[worker] = shares.open()
      } else done.push(item)
    }
    while (shares.remaining > 0) done.push(shares.take(workers[0]))
    expect(done.sort((a, b) => a - b)).toEqual(items)
  })
  fc.assert(property, { seed: 1 })
})
