import { decline } from '../runtime/decline.ts'
import { BuiltinMethod } from '../runtime/method.ts'
import { writeShared } from '../runtime/shared-state.ts'
import type { World } from '../runtime/world.ts'

/** Puppet has loaded these already. Whatever of theirs this engine lacks is declined when it is used. */
const LOADED_BY_PUPPET =
  /^(?:base64|benchmark|cgi(?:\/(?:escape|util))?|date|delegate|digest(?:\/(?:md5|sha1))?|English|erb|etc|facter|fileutils|find|forwardable|ipaddr|json(?:\/ext)?|logger|monitor|net\/(?:https?|protocol)|open3|openssl|optparse|ostruct|pathname|psych|rbconfig|resolv|rubygems(?:\/(?:version|requirement))?|securerandom|set|singleton|socket|stringio|strscan|time|timeout|tmpdir|uri(?:\/(?:common|generic|https?))?|yaml|zlib)$/

/** What a library brings when it loads. */
interface Additions {
  /** Each is declined when it is used, unless `DEFINED_CONSTANTS` has it. */
  readonly constants?: readonly string[]
  /** By built-in class. Each is declined when it is called, unless the definition named `LIBRARY's CLASS` has it. */
  readonly methods?: Readonly<Record<string, readonly string[]>>
}

/** They are defined under the name `LIBRARY's CONSTANT`. */
const DEFINED_CONSTANTS: readonly string[] = ['CSV']
/** The public methods that any of Ruby's libraries adds to a core class. */
const ADDED_METHOD =
  /^(?:to_csv|parse_csv|shell(?:escape|split|join)|pretty_\w+|to_d|to_digits|as_json|prime\?|prime_division)$/

const ADDITIONS: Readonly<Record<string, Additions>> = {
  csv: { constants: ['CSV'], methods: { Array: ['to_csv'], String: ['parse_csv'] } },
  'digest/sha2': {},
  'io/console': {},
  'net/ftp': {},
  'net/smtp': {},
  'open-uri': { constants: ['OpenURI'] },
  pp: {
    constants: ['PP', 'PrettyPrint'],
    methods: {
      Object: [
        'pretty_inspect',
        'pretty_print',
        'pretty_print_cycle',
        'pretty_print_inspect',
        'pretty_print_instance_variables',
      ],
    },
  },
  shellwords: { methods: { Array: ['shelljoin'], String: ['shellescape', 'shellsplit'] } },
  tempfile: {},
}

function loadedLibraries(world: World): { readonly names: Set<string>; readonly methods: Set<string> } {
  return world.memo(loadedLibraries, () => ({ names: new Set(), methods: new Set() }))
}

/** Loads a library of Ruby's own, and gives what `require` does. Undefined for one that this engine does not know. */
export function requireStandardLibrary(world: World, name: string): boolean | undefined {
  if (LOADED_BY_PUPPET.test(name)) return false
  const additions = Object.hasOwn(ADDITIONS, name) ? ADDITIONS[name] : undefined
  if (!additions) return undefined
  const loaded = loadedLibraries(world).names
  const { constants = [], methods = {} } = additions
  // Each `require` counts as a change, so that all the code that asks for a library moves to CRuby together.
  for (const shared of [...constants, ...Object.values(methods).flat()]) writeShared(world, shared)
  if (loaded.has(name)) return false
  loaded.add(name)
  for (const constant of constants) if (DEFINED_CONSTANTS.includes(constant)) addConstant(world, name, constant)
  for (const [className, names] of Object.entries(methods)) addMethods(world, name, className, names)
  return true
}

/** Whether a method that this engine has not loaded may be there all the same, as Ruby on CRuby asked for its library. */
export function mayComeFromLibrary(world: World, method: string): boolean {
  return world.state.hasUsedCRuby && ADDED_METHOD.test(method) && !loadedLibraries(world).methods.has(method)
}

function addConstant(world: World, library: string, name: string): void {
  const module = world.library.resolve(`${library}'s ${name}`)
  world.constantNames.add(name)
  world.writable(world.library.resolve('Object')).constants.set(name, module)
}

function addMethods(world: World, library: string, className: string, names: readonly string[]): void {
  const owner = world.writable(world.library.resolve(className))
  const { methods } = world.library.resolve(`${library}'s ${className}`)
  for (const name of names) {
    // Its owner is this node's, so that no call site remembers it for the next node.
    const added = new BuiltinMethod(name, owner, function (self, args, block) {
      return (methods.get(name) ?? decline(`${className}#${name}`)).invoke(this, self, args, block)
    })
    owner.methods.set(name, added)
    loadedLibraries(world).methods.add(name)
  }
}
