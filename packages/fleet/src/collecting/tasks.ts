import type { Clock, FleetExports, Round, Settings, Survey } from '@pupcat/site'
import { Postponed } from '@pupcat/site'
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
  return {
    name: `${task.name} with exports`,
    start({ setup, siteExports }, open) {
      const sites = new Map(siteExports.map(({ settings }) => [settings, open(settings)]))
      const exchanges = Array.from(sites.values(), (site) => site.exchange)
      for (const [siteIndex, { known }] of siteExports.entries()) {
        for (const [key, fleet] of known) exchanges[siteIndex]?.learn(key, fleet)
      }
      const work = task.start(setup, (settings) => sites.get(settings) ?? open(settings))
      return ({ item, position }) => {
        const surveys: Attempt<Result>['surveys'] = []
        for (const [siteIndex, exchange] of exchanges.entries()) {
          exchange.journal = (survey, clock) => surveys.push({ siteIndex, clock, survey })
        }
        try {
          return { surveys, result: work(item) }
        } catch (signal) {
          if (!(signal instanceof Postponed)) throw signal
          return { surveys, position, waitsFor: { siteIndex: exchanges.indexOf(signal.exchange), clock: signal.clock } }
        } finally {
          for (const exchange of exchanges) exchange.journal = undefined
        }
      }
    },
    failed: ({ item }, problem, { setup }) => ({ surveys: [], result: task.failed(item, problem, setup) }),
  }
}

export const surveyTask: FleetTask<{ settings: Settings; fleet: FleetExports }, Round['nodes'][number], Survey> = {
  name: 'survey',
  start({ settings, fleet }, open) {
    const { exchange } = open(settings)
    return (node) => exchange.survey(node, fleet)
  },
  failed: ({ node }) => ({ node, searches: [], exports: undefined }),
}

/** `tasks`, and those that running them with exported resources takes. */
export function withExportTasks(tasks: FleetTask<never, never, unknown>[]): FleetTask<never, never, unknown>[] {
  return [...tasks, ...tasks.map(postponing), surveyTask]
}
