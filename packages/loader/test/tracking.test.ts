import { rmSync, writeFileSync } from 'node:fs'
import { type Input, type Layout, TrackedMap } from '@pupcat/loader'
import { describe, expect, test } from 'vitest'
import { layoutAt, plant, type Tree } from './support.ts'

/** What one node reads, apart from what opened the environment. */
function readsOf(layout: Layout, work: () => unknown) {
  const reads = layout.tracker.newReads()
  layout.tracker.forgetNodeValues()
  try {
    layout.tracker.record(reads, work)
  } catch {}
  return reads
}

const inputsOf = (layout: Layout, work: () => unknown) => [...readsOf(layout, work).allInputs()].sort()

describe('a tracked value', () => {
  test('is computed once, and charges its reads, nested ones too, to each node that uses it', () => {
    const root = plant({ 'env/a': '' })
    const layout = layoutAt(root)
    const { files, tracker } = layout
    const values = new TrackedMap<string, unknown>(tracker)
    let runs = 0
    const inner = () => values.get('inner', () => files.kind(`${root}/env/absent`))
    const outer = () => values.get('outer', () => [runs++, files.text(`${root}/env/a`), inner()])
    const both = [`content ${root}/env/a`, `kind ${root}/env/absent`]
    expect([outer, outer, inner, () => {}].map((use) => inputsOf(layout, use))).toEqual([both, both, [both[1]], []])
    expect(runs).toBe(1)
  })

  test('costs a node one reference, however often it is used', () => {
    const layout = layoutAt(plant())
    const value = layout.tracker.track(() => layout.files.list(layout.directory))
    const reads = readsOf(layout, () => [value.use(), value.use(), value.use()])
    expect([reads.used.length, reads.inputs]).toEqual([1, undefined])
  })

  test('that fails is charged too, and is tried again', () => {
    const root = plant()
    const layout = layoutAt(root)
    const values = new TrackedMap<string, unknown>(layout.tracker)
    const failing = () => values.get('file', () => layout.files.source(`${root}/env/absent`))
    const rescuing = () => values.get('rescue', () => expect(failing).toThrow('no such file'))
    for (const use of [failing, failing, rescuing, rescuing])
      expect(inputsOf(layout, use)).toContain(`content ${root}/env/absent`)
  })

  test.each([
    ["a node's state", (tracker) => tracker.noteNodeState(), undefined],
    ['the clock', (tracker) => tracker.noteVolatile('clock'), new Set(['clock'])],
  ])('that rests on %s, however indirectly, serves that node alone', (_, note, volatile) => {
    const layout = layoutAt(plant())
    const values = new TrackedMap<string, number>(layout.tracker)
    let runs = 0
    const inner = () => values.get('inner', () => note(layout.tracker) ?? ++runs)
    const outer = () => values.get('outer', inner)
    const seen = []
    const node = () => readsOf(layout, () => seen.push(inner(), outer(), outer())).volatile
    expect([node(), node()]).toEqual([volatile, volatile])
    expect(seen).toEqual([1, 1, 1, 2, 2, 2])
  })

  test('is computed again in another context', () => {
    const values = new TrackedMap<string, number>(layoutAt(plant()).tracker)
    let runs = 0
    const [one, other] = [{}, {}]
    expect([one, one, other].map((context) => values.get('key', () => ++runs, context))).toEqual([1, 1, 2])
  })

  test('is forgotten only once it goes unused', () => {
    const values = new TrackedMap<string, number>(layoutAt(plant()).tracker, 2)
    let runs = 0
    const keys = ['kept', 'dropped', 'a', 'kept', 'b', 'kept', 'dropped']
    expect(keys.map((key) => values.get(key, () => ++runs))).toEqual([1, 2, 3, 1, 4, 1, 5])
  })
})

describe('the answers to recorded inputs', () => {
  const TREE: Tree = {
    'env/environment.conf': 'modulepath = site:modules',
    'env/site/own/manifests/init.pp': '',
    'env/modules/lib/lib/puppet/functions/wanted.rb': '',
    'env/modules/lib/files/a': 'a',
    'env/modules/lib/files/link': { link: 'a' },
  }
  const file = (layout, name) => `${layout.directory}/modules/lib/files/${name}`
  const QUESTIONS: Record<string, (layout: Layout) => unknown> = {
    function: (layout) => layout.findFunction('wanted', 'own'),
    missing: (layout) => layout.findFile('other/a'),
    kind: (layout) => layout.files.kind(file(layout, 'a')),
    content: (layout) => layout.files.text(file(layout, 'link')),
    link: (layout) => layout.files.linkTarget(file(layout, 'link')),
    listing: (layout) => layout.files.list(file(layout, '')),
    modules: (layout) => layout.moduleNames(),
  }

  test.each([
    ['a new module', { 'site/new/lib/puppet/functions/unwanted.rb': '' }, 'modules'],
    ['a new module that was looked for', { 'site/other/README': '' }, 'missing modules'],
    ['a new function', { 'modules/lib/lib/puppet/functions/unwanted.rb': '' }, ''],
    ['a function that comes first', { 'site/own/lib/puppet/parser/functions/wanted.rb': '' }, 'function'],
    ['a module that hides another', { 'site/lib/README': '' }, 'function modules'],
    ['new content', { 'modules/lib/files/a': 'b' }, 'content'],
    ['a new file', { 'modules/lib/files/b': '' }, 'listing'],
    ['a link that leads elsewhere', { 'modules/lib/files/link': { link: './a' } }, 'link'],
  ])('after %s differ only where the result could', (_, edits, expected) => {
    const root = plant(TREE)
    const edited = plant({ ...TREE, ...Object.fromEntries(Object.entries(edits).map(([k, v]) => [`env/${k}`, v])) })
    const [before, after] = [layoutAt(root), layoutAt(root, { mapPath: [{ from: root, to: edited, checkout: true }] })]
    const differs = (input: Input) => before.answers.to(input) !== after.answers.to(input)
    const reached = Object.keys(QUESTIONS).filter((name) =>
      inputsOf(before, () => QUESTIONS[name](before)).some(differs),
    )
    expect(reached.join(' ')).toBe(expected)
  })

  test("include what decides the module path in every node's record", () => {
    const root = plant(TREE)
    const layout = layoutAt(root)
    const reads = layout.tracker.newReads()
    layout.record(reads, () => {})
    const [input, ...others] = reads.allInputs()
    expect([input, others]).toEqual([
      `content ${root}/env/environment.conf`,
      [`content ${root}/env/.pupcat/modulepath`],
    ])
    const answers = [layout.answers.to(input)]
    writeFileSync(`${root}/env/environment.conf`, '')
    answers.push(layoutAt(root).answers.to(input))
    rmSync(`${root}/env/environment.conf`)
    answers.push(layoutAt(root).answers.to(input))
    expect(new Set(answers).size).toBe(3)
  })
})
