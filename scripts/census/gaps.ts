import type { Knowledge } from './knowledge.ts'
import type { ConstantUse, MethodUse, Use } from './uses.ts'

export const AREAS = {
  core: 'Language and core classes',
  stdlib: 'Standard library',
  puppet: "Puppet's classes, files and require",
  unplaced: 'Methods whose receiver only a run could tell',
  barred: 'What no engine may do: the network, programs, writing, gems',
} as const

export type Area = keyof typeof AREAS

/** Something that a file uses and the direct engine lacks. */
export interface Gap {
  readonly area: Area
  readonly what: string
}

/** What is known of the place where something is used. */
export interface Surroundings {
  readonly isTemplate: boolean
  /** The libraries that the file and its helpers require. */
  readonly features: readonly string[]
  /** Whether the file, its helpers or its module define a method or constant of this name. */
  defines(name: string): boolean
}

const BARRED =
  /^(?:Net\b|Resolv(?!::IPv|$)|(?:TCP|UDP|UNIX|IP)Socket|Socket\.|Addrinfo|OpenURI|URI\.open|Open3|IO\.popen|Process\.|Tempfile|FileUtils|Dir\.mk|File\.(?:write|chmod|chown|delete|unlink|rename)|(?:self|Kernel)\.(?:system|exec|spawn|fork)$|Puppet\.runtime|Puppet::(?:Network|HTTP|Util::(?:Execution\.|Puppetdb))|Facter::(?:Core::Execution|Util::Resolution))|"(?:interpolated )?x string"/
const RUBY_LIBRARY =
  /^(?:abbrev|base64|benchmark|bigdecimal|cgi|csv|date|delegate|digest|English|erb|etc|fcntl|fileutils|find|forwardable|getoptlong|io|ipaddr|json|logger|matrix|monitor|net|open-uri|open3|openssl|optparse|ostruct|pathname|pp|prime|pstore|psych|rbconfig|resolv|rexml|rubygems|securerandom|set|shellwords|singleton|socket|stringio|strscan|syslog|tempfile|thread|time|timeout|tmpdir|tsort|uri|yaml|zlib)(?:\/|$)/
const PUPPET_LIBRARY = /^(?:puppet(?:_x$)?|facter|hiera|hocon|semantic_puppet|deep_merge)(?:\/|$)/
const PUPPET_NAME =
  /^(?:Puppet|Facter|Hiera|Hocon|SemanticPuppet|File|Dir|IO|Pathname|(?:closure_)?scope$|compiler$|catalog$)/
const CORE_NAME =
  /^(?:Array|Class|Comparable|Enumer\w+|Errno|Float|Hash|Integer|Kernel|Math|Module|Object|Proc|Range|Regexp|String|Struct|Symbol|\w+Error)\b/

/** A `require` must be of none of the corpus' own files. */
export function gapOf(use: Use, around: Surroundings, knowledge: Knowledge): Gap | undefined {
  const { name } = use
  switch (use.kind) {
    case 'construct':
      return { area: BARRED.test(name) ? 'barred' : 'core', what: name }
    case 'global':
      return knowledge.runs(name) ? undefined : { area: 'core', what: `the global ${name}` }
    case 'require':
      return requireGap(name, knowledge)
    case 'constant':
      return isKnownConstant(use, around, knowledge) ? undefined : { area: areaOf(name), what: name }
    case 'method':
      return methodGap(use, around, knowledge)
  }
}

/** Whether it comes with Ruby or Puppet, and so is neither a gem nor a module's file. */
export function isLibrary(feature: string): boolean {
  return /^[\w/-]+$/.test(feature) && (RUBY_LIBRARY.test(feature) || PUPPET_LIBRARY.test(feature))
}

function isKnownConstant({ name, nesting }: ConstantUse, around: Surroundings, knowledge: Knowledge): boolean {
  const paths = [name, ...nesting.map((outer) => `${outer}::${name}`)]
  if (around.defines(name.replace(/.*::/, '')) || paths.some((path) => knowledge.runs(path))) return true
  return around.features.some((feature) => knowledge.runs(`require '${feature}'; ${name}`))
}

function requireGap(feature: string, knowledge: Knowledge): Gap | undefined {
  // A path that the census cannot follow says nothing about the engine.
  if (feature.startsWith('./') || /^puppet_x\//.test(feature)) return undefined
  const what = `require '${feature}'`
  if (!isLibrary(feature)) return { area: 'barred', what }
  if (knowledge.runs(what)) return undefined
  return { area: RUBY_LIBRARY.test(feature) ? 'stdlib' : 'puppet', what }
}

function methodGap(use: MethodUse, around: Surroundings, knowledge: Knowledge): Gap | undefined {
  const { name, receiver, origin } = use
  const label = `${receiver ?? ''}.${name}`
  if (BARRED.test(label) && !around.defines(name)) return { area: 'barred', what: label }
  const onClass = receiver === undefined ? undefined : knowledge.matchOnClass(receiver, use)
  const isOnOwnClass = receiver !== undefined && around.defines(receiver.replace(/.*::/, ''))
  if (around.defines(name) && (onClass === undefined || isOnOwnClass)) return undefined
  const match = onClass ?? knowledge.matchOnAnyClass(use)
  if (match === 'known') return undefined
  if (match === 'unknown' && receiver === 'self' && around.isTemplate && knowledge.isMistakeInTemplate(name))
    return undefined
  const shape = match === 'unknown' ? '' : ` with ${use.argumentCount} arguments${use.hasBlock ? ' and a block' : ''}`
  const what = label + shape
  if (onClass !== undefined) return { area: areaOf(label), what }
  if (knowledge.isCoreMethod(name)) return { area: 'core', what }
  if (receiver === 'self') return { area: 'puppet', what }
  return { area: origin !== undefined && /^[A-Z]|scope$/.test(origin) ? areaOf(origin) : 'unplaced', what }
}

function areaOf(name: string): Area {
  if (BARRED.test(name)) return 'barred'
  if (PUPPET_NAME.test(name)) return 'puppet'
  return CORE_NAME.test(name) ? 'core' : 'stdlib'
}
