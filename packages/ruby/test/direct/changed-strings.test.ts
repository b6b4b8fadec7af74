import fc from 'fast-check'
import { expect, test } from 'vitest'
import { onBothEngines, snippetTag } from './both-engines.ts'

const { cruby, renderDirectly } = await onBothEngines()
const SEED = 20_240_229
const RUNS = 600
const SEPARATOR = '§'

/** Statements that make, copy, keep or change strings. `S`, `L` and `H` stand for a string, list or hash variable. */
const STATEMENTS = `
  S = "x"; S = S; S = "#{S}y"; S = S.dup; S << "1"; S << "2"; S << S; S.upcase!; S.sub!("x") { |m| m << "m" }
  S = L[0] || "n"; S = L.pop || "n"; S = L.min || "n"; L << S; L = [S, S]; L = L; L = L.dup; L = L.map { |e| e }
  L = L.map(&:to_s); L = L.select { |e| e }; L.each { |e| e << "e" }; L.each(&:upcase!); L.each { |e| kept << e }
  L = S.chars; L.concat([S]); S, S = S, S; S, *L = S, S; H[:a] = S; H[S] = "v"; S = H[:a] || "n"; H[:a] ||= S
  H.each { |_, v| v << "v" }; H.each { |pair| kept << pair }; L = H.values; H = Hash.new { |all, key| all[key] = "d" }
  kept << S; kept << L; kept << H; kept << [S]; S = same.call(S); S = S.to_s; S = S.tap { |e| e << "t" }; S = +S
  S = "#{S}#{S << "i"}"; kept << (S + (S << "j")); kept << { S => (S << "z") }; S = L.inject("") { |all, e| all << e }`

const VARIABLES = { S: ['a', 'b'], L: ['list', 'words'], H: ['empty', 'table'] }
const START = `same = ->(v) { v }; kept = []; a = "x"; b = "bx"; list = ["l", "x"]; words = "m n".split
  empty = {}; table = { a: "g" }`

const statement = fc.constantFrom(...STATEMENTS.trim().split(/[;\n]\s*/)).chain((shape) => {
  const parts = shape.split(/\b([SLH])\b/)
  return fc
    .tuple(...parts.map((part, at) => fc.constantFrom(...(at % 2 ? VARIABLES[part] : [part]))))
    .map((all) => all.join(''))
})
const program = fc
  .array(statement, { minLength: 2, maxLength: 6 })
  .map((steps) => `-> { ${START}; ${steps.join('; ')}; [a, b, list, words, empty, table, kept] }.call`)

test('a change to a string shows through each reference to it, or is declined', () => {
  const answered = fc
    .sample(program, { seed: SEED, numRuns: RUNS })
    .map((snippet) => ({ snippet, answer: renderDirectly(snippetTag(snippet)) }))
    .filter(({ answer }) => answer !== undefined)
  const template = answered.map(({ snippet }) => snippetTag(snippet)).join(SEPARATOR)
  const expected = cruby('inline_template($template)', { template }).value.split(SEPARATOR)
  expect(answered).toEqual(answered.map(({ snippet }, index) => ({ snippet, answer: expected[index] })))
  expect(answered.length).toBeGreaterThan(RUNS * 0.7)
})
