import { assertInstance } from '../../mismatch/describe.ts'
import { SemVerRange } from '../../semver/range.ts'
import { SemVer } from '../../semver/semver.ts'
import { PHash } from '../../values/hash.ts'
import type { Value } from '../../values/value.ts'
import { AliasType } from '../alias.ts'
import { coreTypeFromText } from '../from-text.ts'
import { lazy } from '../lazy.ts'
import { literalText } from '../literal.ts'
import { TypeReferenceType } from '../opaque.ts'
import { PLAIN_TEXT, PType, type TextStyle } from '../type.ts'
import { ANNOTATIONS, invalidDefinition, section } from './definition.ts'
import { bareHashText } from './definition-text.ts'
import { defineObjectType, ObjectType } from './object-type.ts'

const RUNTIME_AUTHORITY = 'http://puppet.com/2016.1/runtime'

const shape = lazy((): PType => {
  const [name, version] = ['Pcore::SimpleTypeName', 'Variant[String[1], SemVer]']
  const shared = `Optional[name_authority] => String[1], ${ANNOTATIONS}`
  const reference = `Struct[{name => Pcore::QRef, version_range => Variant[String[1], SemVerRange], ${shared}}]`
  return coreTypeFromText(`Struct[{
    Optional[pcore_uri] => String[1], pcore_version => ${version}, Optional[name] => Pcore::QRef,
    Optional[version] => ${version}, Optional[types] => Hash[${name}, Variant[Type, Hash], 1],
    Optional[references] => Hash[${name}, ${reference}, 1], ${shared}}]`)
})

interface Contents {
  readonly hash: PHash
  readonly types: ReadonlyMap<string, PType>
  /** Members and referenced sets, by their names in lower case. */
  readonly index: ReadonlyMap<string, PType>
}

/**
 * A named set of types. In what `definition` gives, a member is a type or an Object's hash, and its uses of other
 * members are TypeReferences, which are bound here. `findTypeSet` loads the sets named under `references`.
 */
export function defineTypeSet(
  name: string,
  definition: () => PHash,
  findTypeSet?: (name: string) => PType | undefined,
): TypeSetType {
  const source = (): PHash => new PHash([['name_authority', RUNTIME_AUTHORITY], ...definition().entries()])
  return new TypeSetType(name, source, findTypeSet)
}

export class TypeSetType extends PType {
  private knownContents: Contents | undefined
  private isResolving: boolean

  constructor(
    name = 'TypeSet',
    private readonly source: (() => PHash) | undefined = undefined,
    private readonly findTypeSet: ((name: string) => PType | undefined) | undefined = undefined,
  ) {
    super(name)
    this.knownContents = undefined
    this.isResolving = false
  }

  static anonymous(source: () => PHash): TypeSetType {
    const set = new TypeSetType(source().get('name')?.toString(), source)
    set.contents()
    return set
  }

  /** A member by its name within the set, in any case; `Ref::Name` reaches into a referenced set. */
  member(name: string): PType | undefined {
    if (this.isResolving) return undefined
    const [first = '', ...rest] = name.toLowerCase().split('::')
    const found = this.contents().index.get(first)
    if (rest.length === 0) return found
    return found instanceof TypeSetType ? found.member(rest.join('::')) : undefined
  }

  isInstance(value: Value): boolean {
    return value instanceof TypeSetType
  }

  override covers(other: PType): boolean {
    return other instanceof TypeSetType && (this.source === undefined || this.equals(other))
  }

  override text(style: TextStyle = PLAIN_TEXT): string {
    if (style.exact) return `TypeSet[${this.name}]`
    const { hash, types } = this.contents()
    const inner = { ...style, localNames: new Map(Array.from(types, ([name, type]) => [type, name])) }
    const plain = (value: Value): string => literalText(value, inner)
    const isBare = (key: string): boolean => key === 'types' || key === 'references'
    return `TypeSet[${bareHashText(hash, (value, key) => (isBare(key) && value instanceof PHash ? bareHashText(value, plain) : plain(value)))}]`
  }

  override toString(): string {
    return this.expandedText()
  }

  private contents(): Contents {
    if (this.knownContents !== undefined) return this.knownContents
    this.isResolving = true
    try {
      this.knownContents = this.read(withNamesAsKeys(this.source?.() ?? rootDefinition()))
      return this.knownContents
    } finally {
      this.isResolving = false
    }
  }

