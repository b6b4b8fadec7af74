import fc from 'fast-check'
import { expect, test } from 'vitest'
import { onBothEngines, snippetTag } from './both-engines.ts'

const { cruby, renderDirectly } = await onBothEngines()
const SEED = 20_240_229
const RUNS = 3000
const REQUIRES = "<% require 'yaml'; require 'json'; require 'shellwords' %>"
const SEPARATOR = '§'

const text = fc
  .string({ unit: fc.constantFrom(...'abAZ019 _-.,:/\n\t#"\\é😀'), maxLength: 7 })
  .map((value) => JSON.stringify(value).replaceAll('#', '\\#'))
const integer = fc.oneof(fc.integer({ min: -4, max: 9 }), fc.constantFrom(255, -1000)).map((value) => `(${value})`)
const float = fc.integer({ min: -99_999, max: 99_999 }).map((value) => `(${(value / 1000).toFixed(3)})`)
const range = fc.tuple(integer, fc.constantFrom('..', '...'), integer).map((parts) => `(${parts.join('')})`)
const regexp = fc.constantFrom('/a/', '/(\\w)(\\d)?/', '/\\s*/', '/^./', '/[,:]/', '//')
const scalar = fc.oneof(text, integer, float, fc.constantFrom('nil', 'true', 'false', ':a'))
const listOf = (item) => fc.array(item, { maxLength: 4 }).map((items) => `[${items.join(', ')}]`)
const array = fc.oneof(listOf(integer), listOf(text), listOf(fc.oneof(scalar, listOf(scalar))))
const hash = fc
  .array(fc.tuple(fc.oneof(text, integer), fc.oneof(scalar, array)), { maxLength: 3 })
  .map((entries) => `({${entries.map((entry) => entry.join(' => ')).join(', ')}})`)
const OPERANDS = { S: text, I: integer, F: float, R: range, X: regexp, V: scalar, A: array, H: hash }

/** Each capital after `$` stands for a random operand of that kind. */
const SHAPES = `
  $S.strip $S.chomp($S) $S.capitalize $S.succ $S.to_i $S.to_f $S.hex $S.inspect $S.to_sym $S.lines $S.chop $S[$I] $S[$I,$I]
  $S[$R] $S[$X] $S.index($S,$I) $S.index($X,$I) $S.rindex($S) $S.split $S.split($S,$I) $S.split($X,$I) $S.scan($X)
  $S.gsub($X,$S) $S.sub($S,$S) $S.tr($S,$S) $S.delete($S) $S.count($S) $S.squeeze($S) $S.center($I,$S) $S.partition($X)
  $S.rpartition($S) $S.casecmp($S) $S<=>$V $S+$V $S*$I Integer($V) Float($V) $S.dup.insert($I,$S) $S.dup.slice!($R)
  $I+$V $I/$I $I%$I $F%$I $F*$F $I<<$I $I**$I $I.round($I) $F.round($I) $F.floor($I) $F.ceil($I) $I.divmod($I) $V<$V $V==$V
  $R.to_a $R.size $R.sum $R.min $R.max $R.include?($V) $R.step($I).to_a
  $A[$I] $A[$I,$I] $A[$R] $A.first($I) $A.last($I) $A.rotate($I) $A.flatten($I) $A.join($S) $A.uniq $A.sort $A.sum $A.max
  $A.min($I) $A-$A $A&$A $A|$A $A<=>$A $A.zip($A) $A.index($V) $A.insert($I,$V) $A.slice!($I,$I) $A.delete_at($I) $A.pop($I)
  $A.tap{_1[$I]=$V} $A.tap{_1[$R]=$A} $A.tap{_1[$I,$I]=$V} $A.each_slice($I).to_a $A.map{|a,*b|[a,b]} $A.grep($X) $A.fetch($I)
  $H.merge($H) $H.invert $H.sort_by{_2.to_s} $H.dig($I,$I) $H.fetch($V) $H.to_a.flatten $H.min_by{_1.to_s} Array($H)
  $S.rindex($X,$I) $S.rpartition($X) $S.tr_s($S,$S) $S.lines($S) $S.count($S,$S) $A.values_at($R) $A.fill($V,$I,$I) $A.max($I)
  $A.chunk{_1.to_s}.to_a $A.each_with_index.map{|a|a} $A.combination($I).to_a $I.gcd($I) $F**$I $F.divmod($F) $R.minmax
  [/(q)/=~'q',$S.split($X),$~&.to_a] [/(q)/=~'q',$A.grep($X){_1},$~&.to_a] [/(q)/=~'q',$A.any?($X),$~&.to_a] [/(q)/=~'q',$S.start_with?($X),$~&.to_a]
  $H.to_yaml $A.to_yaml $S.to_yaml $H.to_json JSON.pretty_generate($H) $S.shellescape $S.shellsplit
  File.dirname($S) File.basename($S,$S) File.extname($S) File.join($S,$S)`

const expression = fc.constantFrom(...SHAPES.trim().split(/\s+/)).chain((shape) => {
  const parts = shape.split(/\$([A-Z])/).map((part, index) => (index % 2 === 1 ? OPERANDS[part] : fc.constant(part)))
  return fc.tuple(...parts).map((pieces) => pieces.join(''))
})

/** Which pair a sort compares first, and how a long receiver is shown, are not part of the contract. */
function essence(value) {
  return value
    .replace(/^(raised ArgumentError: comparison of).*/s, '$1')
    .replace(/^(raised NoMethodError.*? for ).*/s, '$1')
}

test('whatever the direct engine does not decline, it answers as CRuby does', () => {
  const answered = fc
    .sample(expression, { seed: SEED, numRuns: RUNS })
    .map((snippet) => ({ snippet, answer: renderDirectly(REQUIRES + snippetTag(snippet)) }))
    .filter(({ answer }) => answer !== undefined)
  // One template for all, as each compile on CRuby starts from a clean interpreter.
  const tags = answered.map(({ snippet }) => snippetTag(snippet)).join(SEPARATOR)
  const template = REQUIRES + tags
  const expected = cruby('inline_template($template)', { template }).value.split(SEPARATOR)
  const differing = answered
    .map((entry, index) => ({ ...entry, expected: expected[index] }))
    .filter((entry) => essence(entry.answer) !== essence(entry.expected))
  expect(differing).toEqual([])
  expect(answered.length).toBeGreaterThan(RUNS * 0.8)
})
