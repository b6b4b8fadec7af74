// Stores what a release wrote and answered: `node scripts/release/record.mjs fixtures/releases/NAME ITS_DIST`.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative, resolve } from 'node:path'
import { filesUnder } from '../build/sources.mjs'
import { commandsOf, exportsOf, flagsOf, setUp } from './observe.mjs'

/** @import { Repo } from './observe.mjs' */

if (process.argv.length !== 4) {
  console.error('Usage: node scripts/release/record.mjs fixtures/releases/NAME ITS_DIST')
  process.exit(64)
}
const [release = '', build = ''] = process.argv.slice(2).map((path) => resolve(path))

/**
 * @template T
 * @param {(repo: Repo) => T} work
 */
function inFreshRepo(work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pupcat-release-')))
  try {
    return work(setUp(release, build, folder))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** @param {Repo} repo */
function store({ cwd, run, portable }) {
  const { status, stderr } = run(`sh -e '${join(release, 'store.sh')}'`)
  if (status !== 0) throw new Error(`store.sh failed:\n${stderr}`)
  for (const file of filesUnder(join(cwd, 'stored'))) writeFileSync(file, portable(readFileSync(file, 'utf8')))
  cpSync(join(cwd, 'stored'), join(release, 'repo/stored'), { recursive: true })
}

/** The declaration files in one text, less their comments. */
function declarations() {
  const folder = join(build, 'types')
  /** @param {string} file */
  const code = (file) =>
    readFileSync(file, 'utf8')
      .replace(/^ *\/\*\*.*?\*\/\n/gms, '')
      .replace(/^ +/gm, '')
  return filesUnder(folder)
    .map((file) => `--- ${relative(folder, file)}\n${code(file)}`)
    .join('')
}

/** @param {string} command */
function answerTo(command) {
  const { status, stdout } = inFreshRepo(({ run }) => run(command))
  return JSON.stringify({ command, status, stdout })
}

rmSync(join(release, 'repo/stored'), { recursive: true, force: true })
inFreshRepo(store)
const names = inFreshRepo(({ run }) => ({ exports: exportsOf(run), flags: flagsOf(run) }))
writeFileSync(join(release, 'names.json'), `${JSON.stringify(names)}\n`)
writeFileSync(join(release, 'answers.json'), `[\n${commandsOf(release).map(answerTo).join(',\n')}\n]\n`)
writeFileSync(join(release, 'types.txt'), declarations())
