import type { LogRecord } from '@pupcat/api'
import { describe, expect, test } from 'vitest'
import { rubyFunction, sharedEnvironment } from './support.ts'

const FILES = {
  ...rubyFunction('plain', 'pattern = /a+/i; count = 2; Puppet.debug("#{pattern} #{count} times"); count'),
  ...rubyFunction(
    'counted',
    `counter = Class.new { attr_reader :shown; def to_s; @shown = true; 'a counter'; end }.new
    Puppet.debug("it is #{counter}")
    counter.shown`,
  ),
}

describe.each([true, false])('with debug %s', (debug) => {
  const logs: LogRecord[] = []
  const { evaluate } = sharedEnvironment(FILES, () => ({ debug, logger: (record: LogRecord) => logs.push(record) }))

  test('a message is logged only when it is asked for', async () => {
    expect(await evaluate('m::plain()')).toBe(2)
    expect(logs.some(({ message }) => message === '(?i-mx:a+) 2 times')).toBe(debug)
  })

  test("a value's own to_s runs, even for a message that nobody sees", async () => {
    expect(await evaluate('m::counted()')).toBe(true)
  })
})
