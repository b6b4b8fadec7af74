import { Source } from '@pupcat/diagnostics'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { erbToRuby } from '../../src/erb.ts'
import { onBothEngines } from './both-engines.ts'

const { cruby, renderDirectly } = await onBothEngines()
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
  const templates = fc.sample(template, { seed: 7, numRuns: 600 })
  const outer = `<%= @templates.map { |text| begin; ERB.new(text, trim_mode: '-', eoutvar: '_inner').result.to_s; rescue SyntaxError; '!'; end }.join('§') %>`
  const expected = cruby('inline_template($outer)', { outer, templates }).value.split('§')
  expect(templates.map((text) => [text, renderDirectly(text) ?? '!'])).toEqual(
    templates.map((text, index) => [text, expected[index]]),
  )
})

test('code stays on the line where the template has it', () => {
  const agrees = (text) => {
    const lineOf = (whole) => whole.slice(0, whole.indexOf('MARK')).split('\n').length
    const marked = `${text} <% MARK %>`
    expect(lineOf(erbToRuby(new Source(null, marked)))).toBe(lineOf(marked))
  }
  fc.assert(fc.property(template, agrees), { seed: 7, numRuns: 400 })
})
