import { BroadcastChannel } from 'node:worker_threads'
import type { Problem } from '@pupcat/compiler'
import type { CoverageData } from '../puppet/coverage.ts'
import type { SpecEvent } from '../results.ts'
import { failureOfProblem } from './failures.ts'
import type { SuiteSetup } from './setup.ts'
import { Suite } from './suite.ts'

/** As in RSpec, all of a job's files load before any example runs, and none runs if one of them fails to load. */
export interface SpecJob {
  readonly position: number
  readonly files: readonly string[]
  readonly runsExamples: boolean
  /** For the job that runs the `after(:suite)` hooks: what the other jobs covered. */
  readonly endsSuite?: readonly CoverageData[] | undefined
  /** A channel for events as they happen. Those that it has not carried are in the outcome. */
  readonly channel?: string | undefined
}

export interface JobOutcome {
  readonly position: number
  readonly events: readonly SpecEvent[]
  readonly coverage: CoverageData
}

const POSTING_MILLISECONDS = 100

/** A worker's task. Its Ruby keeps what the thread's earlier jobs defined. */
export function startSpecJobs(setup: SuiteSetup): (job: SpecJob) => JobOutcome {
  const events: SpecEvent[] = []
  let failures = 0
  const suite = new Suite(setup, (event) => {
    if (event.kind === 'example' && event.result.status === 'failed') failures++
    events.push(event)
  })
  const isOver = (): boolean => failures >= (setup.failFast ?? Infinity)
  return ({ position, files, runsExamples, endsSuite, channel }) => {
    const live = channel === undefined ? undefined : new BroadcastChannel(channel)
    let posted = performance.now()
    const post = (): void => {
      if (!live || performance.now() - posted < POSTING_MILLISECONDS) return
      live.postMessage(events.splice(0))
      posted = performance.now()
    }
    try {
      failures = 0
      const loaded = suite.load(files)
      if (runsExamples) for (const file of loaded) suite.run(file, isOver, post)
      else events.length = 0
      for (const covered of endsSuite ?? []) suite.coverage.merge(covered)
      if (endsSuite) suite.finish()
      suite.flush()
      return { position, events: events.splice(0), coverage: suite.coverage.take() }
    } finally {
      live?.close()
    }
  }
}

export function failedSpecJob({ position }: SpecJob, problem: Problem): JobOutcome {
  return {
    position,
    events: [{ kind: 'error', activity: 'running specs', failure: failureOfProblem(problem) }],
    coverage: { declared: [], touched: [], underTest: [] },
  }
}
