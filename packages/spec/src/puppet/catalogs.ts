import { referenceTo } from '@pupcat/catalog'
import type { Evaluated } from '@pupcat/compiler'
import type { Value } from '@pupcat/types'
import { textOf } from '../values.ts'
import type { Coverage, ModuleUnderTest } from './coverage.ts'
import { fine, mockInPlay, refusal } from './errors.ts'
import type { Scene } from './scene.ts'
import { type CatalogStage, SpecCatalog } from './spec-catalog.ts'

/** Few examples go back to a catalog this old. One that does compiles it again. */
const MOST_HELD = 48

/** The catalogs of one spec file, which Ruby knows by their numbers. */
export class Catalogs {
  private recipes: (() => SpecCatalog | undefined)[] = []
  private readonly modules = new Map<number, ModuleUnderTest | undefined>()
  private readonly held = new Map<number, SpecCatalog>()

  constructor(private readonly coverage: Coverage) {}

  /** `name` and `title` are those of the class, define, host or type alias under test. */
  compile(scene: Scene, ownCode: string, [kind, name, title]: Value[]): Value[] {
    const code = `${scene.environment.siteCode}\n${ownCode}`
    const compile = (): ReturnType<Scene['compile']> => scene.compile(code, { resolveDeferred: true })
    const outcome = compile()
    if (outcome.mockInPlay !== undefined) return mockInPlay(outcome.mockInPlay)
    if (outcome.problem) return refusal(outcome.problem)
    const number = this.add(outcome.value, () => compile().value, 'served')
    this.modules.set(number, this.cover(outcome.value, textOf(kind), textOf(name), title))
    return fine(number)
  }

  add(node: Evaluated, again: () => Evaluated | undefined, stage: CatalogStage): number {
    const recipe = (): SpecCatalog | undefined => {
      const compiled = again()
      return compiled && new SpecCatalog(compiled, stage)
    }
    const number = this.recipes.push(recipe) - 1
    this.hold(number, new SpecCatalog(node, stage))
    return number
  }

  get(number: number): SpecCatalog | undefined {
    const known = this.held.get(number)
    if (known) return known
    const made = this.recipes[number]?.()
    return made && this.hold(number, made)
  }

  /** Exported resources count only once a spec has asked for them. */
  coverExports(number: number): void {
    this.coverage.add(this.get(number)?.exported() ?? [], this.modules.get(number))
  }

  clear(): void {
    this.modules.clear()
    this.recipes = []
    this.held.clear()
  }

  private hold(number: number, catalog: SpecCatalog): SpecCatalog {
    const [oldest] = this.held.keys()
    if (oldest !== undefined && this.held.size >= MOST_HELD) this.held.delete(oldest)
    this.held.set(number, catalog)
    return catalog
  }

  private cover(
    { catalog, compiler }: Evaluated,
    kind: string,
    name: string,
    title: Value | undefined,
  ): ModuleUnderTest | undefined {
    const [owner = ''] = name.toLowerCase().split('::')
    const manifests = `${compiler.layout.module(owner)?.directory}/manifests/`
    const module = kind === 'host' ? undefined : { name: owner, manifests }
    this.coverage.add(catalog.resources(), module)
    if (kind === 'class') this.coverage.leaveOut(referenceTo('class', name).toString())
    if (kind === 'define') this.coverage.leaveOut(referenceTo(name, textOf(title)).toString())
    return module
  }
}
