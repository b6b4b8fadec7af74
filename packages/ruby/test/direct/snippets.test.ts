import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { onBothEngines, snippetTag } from './both-engines.ts'

// Each line of a file in snippets/ is one case, and `⏎` stands for a line end in it. CRuby gives the right answer.
const FOLDER = new URL('snippets/', import.meta.url)
const { direct, cruby } = await onBothEngines()

describe.each(readdirSync(FOLDER))('%s', (file) => {
  const lines = readFileSync(new URL(file, FOLDER), 'utf8').split('\n')
  test.each(lines.filter((line) => line !== '' && !line.startsWith('#')))('%s', (line) => {
    const template = snippetTag(line.replaceAll('⏎', '\n'))
    const expected = cruby('inline_template($template)', { template })
    const actual = direct('inline_template($template)', { template })
    expect(actual.declined.length > 0, actual.declined[0]).toBe(file === 'declined.rb')
    expect(actual.seen).toEqual(expected.seen)
    expect(expected.value.startsWith('raised '), expected.value).toBe(file === 'raised.rb')
  })
})
