import {
  canonicalName,
  flatten,
  Parameter,
  parseReference,
  type Reference,
  type Resource,
  toReference,
} from '@pupcat/catalog'
import type { Place } from '@pupcat/diagnostics'
import { ClassType, labelOf, PHash, ResourceType, rubyToString, TypeType, type Value } from '@pupcat/types'
import { includeClasses } from '../declare/classes.ts'
import { declareFromHash } from '../declare/resources.ts'
import type { Scope } from '../scope.ts'
import { badArguments, defineFunctions, type FunctionTable, type Overload, on } from './builtin.ts'
import { legacyFunction } from './core/legacy.ts'

const DEFINABLE = 'Variant[String, Type[CatalogEntry], Type[Type[CatalogEntry]]]'

/** The functions that read or change the catalog. */
export const CATALOG_FUNCTIONS: FunctionTable = {
  ...defineFunctions({
    include: () => including(() => {}),

    contain: () =>
      including((resource, { resource: container, compilation }) => {
        if (!container.contents?.includes(resource)) compilation.catalog.contain(container, resource)
      }),

    require: () =>
      including((resource, { resource: container }, place) => {
        const before = flatten(container.get('require') ?? null).filter((item) => item !== null)
        container.set(new Parameter('require', [...before, resource.reference], 'function', undefined, place))
      }),

    defined: () => [
      on([`${DEFINABLE} $val`, `${DEFINABLE} *$vals`], (values, _, scope) =>
        values.some((value) => isDefined(value, scope)),
      ),
    ],
  }),

  create_resources: ([type, instances, defaults, ...extra], _, scope, place) => {
    if (instances === undefined || extra.length > 0) {
      throw badArguments('create_resources(): wrong number of arguments (must be 2 or 3)')
    }
    if (typeof type !== 'string') throw badArguments('create_resources(): first argument must be a string')
    if (!(instances instanceof PHash)) throw badArguments('create_resources(): second argument must be a hash')
    if (defaults !== undefined && !(defaults instanceof PHash)) {
      throw badArguments('create_resources(): third argument, if provided, must be a hash')
    }
    declareFromHash(scope, type, instances, defaults, place)
    return null
  },

  realize: (args, _, scope, place) => {
    if (args.length === 0) throw badArguments('realize(): Wrong number of arguments given (0 for minimum 1)')
    scope.compilation.collection.realize(flatten(args).map(referenceIn), place)
    return null
  },

  tag: legacyFunction('tag', { atLeast: 1 }, (tags, scope) => {
    scope.resource.addTag(tags)
    return null
  }),

  tagged: legacyFunction('tagged', { atLeast: 1 }, (tags, { compilation, resource }) =>
    tags
      .map((tag) => rubyToString(tag).toLowerCase())
      .every((tag) => compilation.catalog.tags.has(tag) || resource.isTagged(tag)),
  ),
}

/** `include`, with something more to do for each class. */
function including(then: (resource: Resource, scope: Scope, place: Place | undefined) => void): Overload[] {
  return [
    on(['Any $name', 'Any *$names'], (args, _, scope, place) => {
      const names = flatten(args).map(className)
      for (const resource of includeClasses(scope.body, names, place)) then(resource, scope, place)
      return names.map((name) => new ClassType(name))
    }),
  ]
}

function className(value: Value): string {
  if (value === '') throw badArguments('Cannot use empty string as a class name')
  if (typeof value === 'string') return canonicalName(value)
  if (value instanceof ClassType) {
    if (value.className === null) throw badArguments('Cannot use an unspecific Class[] Type')
    return value.className
  }
  if (value instanceof ResourceType) {
    if (value.typeName === 'Class' && value.title !== null) return canonicalName(value.title)
    throw badArguments(`Cannot use a Resource[${value.typeName ?? ''}] where a Resource['class', name] is expected`)
  }
  throw badArguments(`Cannot use ${value === null ? 'undef' : labelOf(value)} as a class name`)
}

function referenceIn(value: Value): Reference {
  if (value instanceof ResourceType || value instanceof ClassType) return toReference(value)
  const text = rubyToString(value)
  const reference = parseReference(text)
  if (!reference) throw badArguments(`No title provided and ${JSON.stringify(text)} is not a valid resource reference`)
  return reference
}

function isDefined(value: Value, scope: Scope): boolean {
  const { catalog, definitions } = scope.compilation
  if (typeof value === 'string') {
    if (value.length > 1 && value.startsWith('$')) return isVariableSet(value.slice(1), scope)
    if (value === '' || value === 'main') return value === 'main'
    const name = canonicalName(value)
    return name === 'settings' || (definitions.resourceKind(name) ?? definitions.find('class', name)) !== undefined
  }
  if (value instanceof TypeType && value.type instanceof ClassType) {
    return specific(value.type) === 'settings' || definitions.find('class', specific(value.type)) !== undefined
  }
  if (value instanceof TypeType) return value.type instanceof ResourceType && isDefined(value.type, scope)
  if (value instanceof ClassType) return scope.compilation.findResource('Class', specific(value)) !== undefined
  if (!(value instanceof ResourceType)) throw badArguments(`Invalid argument of type '${labelOf(value)}' to 'defined'`)
  if (value.typeName === null) throw badArguments('The given resource type is a reference to all kind of types')
  if (value.title === null) return definitions.resourceKind(canonicalName(value.typeName)) !== undefined
  return catalog.resolve(toReference(value)) !== undefined
}

function specific({ className }: ClassType): string {
  if (className === null) throw badArguments('The given class type is a reference to all classes')
  return className
}

/** Unlike reading `$class::name`, this also finds what the class sees in the node and top scopes. */
function isVariableSet(name: string, scope: Scope): boolean {
  const separator = name.lastIndexOf('::')
  const leaf = separator < 0 ? name : name.slice(separator + 2)
  const owner = canonicalName(name.slice(0, Math.max(separator, 0)))
  const { definitions, top } = scope.compilation
  if (owner === 'settings') return scope.variable(name) !== undefined
  const start = separator < 0 ? scope : owner === '' ? top.current : definitions.classBody(owner)?.current
  return (
    start !== undefined &&
    (leaf === 'module_name' || leaf === 'caller_module_name' || start.variable(leaf) !== undefined)
  )
}
