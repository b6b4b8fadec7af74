import type { InputValue, PuppetValue, ValueContext } from '@pupcat/compiler'
import {
  checkOptions,
  fromPuppet,
  type Problem,
  type SourcePlace,
  toProblem,
  toPuppet,
  toSourcePlace,
  withCompileErrors,
  withShownPlaces,
} from '@pupcat/compiler'
import { PuppetError, Source } from '@pupcat/diagnostics'
import type { Scope } from '@pupcat/evaluator'
import { explanationData, explanationText, Trail, withoutMissingPaths, withShownPaths } from '@pupcat/hiera'
import { type Layout, shownPath } from '@pupcat/loader'
import type { NodeOptions, Workspace } from '@pupcat/site'
import { PHash, type Value } from '@pupcat/types'
import * as z from 'zod/mini'
import { type RenderFormat, renderValue } from './render.ts'

interface Question {
  /** The data type that the value must have. */
  readonly type?: string | undefined
  /** As for `lookup()`: `'deep'`, or `{ strategy: 'deep', knockout_prefix: '--' }`. By default, `lookup_options` decide. */
  readonly merge?: InputValue | undefined
  readonly default?: InputValue | undefined
  /** Compile the node first, so that Hiera sees the variables that its manifests set. */
  readonly compile?: boolean | undefined
  /** Record the search. With `'options'`, search only for the `lookup_options` that apply to the key. */
  readonly explain?: boolean | 'options' | undefined
  /** Have the text of the search show the paths that do not exist too, as Puppet's does. */
  readonly allPaths?: boolean | undefined
}

export interface LookupOptions extends NodeOptions, Question {}

export interface LookupResult {
  /** Undefined when there is no value and no default. */
  readonly value: PuppetValue | undefined
  /** Which of the keys has the value. Undefined for the default. */
  readonly key: string | undefined
  /** Where data files have it, strongest first. */
  readonly origins: readonly SourcePlace[]
  /** Why there is no value. */
  readonly problem: Problem | undefined
  /** What `puppet lookup` prints: the value, or with `explain` the search. A Sensitive value stays hidden. */
  render(format?: RenderFormat): string
  /** All of this result, as `pupcat lookup --format json` prints it. */
  serialize(): string
}

interface Answer {
  readonly value: Value | undefined
  readonly key: string | undefined
  readonly problem: Problem | undefined
  readonly trail: Trail
}

const FORMAT_VERSION = 1

export function lookup(workspace: Workspace, keys: string | readonly string[], options: LookupOptions): LookupResult {
  const { type, merge, default: fallback, compile, explain, allPaths, ...nodeOptions } = options
  workspace.admit(nodeOptions, 'lookup()')
  const { names } = withCompileErrors(() =>
    checkOptions(questionSchema(), { names: [keys].flat(), type, compile, explain, allPaths }, 'lookup()'),
  )
  const { site } = workspace
  let answer: Answer | undefined
  const ask = (scope: Scope): Value => {
    answer = search(site.compiler, scope, names, options)
    return null
  }
  // An empty `code` in the request, not in the options, keeps the rules about missing facts that a compile has.
  const skipsSite = !compile && nodeOptions.code === undefined
  const outcome = site.evaluate(
    skipsSite && !site.settings.holdsCode ? { ...nodeOptions, code: '' } : nodeOptions,
    ({ compiler }) => {
      if (!answer) throw new Error('The evaluator did not run the lookup')
      return resultOf(answer, options, compiler.layout)
    },
    skipsSite ? { ask, code: new Source(null, ''), classes: undefined } : { ask },
  )
  return workspace.settle(outcome)
}

function questionSchema(): z.ZodMiniType<{ names: string[] }> {
  return z.object({
    names: z.array(z.string()).check(z.minLength(1)),
    type: z.optional(z.string()),
    compile: z.optional(z.boolean()),
    allPaths: z.optional(z.boolean()),
    explain: z.optional(z.literal([true, false, 'options'])),
  })
}

function search(context: ValueContext, scope: Scope, names: string[], question: Question): Answer {
  const { hiera } = scope.compilation
  const trail = new Trail()
  const nothing = { value: undefined, key: undefined, problem: undefined, trail }
  if (question.explain === 'options') {
    hiera.traceOptions(names[0] ?? '', scope, trail)
    return nothing
  }
  let usedDefault = false
  const useDefault = (): Value => {
    usedDefault = true
    return toPuppet(question.default ?? null, context)
  }
  try {
    const type = question.type === undefined ? undefined : scope.resolveType(question.type)
    const merge = toPuppet(question.merge ?? null, context)
    const fallback = question.default === undefined ? undefined : { label: 'Default value', value: useDefault }
    const value = hiera.answer({ names, type, merge, fallback, trail }, scope)
    return { ...nothing, value, key: usedDefault ? undefined : trail.lastKey() }
  } catch (error) {
    // A lookup() inside a backend that finds nothing is a failure, and leaves its steps open.
    if (!(error instanceof PuppetError && error.code === 'LOOKUP_NOT_FOUND' && trail.isComplete)) throw error
    trail.say(error.message)
    return { ...nothing, problem: toProblem(error) }
  }
}

function resultOf(
  { value, key, problem, trail }: Answer,
  { explain: explains, allPaths }: Question,
  layout: Layout,
): LookupResult {
  const showPath = (path: string): string => shownPath(layout, path)
  const places = key === undefined ? [] : trail.origins()
  const origins = places.map((place) => ({ ...toSourcePlace(place), file: place.file && showPath(place.file) }))
  const steps = withShownPaths(trail.top, showPath)
  const text = (): string => {
    const { top, missing } = allPaths ? { top: steps, missing: 0 } : withoutMissingPaths(steps)
    const paths = missing === 1 ? '1 path that does' : `${missing} paths that do`
    return explanationText(top) + (missing > 0 ? `Left out: ${paths} not exist. --explain-all shows all.\n` : '')
  }
  return {
    value: value === undefined ? value : fromPuppet(value),
    key,
    origins,
    problem: problem && withShownPlaces(problem, layout),
    render: (format = explains ? 's' : 'yaml') =>
      withCompileErrors(() => {
        if (explains) return format === 's' ? text() : renderValue(explanationData(steps), format)
        return value === undefined ? '' : renderValue(value, format)
      }),
    serialize: () =>
      withCompileErrors(() => {
        const report = PHash.of({
          version: FORMAT_VERSION,
          found: value !== undefined,
          key: key ?? null,
          value: value ?? null,
          origins: origins.map(({ file, line, column }) => PHash.of({ file, line, column })),
        })
        return renderValue(explains ? report.set('explanation', explanationData(steps)) : report, 'json')
      }),
  }
}
