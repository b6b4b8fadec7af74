import { dirname, join, resolve } from 'node:path'
import { type Place, PuppetError, type Source } from '@pupcat/diagnostics'
import { isWithin } from '@pupcat/loader'
import { httpUrl } from './checks.ts'
import type { ListBuilder } from './list-builder.ts'
import { readMetadata } from './metadata.ts'
import { ModEntry } from './mod-entry.ts'
import { type Call, runPuppetfile } from './run-puppetfile.ts'
import type { ListSandbox } from './sandbox.ts'
import { moduleNameOf } from './wanted.ts'

/** With `keepsFolder`, the user has chosen the module folder, and `moduledir` does not move it. */
export function readPuppetfile(source: Source, list: ListBuilder, sandbox: ListSandbox, keepsFolder: boolean): void {
  const base = dirname(list.file)
  const calls = runPuppetfile(source, sandbox)
  const placeOf = placeFinder(source)
  // A `forge` holds for the modules above it too.
  for (const call of calls.toSorted((a, b) => Number(b.name === 'forge') - Number(a.name === 'forge'))) {
    const place = placeOf(call)
    list.attempt(place, () => {
      if (call.name === 'forge') list.forge = httpUrl(withScheme(textOf(call)), 'The Forge')
      else if (call.name === 'moduledir' && !keepsFolder) list.folder = resolve(base, textOf(call))
      else if (call.name === 'mod') addModule(call, list, place)
      else if (call.name === 'metadata') {
        list.warn("r10k refuses 'metadata', which is librarian-puppet's", place)
        readMetadata(sandbox.source(join(base, 'metadata.json')), list)
      }
    })
  }
  if (sandbox.isFile(`${list.file}.lock`)) {
    list.warn("Puppetfile.lock is librarian-puppet's, and is not read", source.placeOfLine(1))
  }
}

function addModule(call: Call, list: ListBuilder, place: Place): void {
  const title = textOf(call)
  list.mention(title)
  if (!/^\w+(?:[-/]\w+)?(?:-\w+)*$/.test(title)) {
    throw new PuppetError('BAD_CONFIG', `A module must be named 'name' or 'owner/name', not '${title}'`)
  }
  if (title.split(/[-/]/).length > 2) list.warn(`r10k refuses the name '${title}'`, place)
  const base = dirname(list.file)
  const entry = new ModEntry(title, call.args.slice(1), (message, hint) => list.warn(message, place, hint))
  const ownFolder = entry.installPath === undefined ? undefined : resolve(base, entry.installPath)
  if (ownFolder !== undefined && !isWithin(ownFolder, base)) {
    throw new PuppetError('NOT_ALLOWED', `The :install_path of '${title}' is outside the Puppetfile's folder`)
  }
  const name = moduleNameOf(title)
  const path = join(ownFolder ?? list.folder, name)
  const excludesSpec = entry.excludesSpec && ownFolder === undefined
  list.add({ name, path, origin: entry.origin(base, list.forge), excludesSpec, place })
}

function textOf({ name, args: [first] }: Call): string {
  if (typeof first === 'string') return first
  throw new PuppetError('BAD_CONFIG', `'${name}' takes a string`)
}

function withScheme(address: string): string {
  return address.includes('://') ? address : `https://${address}`
}

/** Finds a call's line by its text, each line once. One whose name is computed gets the first line of its kind. */
function placeFinder(source: Source): (call: Call) => Place {
  const lines = source.text.split('\n').map((line) => line.replace(/^\s*#.*/, '').replaceAll('"', "'"))
  const taken = new Set<number>()
  return ({ name, args: [first] }) => {
    const word = new RegExp(`\\b${name}\\b`)
    const quoted = `'${String(first)}'`
    const exact = lines.findIndex((line, at) => line.includes(quoted) && word.test(line) && !taken.has(at))
    taken.add(exact)
    const found = [exact, lines.findIndex((line) => line.includes(quoted)), lines.findIndex((line) => word.test(line))]
    return source.placeOfLine((found.find((at) => at >= 0) ?? 0) + 1)
  }
}
