import { openEnvironment } from '@pupcat/api'
import { Source } from '@pupcat/diagnostics'
import { type Evaluator, PUPPET_VERSIONS } from '@pupcat/evaluator'
import { PHash } from '@pupcat/types'
import { coreDefinitions } from '../../packages/ruby/src/direct/core/index.ts'
import { puppetDefinitions } from '../../packages/ruby/src/direct/puppet/index.ts'
import { Library } from '../../packages/ruby/src/direct/runtime/library.ts'
import { BuiltinMethod, type Method } from '../../packages/ruby/src/direct/runtime/method.ts'
import { RubyModule } from '../../packages/ruby/src/direct/runtime/module.ts'
import { hasRubyMethod } from '../../packages/ruby/src/direct/runtime/ruby-names.ts'
import { libraryDefinitions } from '../../packages/ruby/src/direct/stdlib/index.ts'
import type { MethodUse } from './uses.ts'

const CORE_CLASSES = ['String', 'Symbol', 'Array', 'Hash', 'Integer', 'Float', 'NilClass']

/** How well the engine's tables match a call. */
export type Match = 'known' | 'other arguments' | 'unknown'

/** Any folder will do as the environment, since a probe reads no file. */
export async function openKnowledge(directory: string): Promise<Knowledge> {
  const { compiler } = (await openEnvironment({ directory, modulePath: [] })).workspace.site
  return new Knowledge(compiler.evaluator)
}

/** What the direct engine knows, asked of the engine itself. */
export class Knowledge {
  private readonly library: Library
  /** The built-in classes, and their singletons. */
  private readonly owners: RubyModule[]
  private readonly probes = new Map<string, boolean>()
  private readonly methods = new Map<string, Method[]>()

  constructor(private readonly evaluator: Evaluator) {
    const definitions = { ...coreDefinitions(), ...libraryDefinitions(), ...puppetDefinitions(PUPPET_VERSIONS[8]) }
    this.library = new Library(definitions)
    const classes = Object.keys(definitions).map((name) => this.library.resolve(name))
    this.owners = classes.flatMap((module) => [module, module.singleton]).filter((owner) => !answersAnything(owner))
  }

  /** Whether the engine runs this expression to its end. It is the census' own Ruby, around a name from the corpus. */
  runs(ruby: string): boolean {
    const result = this.probes.get(ruby) ?? this.probe(ruby)
    this.probes.set(ruby, result)
    return result
  }

  /** Undefined where the receiver is not a built-in class. */
  matchOnClass(path: string, use: MethodUse): Match | undefined {
    const module = this.classNamed(path)
    if (!module) return undefined
    const method = module.singleton.findMethod(use.name)
    return matchOf(method ? [method] : [], use)
  }

  matchOnAnyClass(use: MethodUse): Match {
    const { name } = use
    const methods = this.methods.get(name) ?? this.owners.flatMap((owner) => owner.findMethod(name) ?? [])
    this.methods.set(name, methods)
    return matchOf(methods, use)
  }

  /** Whether Ruby gives this method to a core class. */
  isCoreMethod(name: string): boolean {
    return CORE_CLASSES.some((owner) => hasRubyMethod(this.library.resolve(owner), name, true))
  }

  /** Whether a template that calls this gets a NameError in Puppet, which the engine raises by itself. */
  isMistakeInTemplate(name: string): boolean {
    return hasRubyMethod(this.library.resolve('Puppet::Parser::TemplateWrapper'), name, true) === false
  }

  private classNamed(path: string): RubyModule | undefined {
    let module = this.library.resolve('Object')
    for (const name of path.split('::')) {
      const member = this.library.constantOf(module, name)
      if (!(member instanceof RubyModule)) return undefined
      module = member
    }
    return module
  }

  private probe(ruby: string): boolean {
    const { error, cruby } = this.evaluator.compile({
      name: 'census',
      facts: new PHash(),
      trusted: new PHash(),
      serverFacts: new PHash(),
      parameters: PHash.of({ probe: `<% ${ruby} %>` }),
      code: new Source(null, 'inline_template($probe)'),
    })
    return error === undefined && cruby.length === 0
  }
}

/** A class such as OpenStruct would make every name look known. */
function answersAnything(owner: RubyModule): boolean {
  return owner.findMethod('a_name_that_no_class_has') !== undefined
}

function matchOf(methods: readonly Method[], { argumentCount: count, hasBlock }: MethodUse): Match {
  const accepts = (method: Method): boolean => {
    if (count === undefined || !(method instanceof BuiltinMethod) || method.variadic) return true
    if (hasBlock) return method.withBlock[count] !== undefined
    return method.plain[count] !== undefined || (method.iterates && method.withBlock[count] !== undefined)
  }
  if (methods.length === 0) return 'unknown'
  return methods.some(accepts) ? 'known' : 'other arguments'
}
