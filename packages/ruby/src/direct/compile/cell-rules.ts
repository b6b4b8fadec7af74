import { PHash, type Value } from '@pupcat/types'
import { MatchData } from '../core/regexp.ts'
import { RubyModule } from '../runtime/module.ts'
import { EngineValue } from '../runtime/objects.ts'

// What built-in methods do with references to strings. A method that is not named here is taken to keep them all.

/** Methods of String that may keep their receiver or arguments. */
export const KEEPS_STRINGS: RegExp =
  /^(?:tap|then|yield_self|-@|clamp|clone|(?:public_|__)?send(?:__)?|method|instance_e\w+|to_enum|enum_for)$/
/** Methods of String, and `File.foreach`, that hand new strings to their block. */
export const YIELDS_NEW_STRINGS: RegExp = /^(?:each_line|each_char|lines|chars|g?sub!?|scan|split|foreach)$/

const OF_STRING =
  /^(?:[+*%]|\[\]|slice!?|dup|b|g?sub|tr(?:_s)?|delete(?:_prefix|_suffix)?|[lr]?strip|chomp|chop|chr|squeeze|reverse|succ|next|(?:up|down|swap)case|capitalize|[lr]just|center|encode|scrub|dump|split|lines|chars|scan|r?partition|shellescape)$/
const OF_MATCH = /^(?:\[\]|to_s|to_a|captures|(?:pre|post)_match)$/
const OF_MODULE =
  /^(?:read|readlines|join|basename|dirname|extname|expand_path|(?:un)?escape|binread|digest|quote|dump|(?:pretty_)?generate|(?:\w+_)?(?:en|de)code64)$/
const OF_ANYTHING = /^(?:sprintf|format|to_json|to_yaml|hexdigest|strftime)$/
const ONLY_READS =
  /^(?:[=!]=|=~|!~|include\?|match\??|(?:has_)?key\?|sprintf|format|puts|print|warn|debug|info|notice|warning|Integer|Float)$/

/** Whether nothing else refers to the string that a built-in method gave, or to the strings that it listed. */
export function givesNewStrings(receiver: Value, name: string, hasBlock: boolean): boolean {
  if (typeof receiver === 'string' && OF_STRING.test(name)) return !hasBlock || name.endsWith('sub')
  if (receiver instanceof MatchData) return OF_MATCH.test(name)
  if (receiver instanceof RubyModule && receiver.definition) {
    if (name === 'new') return receiver.name === 'String'
    if (name === 'last_match') return true
    if (OF_MODULE.test(name)) return true
  }
  if (name === 'result') return receiver instanceof EngineValue && receiver.classRef === 'ERB'
  if (name === 'join' || name === 'pack') return Array.isArray(receiver)
  const isCore = !(receiver instanceof EngineValue) && receiver !== null && typeof receiver !== 'boolean'
  return name === 'inspect' || name === 'to_s'
    ? isCore && (typeof receiver !== 'string' || name === 'inspect')
    : OF_ANYTHING.test(name)
}

/** Whether a built-in method keeps no reference to a string that is this argument. A hash copies its keys. */
export function onlyReads(receiver: Value, name: string, position: number): boolean {
  if (typeof receiver === 'string') return !KEEPS_STRINGS.test(name)
  if (name === '===') return !(receiver instanceof EngineValue) || receiver instanceof RubyModule
  if (receiver instanceof PHash && position === 0 && /^(?:\[\]=|store)$/.test(name)) return true
  return name === '[]' ? receiver instanceof PHash && receiver.constructor === PHash : ONLY_READS.test(name)
}

/**
 * How a method treats the items of an array or the values of a hash, where it need not know what they are: it `moves`
 * them in or out one by one, `walks` them past a block, or `filters` them into a new collection.
 */
export type Handling = 'moves' | 'walks' | 'filters'

export function handlingOf(
  content: Value[] | PHash,
  name: string,
  args: readonly Value[],
  blockTakes: number | undefined,
): Handling | undefined {
  if (blockTakes !== undefined) {
    if (!Array.isArray(content))
      return name === 'each_value' || (blockTakes === 2 && /^(?:each|each_pair|map)$/.test(name)) ? 'walks' : undefined
    if (/^(?:select|filter|reject)$/.test(name)) return 'filters'
    const walks =
      /^(?:each|each_with_(?:index|object)|reverse_each|(?:map|collect)!?|flat_map|inject|reduce|any\?|all\?)$/
    return walks.test(name) && (args.length === 0 || !name.endsWith('?')) ? 'walks' : undefined
  }
  if (/^(?:size|length|empty\?|nil\?)$/.test(name)) return 'moves'
  if (!Array.isArray(content))
    return /^(?:\[\]=?|store|fetch|keys|(?:has_)?key\?|include\?)$/.test(name) ? 'moves' : undefined
  if (name === '[]' || name === '[]=')
    return typeof args[0] === 'number' && args.length === (name === '[]' ? 1 : 2) ? 'moves' : undefined
  if (/^(?:dup|reverse|drop|take)$/.test(name)) return 'filters'
  if (/^(?:first|last|pop|shift)$/.test(name)) return args.length === 0 ? 'moves' : undefined
  return /^(?:<<|push|append|unshift|join)$/.test(name) ? 'moves' : undefined
}

/** Whether a method that `moves` items puts this argument in the collection. */
export function stores(name: string, position: number): boolean {
  return name === '[]=' || name === 'store' ? position === 1 : /^(?:<<|push|append|unshift)$/.test(name)
}
