import { execFileSync } from 'node:child_process'
import { cpSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { builtPackage, CONTROL_REPO, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { splitModules } from '../../../scripts/build/split-modules.mjs'

const GROUPS = { late: /^late/, later: /^other/ }

/** Runs the core, then `probe`, and gives its value with the parts that had loaded before and after it. */
function run(code: string, probe: string) {
  const { core, parts } = splitModules(`\n${code}`, GROUPS)
  const loaded: string[] = []
  const require = (path: string) => {
    const name = /parts\/(\w+)/.exec(path)[1]
    loaded.push(name)
    return runInNewContext(`${parts[name]}; module.exports`, { module: {} })
  }
  const ask = runInNewContext(`${core}; () => JSON.stringify(${probe})`, { require })
  const before = [...loaded]
  return { before, value: JSON.parse(ask()), loaded }
}

test('a part loads once, on first use, and shares classes with the core and other parts', () => {
  const code = `// core.ts
class Shape {}
var [ONE, { two: TWO }] = [1, { two: 2 }];
// late.ts
var Square = class extends Shape { sides = twice(TWO) };
// @__NO_SIDE_EFFECTS__
function unbound() { return this === undefined }
// other.ts
function twice(number) { return number * 2 + ONE - 1 }
// main.ts
function main() { return [new Square() instanceof Shape, new Square().sides, { unbound }.unbound.call(), unbound()] }`
  expect(run(code, 'main()')).toEqual({ before: [], value: [true, 4, true, true], loaded: ['late', 'later'] })
})

test.each([
  ['// core.ts\nvar n = 0;\nfunction up() { n++ }\n// late.ts\nfunction get() { return n }', 'n changes'],
  ['// late.ts\nvar n;\nfunction set() { n = 1 }\n// core.ts\nfunction get() { return n }', 'n changes'],
  ['// core.ts\nvar n = 0;\n// late.ts\nfunction set() { n = 1 }', 'n is set outside'],
  ['// late.ts\nfunction one() { return 1 }\n// core.ts\nvar early = one();', 'before initialization'],
])('what a split would change is refused: %s', (code, problem) => {
  expect(() => run(code, '0')).toThrow(problem)
})

test('a compile from a filled cache loads no part', () => {
  const folder = scratchFolder()
  const dist = join(folder, 'dist')
  cpSync(builtPackage(), dist, { recursive: true })
  const compile = () =>
    JSON.parse(
      execFileSync(process.execPath, [join(dist, 'bin.cjs'), 'compile', '--node', 'www1'], {
        cwd: CONTROL_REPO,
        env: { ...process.env, PUPCAT_CACHE_DIR: join(folder, 'cache') },
        encoding: 'utf8',
      }),
    ).resources
  const first = compile()
  expect(readdirSync(join(dist, 'parts'))).toContain('parser.cjs')
  rmSync(join(dist, 'parts'), { recursive: true })
  expect(compile()).toEqual(first)
})
