import { expect, test } from 'vitest'
import { onBothEngines } from './both-engines.ts'

const { direct } = await onBothEngines()
const render = (ruby: string) =>
  direct('inline_template($text)', {
    text: `<% require 'ipaddr'; cidr = Class.new(IPAddr) { def bits = 8 } %><%= ${ruby} %>`,
  })

test('a subclass of a library class needs CRuby only once it is used', () => {
  expect(render('cidr.superclass')).toMatchObject({ value: 'IPAddr', declined: [] })
  expect(render('cidr.new("10.0.0.1").bits')).toMatchObject({
    value: '8',
    declined: [expect.stringContaining('a subclass of IPAddr')],
  })
})
