import { PRegexp, type Value } from '@pupcat/types'
import type { Outline } from '../../type-outline.ts'
import { decline } from '../runtime/decline.ts'
import { asArray, asName } from '../runtime/expect.ts'
import type { RubyModule } from '../runtime/module.ts'
import { isTruthy } from '../runtime/objects.ts'
import { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import type { World } from '../runtime/world.ts'
import { loaderFrame } from './legacy-function.ts'
import { loadType, typeNotesOf } from './resource-type-dsl.ts'
import { toPuppet } from './to-puppet.ts'

/** With these, a type decides for itself what Puppet would otherwise read from its declarations. */
const DECIDING_METHODS = [
  'validattr?',
  'valid_parameter?',
  'validparameter?',
  'key_attributes',
  'key_attribute_parameters',
]
/** A type that has these methods is ensurable without saying so. */
const LIFE_CYCLE = ['exists?', 'create', 'destroy']

function ownAnswer(world: World, type: RubyModule, method: string): Value | undefined {
  return type.singleton.findMethod(method) && send(loaderFrame(world), type, method)
}

/** Each is a regular expression, and for each of its groups an attribute's name and perhaps a lambda. */
function titlePatternsOf(world: World, type: RubyModule): { pattern: PRegexp; groups: Value[][] }[] {
  const notes = typeNotesOf(type)
  const given = notes.titlePatterns ?? ownAnswer(world, type, 'title_patterns')
  if (given === undefined && notes.namevars.length === 1) return []
  const patterns =
    Array.isArray(given) && given.length > 0 ? given : decline('a type with neither one namevar nor title patterns')
  return patterns.map(asArray).map(([pattern, groups = null]) => ({
    pattern: pattern instanceof PRegexp ? pattern : decline('a title pattern that is no Regexp'),
    groups: asArray(groups).map((group) => (Array.isArray(group) ? group : [group])),
  }))
}

/** Runs the file of a resource type, in a world of its own. */
export function outlineType(world: World, name: string, path: string): Outline {
  const type = loadType(world, name, path)
  const notes = typeNotesOf(type)
  if (DECIDING_METHODS.some((method) => type.singleton.findMethod(method)?.signature))
    decline('a type that computes its attributes')
  const attributes = notes.attributes.map((attribute) => attribute.name)
  if (!notes.has('ensure') && LIFE_CYCLE.every((method) => type.findMethod(method))) attributes.push('ensure')
  const isomorphic = ownAnswer(world, type, 'isomorphic?')
  const declared = isomorphic === undefined ? type.variable('isomorphic') : isomorphic
  const patterns = titlePatternsOf(world, type).map(({ pattern: { source, flags }, groups }) => ({
    source,
    flags,
    attributes: groups.map(([attribute]) => asName(attribute)),
    converts: groups.some(([, convert]) => convert instanceof Proc),
  }))
  return {
    attributes,
    namevars: notes.namevars,
    isomorphic: declared === undefined || isTruthy(declared),
    relating: [...notes.automatic, ...(type.findMethod('generate') ? ['generate'] : [])],
    patterns,
  }
}

export function convertTitle(
  world: World,
  name: string,
  path: string,
  pattern: number,
  group: number,
  text: Value,
): Value {
  const convert = titlePatternsOf(world, loadType(world, name, path))[pattern]?.groups[group]?.[1]
  return convert instanceof Proc ? toPuppet(world, convert.call([text])) : text
}
