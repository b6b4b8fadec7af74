import type { Problem } from '@pupcat/compiler'
import type { CoverageData } from '../puppet/coverage.ts'
import type { SpecEvent } from '../results.ts'
import { failureOfProblem } from './failures.ts'
import type { SuiteSetup } from './setup.ts'
import { Suite } from './suite.ts'

export interface FileOutcome {
  readonly file: string
  readonly events: readonly SpecEvent[]
  readonly coverage: CoverageData
}

/** A worker's task: it runs one spec file at a time, in a Ruby that keeps what the thread's earlier files defined. */
export function startSpecFiles(setup: SuiteSetup): (file: string) => FileOutcome {
  let events: SpecEvent[] = []
  let failures = 0
  const suite = new Suite(setup, (event) => {
    if (event.kind === 'example' && event.result.status === 'failed') failures++
    events.push(event)
  })
  const isOver = (): boolean => failures >= (setup.failFast ?? Infinity)
  return (file) => {
    events = []
    failures = 0
    for (const planned of suite.load([file])) Array.from(suite.run(planned, isOver))
    suite.flush()
    return { file, events, coverage: suite.coverage.take() }
  }
}

export function failedSpecFile(file: string, problem: Problem): FileOutcome {
  return {
    file,
    events: [{ kind: 'error', activity: `running ${file}`, failure: failureOfProblem(problem) }],
    coverage: { declared: [], touched: [], underTest: [] },
  }
}
