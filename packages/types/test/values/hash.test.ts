import { hashKeyOf, PFloat, PHash, type Value } from '@pupcat/types'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const key = fc.oneof(
  { weight: 8, arbitrary: fc.nat(30).map((number): Value => `key${number}`) },
  { weight: 1, arbitrary: fc.constantFrom<Value>(null, true, 1, '1', 2n ** 60n, new PFloat(1), new PFloat(1)) },
  { weight: 1, arbitrary: fc.nat(2).map((number): Value => [number]) },
)
const step = fc.record({
  action: fc.constantFrom('set', 'set', 'set', 'set', 'delete', 'delete', 'shift', 'clone'),
  which: fc.nat(2),
  key,
})

test('hashes and their copies each behave as an ordered map of their own', () => {
  const property = fc.property(fc.array(step, { maxLength: 400, size: 'max' }), fc.array(key), (steps, probes) => {
    const pairs = [{ hash: new PHash(), model: new Map<string, Value>() }]
    for (const [value, { action, which, key }] of steps.entries()) {
      const { hash, model } = pairs[which % pairs.length]
      if (action === 'clone') pairs[pairs.length < 3 ? pairs.length : 2] = { hash: hash.clone(), model: new Map(model) }
      else if (action === 'delete') expect(hash.delete(key)).toBe(model.delete(hashKeyOf(key)))
      else if (action === 'shift') {
        const [first] = model
        expect(hash.shift()?.[1]).toBe(first?.[1])
        if (first) model.delete(first[0])
      } else {
        hash.set(key, value)
        model.set(hashKeyOf(key), value)
      }
    }
    for (const { hash, model } of pairs) {
      expect(hash.size).toBe(model.size)
      expect(hash.entries().map(([key, value]) => [hashKeyOf(key), value])).toEqual([...model])
      expect(hash.keys().map((key) => hash.get(key))).toEqual(hash.values())
      expect(probes.map((key) => hash.get(key))).toEqual(probes.map((key) => model.get(hashKeyOf(key))))
    }
  })
  fc.assert(property, { seed: 4, numRuns: 200 })
})

test('a key that is deleted and set again many times goes to the end', () => {
  const hash = PHash.of({ a: 1, b: 2 })
  for (let round = 0; round < 100; round++) {
    hash.delete('a')
    hash.set('a', round)
  }
  expect(hash.entries()).toEqual([
    ['b', 2],
    ['a', 99],
  ])
})

test('a walk sees what it changes, and passes over what it deletes', () => {
  const hash = PHash.of({ a: 1, b: 2, c: 3 })
  const seen: Value[] = []
  hash.forEach((value) => {
    seen.push(value)
    hash.delete('b')
    hash.set('c', 4)
  })
  expect(seen).toEqual([1, 4])
})

test('mapObjects converts keys that are objects too', () => {
  const hash = new PHash([
    [['k'], ['v']],
    ['text', 1],
  ])
  const mapped = hash.mapObjects((part) => (Array.isArray(part) ? part.join() : part))
  expect(mapped.entries()).toEqual([
    ['k', 'v'],
    ['text', 1],
  ])
})
