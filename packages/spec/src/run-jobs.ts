import { randomUUID } from 'node:crypto'
import { BroadcastChannel, receiveMessageOnPort } from 'node:worker_threads'
import { runFleet } from '@pupcat/fleet'
import { Site } from '@pupcat/site'
import type { CoverageData } from './puppet/coverage.ts'
import type { SpecEvent } from './results.ts'
import type { SuiteSetup } from './suite/setup.ts'
import { failedSpecJob, type JobOutcome, type SpecJob, startSpecJobs } from './suite/spec-task.ts'

export interface SpecRun {
  readonly setup: SuiteSetup
  readonly signal: AbortSignal | undefined
  emit(event: SpecEvent): void
  /** Whether enough examples have failed. */
  isOver(): boolean
}

/** Even one job gets a worker: Ruby needs its larger stack to compile a long chain of matchers. */
export async function runTogether(files: readonly string[], run: SpecRun): Promise<void> {
  const channel = new BroadcastChannel(`pupcat-spec-${randomUUID()}`)
  const emitAll = (events: readonly SpecEvent[]): void => {
    for (const event of events) run.emit(event)
  }
  channel.onmessage = (message) => emitAll((message as { data: SpecEvent[] }).data)
  const job = { position: 0, files, runsExamples: true, endsSuite: [], channel: channel.name }
  try {
    for await (const { events } of outcomesOf([job], 1, run)) {
      // Node's types lack this use of a channel.
      const take = (): { message: SpecEvent[] } | undefined => receiveMessageOnPort(channel as never)
      for (let waiting = take(); waiting; waiting = take()) emitAll(waiting.message)
      emitAll(events)
    }
  } finally {
    channel.close()
  }
}

/** Each file is a job, and they are reported in their order. A last job loads one again, for the hooks that end the suite. */
export async function runApart(files: readonly string[], threads: number, run: SpecRun): Promise<void> {
  const jobs = files.map((file, position) => ({ position, files: [file], runsExamples: true }))
  const ready = new Map<number, JobOutcome>()
  const covered: CoverageData[] = []
  for await (const outcome of outcomesOf(jobs, threads, run)) {
    ready.set(outcome.position, outcome)
    for (let due = ready.get(covered.length); due; due = ready.get(covered.length)) {
      ready.delete(due.position)
      covered.push(due.coverage)
      for (const event of due.events) if (!run.isOver()) run.emit(event)
    }
    if (run.isOver()) break
  }
  const last = { position: 0, files: files.slice(0, 1), runsExamples: false, endsSuite: covered }
  for await (const { events } of outcomesOf([last], 1, run)) for (const event of events) run.emit(event)
}

function outcomesOf(jobs: readonly SpecJob[], threads: number, { setup, signal }: SpecRun): AsyncGenerator<JobOutcome> {
  const task = { name: 'spec', start: startSpecJobs, failed: failedSpecJob, keepsOwnTime: true }
  const site = new Site({ ...setup.settings, collectExported: false })
  return runFleet(task, setup, jobs, { sites: [site], jobs: threads, signals: [signal] })
}
