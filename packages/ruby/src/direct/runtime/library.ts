import { PRegexp, PureMemo, type Value } from '@pupcat/types'
import { decline, orDecline } from './decline.ts'
import { type Definition, RubyModule } from './module.ts'
import type { ClassRef } from './objects.ts'

/** By full name. A string is another name for a class. */
export type Definitions = Readonly<Record<string, string | (() => Definition)>>

const MOST_REGEXPS = 2000

/** The built-in classes and modules of one engine, each made when first needed. */
export class Library {
  private readonly modules = new Map<string, RubyModule>()
  /** By their flags, a slash and their source. */
  private readonly regexps = new PureMemo(MOST_REGEXPS, compileRegexp)

  constructor(private readonly definitions: Definitions) {}

  resolve(ref: ClassRef): RubyModule {
    return typeof ref === 'string' ? (this.find(ref) ?? decline(`a value of the class ${ref}`)) : ref
  }

  constantOf(owner: RubyModule, name: string): Value | undefined {
    if (owner.kind === 'singleton') return undefined
    const known = owner.constants.get(name) ?? owner.members?.get(name)
    if (known !== undefined) return known
    const member = this.find(owner.name === 'Object' ? name : `${owner.name}::${name}`)
    if (member) owner.members?.set(name, member)
    return member
  }

  /** A valid pattern, translated once however often code builds it. */
  regexp(source: string, flags = ''): PRegexp {
    return this.regexps.get(`${flags}/${source}`)
  }

  private find(name: string): RubyModule | undefined {
    const known = this.modules.get(name)
    if (known) return known
    const define = Object.hasOwn(this.definitions, name) ? this.definitions[name] : undefined
    if (define === undefined) return undefined
    const module = typeof define === 'string' ? this.resolve(define) : this.build(name, define())
    this.modules.set(name, module)
    return module
  }

  private build(name: string, definition: Definition): RubyModule {
    const parent = definition.parent === undefined ? undefined : this.resolve(definition.parent)
    const module = new RubyModule(this, name, parent || name === 'Object' ? 'class' : 'module', parent, definition)
    for (const included of definition.includes ?? []) module.includes.push(this.resolve(included))
    for (const [constant, value] of Object.entries(definition.constants ?? {})) module.constants.set(constant, value)
    return module
  }
}

function compileRegexp(key: string): PRegexp {
  const slash = key.indexOf('/')
  const regexp = new PRegexp(key.slice(slash + 1), key.slice(0, slash))
  orDecline('an invalid regular expression', () => regexp.validate())
  return regexp
}
