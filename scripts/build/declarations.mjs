import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, sep } from 'node:path'
import { readDeclarations } from './declaration-file.mjs'
import { root } from './sources.mjs'

const ENTRIES = ['api/src/index', 'testing/src/index', 'testing/src/plugin/index']
const OWN_SPECIFIER = /(?<=\bfrom |\bimport\(|^import )(['"])((?:\.|@pupcat\/)[^'"]+)\1/gm
const INLINE_IMPORT = /import\(['"]([^'"]+)['"]\)\.(\w+)/g
/** What a user has installed. All other packages are bundled, so their types are not there. */
const PEERS = /^(node:|vitest)/

/** Writes `out`/types: only those declarations that the public entries reach, with imports that resolve there. */
export function writeDeclarations(out) {
  const all = join(out, 'all-types')
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
  execFileSync(process.execPath, [tsc, '--project', 'scripts/build/tsconfig.declarations.json', '--outDir', all], {
    cwd: root,
    stdio: 'inherit',
  })

  for (const [file, items] of reachable(all)) {
    const text = items.map((item) => `${item.text}\n`).join('')
    const path = join(out, 'types', `${file}.d.ts`)
    const linkTo = (specifier) => relative(dirname(file), resolve(file, specifier)).replaceAll(sep, '/')
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(
      path,
      `${text.replace(OWN_SPECIFIER, (_match, _quote, specifier) => `'./${linkTo(specifier)}.js'`)}export {};\n`,
    )
  }
  rmSync(all, { recursive: true })
}

/** Undefined for a module that is not ours. */
function resolve(file, specifier) {
  if (specifier.startsWith('.')) return join(dirname(file), specifier.replace(/\.ts$/, ''))
  return specifier.startsWith('@pupcat/') ? join(specifier.slice('@pupcat/'.length), 'src/index') : undefined
}

/** Each file that is reached, with those of its items that are. */
function reachable(folder) {
  const files = new Map()
  const reached = new Set()
  const kept = new Set()
  const itemsOf = (file) => files.get(file) ?? files.set(file, readDeclarations(join(folder, `${file}.d.ts`))).get(file)
  const offers = (file, item, name) =>
    item.name === '*'
      ? itemsOf(resolve(file, item.from)).some(
          (inner) => inner.exported && offers(resolve(file, item.from), inner, name),
        )
      : item.name === name

  const enter = (file) => {
    if (reached.has(file)) return
    reached.add(file)
    for (const item of itemsOf(file)) if (item.name === undefined) keep(file, item)
  }
  const needExport = (file, name) => {
    enter(file)
    for (const item of itemsOf(file)) {
      if (!item.exported || !(name === '*' || offers(file, item, name))) continue
      if (item.name !== '*') keep(file, item)
      else {
        kept.add(item)
        follow(file, item.from, name)
      }
    }
  }
  const follow = (file, specifier, name) => {
    const target = resolve(file, specifier)
    if (target !== undefined) needExport(target, name)
    else if (!PEERS.test(specifier))
      throw new Error(`A public type in ${file} needs '${specifier}', which users do not have`)
  }
  const keep = (file, item) => {
    if (kept.has(item)) return
    kept.add(item)
    if (item.from) return follow(file, item.from, item.original)
    for (const [, specifier, name] of item.text.matchAll(INLINE_IMPORT)) follow(file, specifier, name)
    for (const [, specifier] of item.text.matchAll(/^import '(\..+)';/gm)) enter(resolve(file, specifier))
    for (const other of itemsOf(file)) {
      if (item.mentions.includes(other.name) && !(other.from && other.exported)) keep(file, other)
    }
  }

  for (const entry of ENTRIES) needExport(entry, '*')
  return Array.from(reached, (file) => [file, itemsOf(file).filter((item) => kept.has(item))])
}
