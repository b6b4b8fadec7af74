import { coreResourceType, isUniversalAttribute, METAPARAMETERS, vendoredResourceType } from '@pupcat/catalog'
import { capitalize, PHash, PRegexp, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asArray, asHash, asModule, asName } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition, RubyModule } from '../runtime/module.ts'
import { isTruthy, symbol, symbolName } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import type { World } from '../runtime/world.ts'
import { loadOnce } from '../stdlib/require.ts'

/** Declarations that matter only on the agent. Their blocks never run. */
const AGENT_SIDE_OF_TYPES = 'desc doc= feature validate apply_to_all apply_to_device apply_to_host'
/** A compile only notes that a type has these. CRuby runs their blocks, for whoever needs relationships. */
const AUTOMATIC = ['autorequire', 'autosubscribe', 'autobefore', 'autonotify']
const AGENT_SIDE_OF_ATTRIBUTES =
  'desc doc= newvalue newvalues aliasvalue defaultto nodefault defaultvalues validate munge unmunge isrequired sensitive array_matching= required_features= accept_arrays'
const PARAMETER_CLASSES = 'Boolean Path PackageOptions'
const PROPERTY_CLASSES = 'Boolean Ensure KeyValue List OrderedList'
const FILE_PROPERTY_CLASSES = 'Owner Group Mode'
const MIXINS = 'Checksums Diff Backups Errors Execution SymbolicFileMode Warnings'

class AttributeNotes {
  isNamevar: boolean

  constructor(
    readonly name: string,
    readonly isProperty: boolean,
  ) {
    this.isNamevar = name === 'name'
  }
}

class TypeNotes {
  readonly attributes: AttributeNotes[] = []
  readonly automatic = new Set<string>()
  /** Set where the type is declared as data, and has no method that gives them. */
  titlePatterns: Value | undefined = undefined

  constructor(readonly name: string) {}

  get namevars(): string[] {
    return this.attributes.filter(({ isNamevar, isProperty }) => isNamevar && !isProperty).map(({ name }) => name)
  }

  has(name: string): boolean {
    return this.attributes.some((attribute) => attribute.name === name)
  }
}

/** The types that have been declared so far, by name. */
function declaredTypes(world: World): Map<string, RubyModule> {
  return world.memo(declaredTypes, () => new Map())
}

export function loadType(world: World, name: string, path: string): RubyModule {
  loadOnce(world, path)
  return declaredTypes(world).get(name) ?? decline('a file that does not declare its type')
}

export function typeNotesOf(type: RubyModule): TypeNotes {
  return type.notes instanceof TypeNotes ? type.notes : decline('a resource type made by hand')
}

function ignored(names: string): Methods<RubyModule> {
  return { variadic: { [names]: () => null } }
}

function noted(cause: string): Methods<RubyModule> {
  return {
    variadic: {
      [cause](self) {
        typeNotesOf(self).automatic.add(cause)
        return null
      },
    },
  }
}

function newType(world: World, name: string): RubyModule {
  const type = world.newClass('Puppet::Type', `Puppet::Type::${capitalize(name)}`)
  type.notes = new TypeNotes(name)
  return type
}

function declareAttribute(
  frame: Frame,
  type: RubyModule,
  args: Value[],
  block: Proc | undefined,
  isProperty: boolean,
): Value {
  const [name, given = new PHash()] = args
  const options = asHash(given)
  // Puppet would keep a parameter named by a string under a key that it never looks up.
  const notes = new AttributeNotes(
    isProperty ? asName(name) : (symbolName(name) ?? decline('a parameter named by a string')),
    isProperty,
  )
  if (typeNotesOf(type).has(notes.name)) decline('an attribute that is declared twice')
  typeNotesOf(type).attributes.push(notes)
  const parent = options.get(symbol('parent')) ?? null
  const attribute = frame.world.newClass(
    parent === null ? `Puppet::${isProperty ? 'Property' : 'Parameter'}` : asModule(parent),
  )
  attribute.name = `${type.name}::${isProperty ? '' : 'Parameter'}${capitalize(notes.name)}`
  attribute.notes = notes
  // Nothing in a property's block bears on a compile, and some ask about the machine that they are on.
  if (!isProperty) block?.callAs(attribute, attribute, [attribute])
  notes.isNamevar ||= isTruthy(options.get(symbol('namevar')) ?? null)
  return attribute
}

function otherType(world: World, name: string): RubyModule {
  const file = coreResourceType(name) ? undefined : world.shared.options.layout.findResourceType(name)
  if (file?.kind === 'ruby') return loadType(world, name, file.path)
  const info = (!file && (coreResourceType(name) ?? vendoredResourceType(name))) || decline(`the resource type ${name}`)
  const type = newType(world, name)
  for (const attribute of info.attributes) typeNotesOf(type).attributes.push(new AttributeNotes(attribute, false))
  return type
}

