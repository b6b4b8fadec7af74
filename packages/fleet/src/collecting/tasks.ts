import type { Clock, FleetExports, Round, Settings, Site, Survey } from '@pupcat/site'
import { Postponed } from '@pupcat/site'
import { recording } from '../reuse/recording.ts'
import type { FleetTask } from '../workers/task.ts'

/** One site of a run, and the exports that are known for it. A diff has two sites. */
export interface SiteExports {
  readonly settings: Settings
  readonly known: ReadonlyMap<string, FleetExports>
}

export interface SiteAtClock {
  /** The position of the site in the run's list. */
  readonly siteIndex: number
  readonly clock: Clock
}

export type Attempt<Result> = { readonly surveys: (SiteAtClock & { readonly survey: Survey })[] } & (
  | { readonly result: Result }
  | { readonly waitsFor: SiteAtClock; readonly position: number }
)

type Postponing<Setup, Item, Result> = FleetTask<
  { readonly setup: Setup; readonly siteExports: readonly SiteExports[] },
  { readonly item: Item; readonly position: number },
  Attempt<Result>
>

/** The same task, which also tells what each node exports, and hands back an item that must wait for the others. */
export function postponing<Setup, Item, Result>(task: FleetTask<Setup, Item, Result>): Postponing<Setup, Item, Result> {
  const { recall } = task
  return {
    name: `${task.name} with exports`,
    start({ setup, siteExports }, open) {
      const sites = new Exchanges(siteExports, open)
      const work = task.start(setup, sites.open)
      return ({ item, position }) => sites.attempt(position, () => work(item))
    },
    recall({ setup, siteExports }, open) {
      const sites = new Exchanges(siteExports, open)
      const work = recall?.(setup, sites.open)
      return ({ item, position }) => {
        const attempt = sites.attempt(position, () => work?.(item))
        if (!('result' in attempt)) return attempt
        return attempt.result === undefined ? undefined : { ...attempt, result: attempt.result }
      }
    },
    failed: ({ item }, problem, { setup }) => ({ surveys: [], result: task.failed(item, problem, setup) }),
  }
}

/** The sites of a run on one thread, which have been told the exports that are known. */
class Exchanges {
  readonly open: (settings: Settings) => Site
  private readonly exchanges: readonly Site['exchange'][]

  constructor(siteExports: readonly SiteExports[], open: (settings: Settings) => Site) {
    const sites = new Map(siteExports.map(({ settings }) => [settings, open(settings)]))
    this.open = (settings) => sites.get(settings) ?? open(settings)
    this.exchanges = Array.from(sites.values(), (site) => site.exchange)
    for (const [siteIndex, { known }] of siteExports.entries()) {
      for (const [key, fleet] of known) this.exchanges[siteIndex]?.learn(key, fleet)
    }
  }

  attempt<Result>(position: number, work: () => Result): Attempt<Result> {
    const { exchanges } = this
    const surveys: Attempt<Result>['surveys'] = []
    for (const [siteIndex, exchange] of exchanges.entries()) {
      exchange.journal = (survey, clock) => surveys.push({ siteIndex, clock, survey })
    }
    try {
      return { surveys, result: work() }
    } catch (signal) {
      if (!(signal instanceof Postponed)) throw signal
      return { surveys, position, waitsFor: { siteIndex: exchanges.indexOf(signal.exchange), clock: signal.clock } }
    } finally {
      for (const exchange of exchanges) exchange.journal = undefined
    }
  }
}

export const surveyTask: FleetTask<{ settings: Settings; fleet: FleetExports }, Round['nodes'][number], Survey> = {
  name: 'survey',
  start({ settings, fleet }, open) {
    const { exchange } = open(settings)
    return (node) => exchange.survey(node, fleet)
  },
  recall({ settings, fleet }, open) {
    const { exchange } = open(settings)
    return (node) => exchange.recallSurvey(node, fleet)
  },
  failed: ({ node }) => ({ node, searches: [], exports: undefined }),
}

/** `tasks`, and those that running them with exported resources and with records takes. */
export function withExportTasks(tasks: FleetTask<never, never, unknown>[]): FleetTask<never, never, unknown>[] {
  const all: FleetTask<never, never, unknown>[] = [...tasks, ...tasks.map(postponing), surveyTask]
  return [...all, ...all.map(recording)]
}
