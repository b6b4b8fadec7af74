// What a release offered keeps working, and what it stored stays readable. CONTRIBUTING.md describes the folders.
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { builtPackage, FIXTURES, ROOT, scratchFolder, writeFiles } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { writeDeclarations } from '../../../scripts/build/declarations.mjs'
import { filesUnder } from '../../../scripts/build/sources.mjs'
import { exportsOf, flagsOf, parseOutput, setUp } from '../../../scripts/release/observe.mjs'

/** The types that a program writes values of. It only reads the others. */
const INPUT = /Options$|^(Input|Expected)|^(Stub|Logger|Shard|NodeList|NamedNode|DiffSide|IgnoreRule|SnapshotFilter)$/

/** Each name that a declaration file exports, and whether it is only a type. */
function namesIn(files, file) {
  const text = files[file]
  const included = Array.from(text.matchAll(/^export \* from '(.*)\.js'/gm), ([, to]) =>
    join(dirname(file), `${to}.d.ts`),
  )
  const own = text.matchAll(/^export (?:(type \{ |\{ type )|\{ |declare function )(\w+)/gm)
  return [
    ...Array.from(own, ([, type, name]) => ({ name, isType: type !== undefined })),
    ...included.flatMap((other) => namesIn(files, other)),
  ]
}

/** TypeScript that compiles only if today's export can stand where the release's stood. */
function claimsAbout({ name, isType }, entry) {
  const [was, is] = [`Old.${entry}.${name}`, `New.${entry}.${name}`]
  if (!isType) return [`fits<typeof ${is}, typeof ${was}>()`]
  return [INPUT.test(name) ? `fits<${was}, ${is}>()` : `fits<${is}, ${was}>()`, `fits<keyof ${was}, keyof ${is}>()`]
}

/** Two copies of a class with private members, or of a symbol, never fit each other. */
const byShape = (text) => text.replace(/^ *#private;$/gm, '').replaceAll('unique symbol', 'symbol')

async function typeErrors(release, values) {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }' })
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'))
  await writeDeclarations(folder, values)
  for (const file of filesUnder(join(folder, 'types'))) writeFileSync(file, byShape(readFileSync(file, 'utf8')))

  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  const today = (entry) => exports[entry].types.replace('./dist', folder).replace('.d.ts', '.js')
  const stored = byShape(readFileSync(join(release, 'types.txt'), 'utf8'))
    .replace(/^declare module 'vitest'.*?\n\}\n\}/ms, '')
    // There may be more error codes than there were.
    .replace(/(?<=type ErrorCode = ).*/, `import('${today('.')}').ErrorCode`)
  const old = Object.fromEntries(
    Array.from(stored.matchAll(/^--- (.*)\n((?:(?!--- ).*\n)*)/gm), ([, name, text]) => [`old/${name}`, text]),
  )
  const entries = [
    ['library', 'old/compiler/src/index.d.ts', '.'],
    ['matchers', 'old/testing/src/index.d.ts', './vitest'],
    ['plugin', 'old/testing/src/plugin/index.d.ts', './vitest/plugin'],
  ]
  const claims = [
    ...entries.flatMap(([entry, file]) => namesIn(old, file).flatMap((name) => claimsAbout(name, entry))),
    `fits<keyof typeof import('./old/diagnostics/src/error-codes.js').ERROR_CODES, New.library.ErrorCode>()`,
    `fits<import('vitest').Matchers<1>, import('./old/testing/src/matchers/types.js').CatalogMatchers<1>>()`,
  ]
  const preamble = `import type * as Old from './old.js'; import type * as New from './new.js'; declare function fits<A extends B, B>(): A`
  // A function may take a class that has gained a method, so parameters are compared both ways.
  const compilerOptions = {
    module: 'NodeNext',
    types: ['node'],
    strict: true,
    strictFunctionTypes: false,
    skipLibCheck: true,
  }
  writeFiles(folder, {
    ...old,
    'old.ts': entries
      .map(([entry, file]) => `export * as ${entry} from './${file.replace('.d.ts', '.js')}'\n`)
      .join(''),
    'new.ts': entries.map(([entry, , path]) => `export * as ${entry} from '${today(path)}'\n`).join(''),
    'claims.ts': [preamble, ...claims].join('\n'),
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['claims.ts'] }),
  })
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc')
  const { status, stdout } = spawnSync(process.execPath, [tsc, '--noEmit'], { cwd: folder, encoding: 'utf8' })
  return { status, errors: stdout.replace(/^claims\.ts\((\d+),\d+\)/gm, (place, line) => claims[line - 2] ?? place) }
}

describe.each(readdirSync(join(FIXTURES, 'releases')))('release %s', (name) => {
  const release = join(FIXTURES, 'releases', name)
  const recorded = (file) => JSON.parse(readFileSync(join(release, file), 'utf8'))
  const freshRepo = () => setUp(release, builtPackage(), scratchFolder())

  test('its exports, commands and flags are all there', () => {
    const { run } = freshRepo()
    const { exports, flags } = recorded('names.json')
    expect(exportsOf(run)).toEqual(expect.arrayContaining(exports))
    const today = flagsOf(run)
    for (const [command, old] of Object.entries(flags))
      expect(today[command], command).toEqual(expect.arrayContaining(old))
  })

  test("today's types fit wherever its types did", async () => {
    expect(await typeErrors(release, exportsOf(freshRepo().run))).toEqual({ status: 0, errors: '' })
  })

  // JSON may gain fields.
  test.each(recorded('answers.json').map((answer) => [answer.command, answer]))('%s', (command, { status, stdout }) => {
    const today = freshRepo().run(command)
    expect({ status: today.status, output: parseOutput(today.stdout) }, today.stderr).toMatchObject({
      status,
      output: parseOutput(stdout),
    })
  })
})
