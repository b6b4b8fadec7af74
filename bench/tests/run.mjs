// Times one suite of tests of the apache module under pupcat and under rspec-puppet.
import { spawn } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { makeCases, NODE, OS, rspecFile, SPEC_HELPER, VITEST_CONFIG, vitestFile } from './suites.mjs'

/** @import { Command } from '../lib/timing.mjs' */

const USAGE = `Usage: node bench/tests/run.mjs MODULE_PATH [options]

MODULE_PATH is a folder that holds apache, concat and stdlib. Build pupcat first.

  --tests N        how many tests (default: 500)
  --files N        how many files they are dealt over (default: one a core)
  --jobs N         how many processes run them (default: one a core)
  --rspec-tests N  how many of them rspec-puppet runs; 0 skips it (default: all)
  --dist DIR       the build of pupcat (default: dist)`
const MODULES = ['apache', 'concat', 'stdlib']

const here = dirname(fileURLToPath(import.meta.url))
const root = resolve(here, '../..')
const STRING = /** @type {const} */ ({ type: 'string' })
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { tests: STRING, files: STRING, jobs: STRING, 'rspec-tests': STRING, dist: STRING },
})
const tests = Number(values.tests ?? 500)
const jobs = Number(values.jobs ?? availableParallelism())
const files = Number(values.files ?? jobs)
const rspecTests = Number(values['rspec-tests'] ?? tests)
const dist = resolve(values.dist ?? join(root, 'dist'))
const sources = MODULES.map((name) => resolve(positionals[0] ?? '.', name))
if (![...sources, dist].every(existsSync) || ![tests, jobs, files, rspecTests + 1].every((number) => number >= 1)) {
  console.error(USAGE)
  process.exit(64)
}

const work = realpathSync(mkdtempSync(join(tmpdir(), 'pupcat-bench-')))
const modulePath = join(work, 'modules')
const env = {
  ...process.env,
  NO_COLOR: '1',
  PUPCAT_CACHE_DIR: join(work, 'cache'),
  RUBYLIB: [join(here, 'stand-in'), process.env.RUBYLIB].filter(Boolean).join(':'),
  BENCH_FACTS: join(work, 'facts.json'),
  BENCH_JOBS: String(jobs),
  BENCH_MODULE_PATH: modulePath,
}

/**
 * @param {string} name
 * @param {string} text
 */
function write(name, text) {
  mkdirSync(dirname(join(work, name)), { recursive: true })
  writeFileSync(join(work, name), text)
  return name
}

/**
 * Shares items out in turn among at most `count` groups.
 * @template T
 * @param {T[]} items
 * @param {number} count
 */
function deal(items, count) {
  const groups = Array.from({ length: count }, (_, group) => items.filter((_item, at) => at % count === group))
  return groups.filter((group) => group.length > 0)
}

/**
 * Gives how many tests passed. `summary` finds that in the output.
 * @param {Command} command
 * @param {RegExp} summary
 * @returns {Promise<number>}
 */
function run([program, ...args], summary) {
  return new Promise((done, fail) => {
    const child = spawn(program, args, { cwd: work, env, stdio: ['ignore', 'pipe', 'pipe'] })
    let output = ''
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output += text
      })
    }
    child.on('error', fail).on('close', (status) => {
      if (status === 0) done(Number(summary.exec(output)?.[1]))
      else fail(new Error(`${program} failed:\n${output.slice(0, 6000)}`))
    })
  })
}

/**
 * @param {string} label
 * @param {number} expected
 * @param {Command[]} commands
 * @param {RegExp} summary
 */
async function time(label, expected, commands, summary) {
  const started = performance.now()
  const counts = await Promise.all(commands.map((command) => run(command, summary)))
  const seconds = (performance.now() - started) / 1000
  const passed = counts.reduce((sum, count) => sum + count, 0)
  if (passed !== expected) throw new Error(`${label}: ${passed} tests passed, of ${expected}`)
  const each = ((1000 * seconds) / passed).toFixed(1)
  console.log(
    `${label.padEnd(22)}${String(passed).padStart(5)} tests ${seconds.toFixed(1).padStart(7)} s ${each.padStart(8)} ms each`,
  )
}

async function timePupcat() {
  cpSync(dist, join(work, 'node_modules/pupcat/dist'), { recursive: true })
  cpSync(join(root, 'package.json'), join(work, 'node_modules/pupcat/package.json'))
  symlinkSync(realpathSync(join(root, 'node_modules/vitest')), join(work, 'node_modules/vitest'))
  write('vitest.config.mjs', VITEST_CONFIG)
  for (const [at, cases] of deal(makeCases(tests), files).entries()) {
    write(`test/apache-${at}.test.ts`, vitestFile(cases, modulePath))
  }
  /** @type {Command} */
  const command = [process.execPath, 'node_modules/vitest/vitest.mjs', 'run', '--reporter=dot']
  for (const cache of ['empty', 'filled']) await time(`pupcat, ${cache} cache`, tests, [command], /Tests +(\d+) passed/)
}

/** It gets the facts of the same preset, and as many processes, as parallel_tests would give it. */
async function timeRspec() {
  /** @type {typeof import('pupcat')} */
  const { openEnvironment } = await import(pathToFileURL(join(work, 'node_modules/pupcat/dist/index.js')).href)
  const environment = await openEnvironment({ directory: work, compat: 7, cacheDirectory: null })
  write('facts.json', JSON.stringify(await environment.evaluate('$facts', { node: NODE, os: OS }), floatsAsNumbers))
  write('spec/spec_helper.rb', SPEC_HELPER)
  mkdirSync(join(work, 'spec/environments/rp_env'), { recursive: true })
  const specs = deal(makeCases(rspecTests), files).map((cases, at) =>
    write(`spec/classes/apache_${at}_spec.rb`, rspecFile(cases)),
  )
  /** @type {Command[]} */
  const commands = deal(specs, jobs).map((group) => ['rspec', ...group])
  await time('rspec-puppet', rspecTests, commands, /(\d+) examples?, 0 failures/)
}

/**
 * @param {string} _key
 * @param {unknown} value
 */
function floatsAsNumbers(_key, value) {
  return value?.valueOf() ?? null
}

try {
  for (const source of sources) {
    cpSync(source, join(modulePath, basename(source)), { recursive: true, dereference: true })
  }
  console.log(`${jobs} processes, ${files} files, Node ${process.versions.node}`)
  await timePupcat()
  if (rspecTests > 0) await timeRspec()
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
} finally {
  rmSync(work, { recursive: true, force: true })
}
