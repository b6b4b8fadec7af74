import { GrowingText } from '@pupcat/types'
import fc from 'fast-check'
import { expect, test } from 'vitest'

test('a growing text is its pieces in order, however long they are and whenever it is read', () => {
  const step = fc.record({ piece: fc.string({ unit: 'grapheme' }), times: fc.nat(2000), reads: fc.boolean() })
  const property = fc.property(fc.array(step), (steps) => {
    const text = new GrowingText('start')
    let expected = 'start'
    for (const { piece, times, reads } of steps) {
      text.append(piece.repeat(times))
      expected += piece.repeat(times)
      expect(text.length).toBe(expected.length)
      if (reads) expect(text.toString()).toBe(expected)
    }
    expect(text.toString()).toBe(expected)
  })
  fc.assert(property, { seed: 1, numRuns: 50 })
})
