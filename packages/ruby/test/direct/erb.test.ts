import { Source } from '@pupcat/diagnostics'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { erbToRuby } from '../../src/erb.ts'
import { onBothEngines } from './both-engines.ts'

const { direct, cruby } = await onBothEngines()
const PIECES = ['a', 'é', ' ', '\t', '\n', '\r\n', '"#{x}\\', '<%%', '%>', '-%>', '%%>', '%', '<']
const TAGS = [
  '<% 1 %>',
  '<%- 1 -%>',
  '<% 1\n%>',
  '<%= 2 %>',
  '<%= 2 -%>',
  "<%= '%%>' %>",
  '<%# c %>',
  '<%# c\n-%>',
  '<%-%>',
  '<% # c -%>\n',
]
const template = fc.array(fc.constantFrom(...PIECES, ...TAGS), { maxLength: 9 }).map((pieces) => pieces.join(''))

test("a template renders as Ruby's own ERB renders it", () => {
  const viaErb = `<%= ERB.new(@template, trim_mode: '-', eoutvar: '_inner').result %>`
  const agrees = (text) => {
    const { value } = cruby('inline_template($outer)', { outer: viaErb, template: text })
    fc.pre(value !== undefined)
    expect(direct('inline_template($template)', { template: text })).toMatchObject({ value, declined: [] })
  }
  fc.assert(fc.property(template, agrees), { seed: 7, numRuns: 400 })
})

test('code stays on the line where the template has it', () => {
  const agrees = (text) => {
    const lineOf = (whole) => whole.slice(0, whole.indexOf('MARK')).split('\n').length
    const marked = `${text} <% MARK %>`
    expect(lineOf(erbToRuby(new Source(null, marked)))).toBe(lineOf(marked))
  }
  fc.assert(fc.property(template, agrees), { seed: 7, numRuns: 400 })
})
