import type { PureMemo } from '@pupcat/types'
import { isValidText, PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asOptions } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import { RubyModule } from '../runtime/module.ts'
import { isTruthy, symbolName } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { readFile } from './file.ts'
import { textMemo } from './text-memo.ts'
import { LOADABLE_CLASSES, YamlDocument } from './yaml-document.ts'

const COMMON_OPTIONS = ['filename', 'fallback', 'symbolize_names', 'freeze'] as const
const SAFETY_OPTIONS = ['permitted_classes', 'permitted_symbols', 'aliases'] as const
const HAS_CONTENT = /^ *[^ #\r\n]/m

type Options = { [Name in (typeof COMMON_OPTIONS | typeof SAFETY_OPTIONS)[number]]?: Value }

/** What a way of loading lets through. */
interface Permissions {
  /** Undefined for all. */
  readonly classes: readonly string[] | undefined
  /** Empty for all. */
  readonly symbols: readonly string[]
  readonly aliases: boolean
}

const EVERYTHING: Permissions = { classes: undefined, symbols: [], aliases: true }

/** Loads YAML as Psych 4 does. Each text is parsed once for all nodes. */
export class YamlLoader {
  private readonly memos: (PureMemo<string, YamlDocument> | undefined)[] = []

  /** Undefined when the text holds no document. */
  load(world: World, text: Value, permissions: Permissions, options: Options = {}): Value | undefined {
    if (typeof text !== 'string') return decline('YAML that is no string')
    const document = this.memo(world, isTruthy(options.symbolize_names ?? null)).get(text)
    if (permissions.symbols.length > 0 && [...document.symbols].some((name) => !permissions.symbols.includes(name))) {
      if (document.needs.length > 1) decline('YAML with a symbol that is not permitted')
      raise('Psych::DisallowedClass', 'Tried to load unspecified class: Symbol')
    }
    for (const { kind, name } of document.needs) {
      if (kind !== 'class') {
        if (kind === 'unknown alias' || !permissions.aliases) raise('Psych::BadAlias', `Unknown alias: ${name}`)
      } else if (permissions.classes && !permissions.classes.includes(name)) {
        raise('Psych::DisallowedClass', `Tried to load unspecified class: ${name}`)
      } else if (!LOADABLE_CLASSES.test(name)) decline('YAML that holds an object')
    }
    const value = document.copy()
    if (isTruthy(options.freeze ?? null)) world.freezeDeeply(value)
    return value === null && !HAS_CONTENT.test(text.replace(/^\uFEFF/, '')) ? undefined : value
  }

  private memo(world: World, symbolizesNames: boolean): PureMemo<string, YamlDocument> {
    const { limits, cache } = world.shared.options.layout
    const parse = (text: string): YamlDocument =>
      isValidText(text) ? new YamlDocument(text, symbolizesNames, { limits, cache }) : decline('YAML that is not UTF-8')
    const memo = this.memos[Number(symbolizesNames)] ?? textMemo(parse)
    this.memos[Number(symbolizesNames)] = memo
    return memo
  }
}

/** Psych 4 takes one argument and keywords, where Psych 3 took its options by position too. */
function subjectAndOptions({ world }: Frame, args: Value[], isSafe: boolean): [Value, Options] {
  const keywords = args.length > 0 && args.at(-1) === world.keywords ? args.pop() : undefined
  if (args.length !== 1) raise('ArgumentError', `wrong number of arguments (given ${args.length}, expected 1)`)
  const options: Options = asOptions(keywords ?? new PHash(), ...COMMON_OPTIONS, ...(isSafe ? SAFETY_OPTIONS : []))
  return [args[0] ?? null, options]
}

function namesOf(list: Value): string[] {
  const nameOf = (item: Value): string | undefined =>
    item instanceof RubyModule ? item.name : typeof item === 'string' ? item : symbolName(item)
  if (!Array.isArray(list)) return decline('permitted classes or symbols that are no array')
  return list.map((item) => nameOf(item) ?? decline('a permitted class with no name'))
}

/** `usualClasses` are permitted unless the options list others. */
function permissionsOf(options: Options, usualClasses: string[]): Permissions {
  const { permitted_classes: given = usualClasses, permitted_symbols: symbols = [], aliases = false } = options
  return { classes: namesOf(given), symbols: namesOf(symbols), aliases: isTruthy(aliases) }
}

/** The text of each document. */
function documentsOf(text: Value): string[] {
  if (typeof text !== 'string' || /^(?:%|\.\.\.|\uFEFF)|[\r\x85\u2028\u2029]/m.test(text)) {
    return decline('an unusual stream of YAML')
  }
  const documents = text.split(/^(?=---(?:[ \t\n]|$))/m).filter((document) => HAS_CONTENT.test(document))
  // A later line that is indented less than the first starts a document of its own.
  const isIndented = (document: string): boolean => /^(?:(?:--- *| *)(?:#.*)?\n)* +[^ #\n]/.test(document)
  return documents.some(isIndented) ? decline('an unusual stream of YAML') : documents
}

export function yamlLoadingFunctions(): Methods<Value> {
  const loader = new YamlLoader()
  const loading = (from: 'text' | 'file', usualClasses?: string[]): Variadic<Value> =>
    function (_, args) {
      const [subject, options] = subjectAndOptions(this, args, usualClasses !== undefined)
      const text = from === 'text' ? subject : readFile(this.world, subject).replace(/^\uFEFF/, '')
      const permissions = usualClasses ? permissionsOf(options, usualClasses) : EVERYTHING
      const { fallback = usualClasses ? null : false } = options
      const value = loader.load(this.world, text, permissions, options)
      return value === undefined ? fallback : value
    }
  return {
    variadic: {
      load: loading('text', ['Symbol']),
      safe_load: loading('text', []),
      unsafe_load: loading('text'),
      load_file: loading('file', ['Symbol']),
      safe_load_file: loading('file', []),
      unsafe_load_file: loading('file'),
      load_stream(_, args, block) {
        if (block) decline('YAML.load_stream with a block')
        const [text, options] = subjectAndOptions(this, args, false)
        const values = documentsOf(text).map((part) => loader.load(this.world, part, EVERYTHING, options) ?? null)
        return values.length > 0 || options.fallback === undefined ? values : options.fallback
      },
    },
  }
}
