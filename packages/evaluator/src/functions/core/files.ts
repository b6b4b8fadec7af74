import { PuppetError, refuseWideEncoding } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { Binary, encodeBytes } from '@pupcat/types'
import type { Compilation } from '../../compilation.ts'
import { badArguments, defineFunctions, type FunctionTable, type Overload, on } from '../builtin.ts'
import { legacyFunction, stringArgument } from './legacy.ts'

type Finder = (name: string, compilation: Compilation) => string | undefined

const findFile: Finder = (name, compilation) => compilation.findFile(name)

/** Functions that find or read the files of modules. */
export const FILE_FUNCTIONS: FunctionTable = {
  ...defineFunctions({
    find_file: () => finding('paths', findFile),
    find_template: () => finding('paths', (name, { layout }) => layout.findTemplate(name)),
    module_directory: () => finding('names', (name, { layout }) => layout.module(name)?.directory),

    binary_file: () => [
      on(['String $path'], ([name], _, { compilation }) => {
        const path = compilation.findFile(name)
        if (path !== undefined) return new Binary(encodeBytes(compilation.readFile(path)))
        throw notFound(`binary_file(): The given file '${name}' does not exist`, [name], compilation.layout)
      }),
    ],
  }),

  file: legacyFunction('file', { atLeast: 1 }, (args, { compilation }) => {
    const names = args.map((name) => stringArgument('file', name))
    const path = firstFound(names, findFile, compilation)
    if (path === null) throw notFound(`Could not find any files from ${names.join(', ')}`, names, compilation.layout)
    const text = compilation.readFile(path)
    refuseWideEncoding(path, text)
    return compilation.readAsUtf8(text.startsWith('\ufeff') ? text.slice(1) : text, path)
  }),
}

/** Overloads that give the first of their names, listed or in one array, that `find` knows. */
function finding(parameter: 'paths' | 'names', find: Finder): Overload[] {
  const reveal = (names: readonly string[], compilation: Compilation): string | null => {
    const path = firstFound(names, find, compilation)
    if (path !== null) compilation.asked.location = true
    return path
  }
  return [
    on([`String *$${parameter}`], (names, _, scope) => reveal(names, scope.compilation)),
    on([`Array[String] *$${parameter}`], ([names = [], ...extra], _, scope) => {
      if (extra.length > 0)
        throw badArguments(`wrong number of arguments (given ${extra.length + 1} arrays, expected 1)`)
      return reveal(names, scope.compilation)
    }),
  ]
}

function firstFound(names: readonly string[], find: Finder, compilation: Compilation): string | null {
  for (const name of names) {
    const path = find(name, compilation)
    if (path !== undefined) return path
  }
  return null
}

function notFound(message: string, names: readonly string[], layout: Layout): PuppetError {
  const paths = names.flatMap((name) => layout.moduleFilePath('files', name) ?? [])
  const outside = paths.map((path) => layout.files.outsideHint(path)).find((hint) => hint !== undefined)
  const searched =
    paths.length > 0
      ? `Looked for ${paths.join(', ')}.`
      : layout.withInstallAdvice(
          "A file's name is an absolute path, or starts with the name of a module on the module path.",
          names[0]?.split('/', 1).join(),
        )
  return new PuppetError('FILE_NOT_FOUND', message, { hint: outside ?? searched })
}