  private read(given: PHash): Contents {
    assertInstance('TypeSet initializer', shape(), given)
    const pcoreVersion = SemVer.parse(String(given.get('pcore_version')))
    if (!SemVerRange.parse('1.x').includes(pcoreVersion)) {
      throw invalidDefinition(
        `The pcore version for TypeSet '${this.name}' is not understood by this runtime. Expected range 1.x, got ${pcoreVersion}`,
      )
    }
    const types = new Map(section(given, 'types').map(([name, spec]) => [name, this.define(name, spec)]))
    const index = new Map(Array.from(types, ([name, type]) => [name.toLowerCase(), type]))
    for (const [alias, reference] of section(given, 'references')) {
      if (types.has(alias)) {
        throw invalidDefinition(
          `TypeSet '${this.name}' references a TypeSet using alias '${alias}'. The alias collides with the name of a declared type`,
        )
      }
      if (reference instanceof PHash) index.set(alias.toLowerCase(), this.referenced(reference))
    }
    const version = given.get('version')
    const entries: [string, Value | undefined][] = [
      ['pcore_uri', given.get('pcore_uri')],
      ['pcore_version', pcoreVersion.toString()],
      ['name_authority', given.get('name_authority')],
      ['name', this.source === undefined ? 'DefaultTypeSet' : this.name],
      ['version', version && SemVer.parse(String(version)).toString()],
      ['types', types.size > 0 ? new PHash(types) : undefined],
      ['references', given.get('references')],
    ]
    const hash = new PHash(entries.filter((entry): entry is [string, Value] => entry[1] !== undefined))
    return { hash, types, index }
  }

  private referenced(reference: PHash): PType {
    const name = String(reference.get('name'))
    const set = this.findTypeSet?.(name)
    const subject = `TypeSet '${this.name}' reference to TypeSet '${name}'`
    if (!(set instanceof TypeSetType)) throw invalidDefinition(`${subject} cannot be resolved`)
    if (set.isResolving) return set
    const range = SemVerRange.parse(String(reference.get('version_range')))
    const version = set.contents().hash.get('version')
    if (version !== undefined && range.includes(SemVer.parse(String(version)))) return set
    throw invalidDefinition(`${subject} resolves to an incompatible version. Expected ${range}, got ${version ?? ''}`)
  }

  private define(name: string, spec: Value): PType {
    const fullName = `${this.name}::${name}`
    const hash = spec instanceof ObjectType && !spec.isNamed ? spec.source() : spec
    if (hash instanceof PType) return new AliasType(fullName, () => this.bindType(hash))
    return defineObjectType(fullName, () => (hash instanceof PHash ? this.bindHash(hash) : new PHash()))
  }

  private bindHash(hash: PHash): PHash {
    const bind = (value: Value): Value =>
      value instanceof PHash ? this.bindHash(value) : value instanceof PType ? this.bindType(value) : value
    return new PHash(Array.from(hash.entries(), ([key, value]) => [bind(key), bind(value)]))
  }

  private bindType(type: PType): PType {
    if (!(type instanceof TypeReferenceType)) return type.mapParts((part) => this.bindType(part))
    const prefix = `${this.name}::`
    return this.member(type.reference.startsWith(prefix) ? type.reference.slice(prefix.length) : type.reference) ?? type
  }
}

/** Members are declared under capitalised words, which evaluate to types. */
function withNamesAsKeys(definition: PHash): PHash {
  const nameOf = (key: Value): Value => {
    if (key instanceof TypeReferenceType) return key.reference
    return key instanceof PType ? key.text() : key
  }
  const named = definition.clone()
  for (const part of ['types', 'references']) {
    const members = definition.get(part)
    if (members instanceof PHash)
      named.set(part, new PHash(Array.from(members.entries(), ([key, spec]) => [nameOf(key), spec])))
  }
  return named
}

function rootDefinition(): PHash {
  return PHash.of({
    pcore_uri: 'http://puppet.com/2016.1/pcore',
    pcore_version: '1.0.0',
    name_authority: RUNTIME_AUTHORITY,
    version: '0.0.0',
  })
}
