import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, sep } from 'node:path'
import { root } from './sources.mjs'

const ENTRIES = ['compiler/src/index.d.ts', 'testing/src/index.d.ts', 'testing/src/plugin/index.d.ts']
const SPECIFIER = /(?<=\bfrom |\bimport\(|^import )(['"])((?:\.|@pupcat\/)[^'"]+)\1/gm

/** Writes `out`/types: the declarations that the public entries reach, with imports that resolve there. */
export function writeDeclarations(out) {
  const all = join(out, 'all-types')
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--stripInternal', '--noCheck']
  execFileSync(process.execPath, [tsc, ...flags, '--rootDir', 'packages', '--outDir', all], {
    cwd: root,
    stdio: 'inherit',
  })

  const reached = new Set(ENTRIES)
  for (const file of reached) {
    const text = readFileSync(join(all, file), 'utf8').replace(SPECIFIER, (_match, _quote, specifier) => {
      const target = specifier.startsWith('.')
        ? join(dirname(file), specifier.replace(/\.ts$/, ''))
        : join(specifier.slice('@pupcat/'.length), 'src/index')
      reached.add(`${target}.d.ts`)
      return `'./${relative(dirname(file), target).replaceAll(sep, '/')}.js'`
    })
    mkdirSync(dirname(join(out, 'types', file)), { recursive: true })
    writeFileSync(join(out, 'types', file), text)
  }
  rmSync(all, { recursive: true })
}
