import { join } from 'node:path'
import { type Catalog, viewOfCatalog } from '@pupcat/catalog'
import { checkResources, ResourceIndex } from '@pupcat/check'
import { Compiler } from '@pupcat/compiler'
import { PuppetError, Source } from '@pupcat/diagnostics'
import type { NodeRequest } from '@pupcat/evaluator'
import { Config, type EnvironmentOptions, type Settings, Site, settingsWith } from '@pupcat/site'
import { UnmetNeedError } from '@pupcat/types'
import type { Draft } from '../draft/draft.ts'
import { renderDraft } from '../draft/render.ts'
import { Observer } from './observer.ts'

/** What one compile of a node under a draft showed. */
export interface Attempt {
  /** Why it does not compile, or else the first value in its catalog that an agent would refuse. */
  readonly error: PuppetError | undefined
  readonly compiles: boolean
  /** How many parts of manifests it reached. A catalog adds up to 1, the more the fewer of its values are refused. */
  readonly reached: number
  /** Tells this error from the node's others, however the values that it quotes change. Empty for a success. */
  readonly obstacle: string
  /** The same for all nodes that fail in the same way. Empty for a success. */
  readonly cause: string
  readonly observed: Observer
}

/** Compiles nodes under drafts that are not on disk. All must agree with the first in their paths and strictness. */
export class Trial {
  readonly compiler: Compiler

  constructor(
    private readonly root: string,
    private readonly options: EnvironmentOptions,
    first: Draft,
  ) {
    this.compiler = new Compiler(this.settingsOf(first))
  }

  siteOf(draft: Draft): Site {
    return new Site(this.settingsOf(draft), undefined, this.compiler)
  }

  attempt(draft: Draft, node: string): Attempt {
    const { compiler } = this
    const observed = new Observer()
    try {
      const request = observed.watching(requestOf(this.siteOf(draft.forNode(node)), node))
      const result = compiler.withinTimeLimit(() => compiler.evaluator.compile(request))
      observed.noteWarnings(result.logs)
      const reached = result.coverage?.size ?? 0
      if (result.error) return attemptOf(node, result.error, reached, observed)
      const refused = this.refusedValues(result.catalog, request)
      return { ...attemptOf(node, refused[0], reached + 1 / (1 + refused.length), observed), compiles: true }
    } catch (error) {
      if (!(error instanceof PuppetError)) throw error
      return attemptOf(node, error, 0, observed)
    }
  }

  /** Such a value, like a Unix path on Windows, tells of a wrong guess. An agent's other complaints do not. */
  private refusedValues(catalog: Catalog, { facts }: NodeRequest): PuppetError[] {
    const context = { layout: this.compiler.layout, facts, kernel: facts.get('kernel')?.toString() }
    const { resources } = viewOfCatalog(catalog)
    const problems = checkResources(resources, new ResourceIndex(resources), context)
    return problems.filter(({ code }) => code === 'INVALID_ATTRIBUTE')
  }

  private settingsOf(draft: Draft): Settings {
    const { root } = this
    const config = new Config({ path: join(root, 'pupcat.yaml'), root, text: renderDraft(draft) })
    return settingsWith(config, root, this.options)
  }
}

/** All that the site would give the evaluator for a node. A compile of no code shows its surroundings. */
function requestOf(site: Site, node: string): NodeRequest {
  const noCode = { code: new Source(null, ''), classes: undefined }
  const { value, problem } = site.evaluate({ node }, ({ surroundings }) => surroundings, noCode)
  if (problem) throw new PuppetError(problem.code, problem.message)
  return site.compiler.prepare({ node }, value).request
}

function attemptOf(node: string, error: PuppetError | undefined, reached: number, observed: Observer): Attempt {
  if (!error) return { error, compiles: true, reached, observed, obstacle: '', cause: '' }
  const { code, place, message } = error
  const cause = String([code, place?.file, place?.line, place?.column, message.replaceAll(node, '')])
  return { error, compiles: false, reached, observed, obstacle: obstacleOf(error, observed), cause }
}

function obstacleOf(error: PuppetError, { failedCall }: Observer): string {
  const { place, frames } = error
  const keys = error instanceof UnmetNeedError ? error.needs.map(({ key }) => key) : []
  const callers = frames.map((frame) => frame.place?.line)
  const inRuby = error.code === 'RUBY_ERROR' ? error.related[0]?.place.line : undefined
  const argument = failedCall?.error === error ? failedCall.argument : undefined
  return JSON.stringify([place?.file, place?.line, place?.column, inRuby, callers, keys, argument])
}
