import { parseEpp, toPn } from '@pupcat/parser'
import { describe, expect, test } from 'vitest'
import * as accepted from './accepted.ts'
import * as refused from './refused.ts'
import { eppErrorOf, errorOf, parse, source } from './support.ts'

describe.each(Object.entries(accepted.MANIFESTS))('parses %s as Puppet does', (_, cases) => {
  test.each(cases)('%j', (code, pn) => expect(toPn(parse(code))).toBe(pn))
})

test.each(accepted.TEMPLATES)('parses the template %j as Puppet does', (code, pn) => {
  expect(toPn(parseEpp(source(code)))).toBe(pn)
})

describe.each([
  ...Object.entries(refused.MANIFESTS).map(([topic, cases]) => ({ topic, cases, check: errorOf })),
  { topic: 'templates', cases: refused.TEMPLATES, check: eppErrorOf },
])('refuses bad $topic on the line that Puppet names', ({ cases, check }) => {
  test.each(cases)('%j', (code, line, message) => {
    const error = check(code)
    expect(error?.message.slice(0, message.length)).toBe(message)
    expect(error?.place?.line).toBe(line)
  })
})
