import { type Clock, clockKey, type FleetExports, type Site, type Survey } from '@pupcat/site'
import { runReusing } from '../reuse/run-reusing.ts'
import type { RunOptions } from '../workers/run-once.ts'
import type { FleetTask } from '../workers/task.ts'
import { postponing, surveyTask } from './tasks.ts'

/** What has been seen of one environment under one clock. */
interface Surveyed {
  readonly site: Site
  readonly clock: Clock
  readonly surveys: Survey[]
}

/**
 * Runs a task over nodes that may collect each other's exports. A node with no such collector is done
 * at its first compile, which also shows what it exports. The others wait until the exports have settled.
 */
export async function* runCollecting<Setup, Item, Result>(
  task: FleetTask<Setup, Item, Result>,
  setup: Setup,
  items: readonly Item[],
  options: RunOptions,
): AsyncGenerator<Result> {
  const sites = [...new Map(options.sites.map((site) => [site.settings, site])).values()]
  const surveyed = new Map<string, Surveyed>()
  const surveyedOf = (siteIndex: number, clock: Clock): Surveyed => {
    const key = `${siteIndex} ${clockKey(clock)}`
    const found = surveyed.get(key) ?? { site: sites[siteIndex] ?? options.sites[0], clock, surveys: [] }
    surveyed.set(key, found)
    return found
  }

  let waiting = items.map((item, position) => ({ item, position }))
  while (waiting.length > 0) {
    const siteExports = sites.map(({ settings, exchange }) => ({ settings, known: exchange.known }))
    const postponed = new Set<number>()
    const wanted = new Set<Surveyed>()
    for await (const attempt of runReusing(postponing(task), { setup, siteExports }, waiting, options)) {
      for (const { siteIndex, clock, survey } of attempt.surveys) surveyedOf(siteIndex, clock).surveys.push(survey)
      if ('result' in attempt) yield attempt.result
      else {
        postponed.add(attempt.position)
        wanted.add(surveyedOf(attempt.waitsFor.siteIndex, attempt.waitsFor.clock))
      }
    }
    for (const found of wanted) {
      found.site.exchange.learn(clockKey(found.clock), await gather(found, options))
    }
    waiting = waiting.filter(({ position }) => postponed.has(position))
  }
}

async function gather({ site, clock, surveys }: Surveyed, options: RunOptions): Promise<FleetExports> {
  const rounds = site.exchange.rounds(clock, surveys)
  let step = rounds.next()
  while (!step.done) {
    const { nodes, fleet } = step.value
    const done: Survey[] = []
    for await (const survey of runReusing(surveyTask, { settings: site.settings, fleet }, nodes, options))
      done.push(survey)
    step = rounds.next(done)
  }
  return step.value
}