function typeStatics(): Methods<RubyModule> {
  return {
    plain: {
      name: (self) => symbol(typeNotesOf(self).name),
      type(_, name) {
        return declaredTypes(this.world).get(asName(name)) ?? otherType(this.world, asName(name))
      },
      'validattr? valid_parameter?': (self, name) =>
        isUniversalAttribute(asName(name)) || typeNotesOf(self).has(asName(name)),
    },
    variadic: {
      newtype(_, [name, options], block) {
        if (options !== undefined) asHash(options)
        const type = newType(this.world, asName(name))
        declaredTypes(this.world).set(asName(name), type)
        block?.callAs(type, type, [type])
        return type
      },
      newparam(self, args, block) {
        return declareAttribute(this, self, args, block, false)
      },
      newproperty(self, args, block) {
        return declareAttribute(this, self, args, block, true)
      },
      ensurable(self, _args, block) {
        return declareAttribute(this, self, [symbol('ensure')], block, true)
      },
    },
  }
}

function attributeStatics(): Methods<RubyModule> {
  const notesOf = (self: RubyModule): AttributeNotes =>
    self.notes instanceof AttributeNotes ? self.notes : decline('an attribute class that belongs to no type')
  return {
    plain: {
      name: (self) => symbol(notesOf(self).name),
      isnamevar(self) {
        notesOf(self).isNamevar = true
        return true
      },
    },
  }
}

/** `Puppet::ResourceApi.register_type`. */
function registerType(this: Frame, _self: Value, definition: Value): Value {
  const field = (hash: Value, name: string): Value => asHash(hash).get(symbol(name)) ?? null
  const type = newType(this.world, asName(field(definition, 'name')))
  const notes = typeNotesOf(type)
  const declaredNamevars: Value[] = []
  for (const [name, options] of asHash(field(definition, 'attributes')).entries()) {
    const behaviour = asName(field(options, 'behaviour') ?? field(options, 'behavior') ?? 'init_only')
    const isValid =
      /^(?:namevar|parameter|read_only|init_only)$/.test(behaviour) && typeof field(options, 'type') === 'string'
    if (!isValid || METAPARAMETERS.has(asName(name)) || /^(?:title|provider)$/.test(asName(name)))
      decline('an invalid attribute')
    const attribute = new AttributeNotes(asName(name), behaviour === 'init_only')
    if (behaviour === 'namevar') declaredNamevars.push(name)
    attribute.isNamevar ||= behaviour === 'namevar'
    notes.attributes.push(attribute)
  }
  for (const cause of AUTOMATIC) if (field(definition, cause) !== null) notes.automatic.add(cause)
  const patterns = field(definition, 'title_patterns')
  notes.titlePatterns =
    patterns === null
      ? [[this.world.library.regexp('(.*)', 'm'), [[declaredNamevars[0] ?? decline('a type with no namevar')]]]]
      : asArray(patterns).map((entry) => {
          const pattern = field(entry, 'pattern')
          return pattern instanceof PRegexp
            ? [pattern, pattern.groupNames.map((name) => [name])]
            : decline('this title pattern')
        })
  declaredTypes(this.world).set(notes.name, type)
  return type
}

export function resourceTypeDefinitions(): Definitions {
  const family = (prefix: string, names: string, definition: Definition): [string, () => Definition][] =>
    names.split(' ').map((name) => [`${prefix}::${name}`, () => definition])
  return {
    ...Object.fromEntries([
      ...family('Puppet::Parameter', PARAMETER_CLASSES, { parent: 'Puppet::Parameter' }),
      ...family('Puppet::Property', PROPERTY_CLASSES, { parent: 'Puppet::Property' }),
      ...family('Puppet::Type::File', FILE_PROPERTY_CLASSES, { parent: 'Puppet::Property' }),
      ...family('Puppet', 'SELFileContext', { parent: 'Puppet::Property' }),
      ...family('Puppet::Util', MIXINS, {}),
    ]),
    'Puppet::Type': () => ({
      parent: 'Object',
      statics: [typeStatics(), ignored(AGENT_SIDE_OF_TYPES), ...AUTOMATIC.map(noted)],
    }),
    'Puppet::Type::File': () => ({ parent: 'Puppet::Type' }),
    'Puppet::Parameter': () => ({ parent: 'Object', statics: [attributeStatics(), ignored(AGENT_SIDE_OF_ATTRIBUTES)] }),
    'Puppet::Property': () => ({ parent: 'Puppet::Parameter' }),
    'Puppet::Provider': () => ({
      parent: 'Object',
      statics: [ignored('initvars commands optional_commands confine defaultfor')],
    }),
    'Puppet::ResourceApi': () => ({ statics: [{ plain: { register_type: registerType } }] }),
  }
}
