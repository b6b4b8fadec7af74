// The package's `prepare`, `prepack` and `postpack` scripts. They print nothing to stdout, where npm names the tarball.
//
// An install from git needs `prepare` to build. But npm warns of it in a tarball, which is built already, so it is taken
// out of package.json while that is packed.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './build/sources.mjs'

/**
 * @param {string} program
 * @param {string[]} args
 */
function run(program, args) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['ignore', process.stderr, 'inherit'] })
  if (error) throw error
  if (status !== 0) process.exit(status ?? 1)
}

function build() {
  // In a global install from git, which is what pre-commit does, npm leaves out the tools that build.
  if (!existsSync(join(root, 'node_modules'))) {
    const here = ['--global=false', '--location=project', `--prefix=${root}`]
    run('npm', ['install', ...here, '--include=dev', '--ignore-scripts', '--no-save', '--no-audit', '--no-dry-run'])
  }
  run(process.execPath, ['scripts/build.mjs'])
}

/**
 * It is the last of the scripts, so that taking it out and putting it back leaves the file as it was.
 * @param {string | undefined} command
 */
function setPrepare(command) {
  const path = join(root, 'package.json')
  const manifest = JSON.parse(readFileSync(path, 'utf8'))
  manifest.scripts.prepare = command
  writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`)
}

const step = process.argv[2]
/** npm sets this in its temporary clone of a git URL, which it packs with no `prepack`. */
const isNpmsClone = process.env._PACOTE_NO_PREPARE_ !== undefined

if (step === 'postpack') {
  setPrepare('node scripts/lifecycle.mjs prepare')
} else {
  build()
  if (step === 'prepack' || isNpmsClone) setPrepare(undefined)
}
