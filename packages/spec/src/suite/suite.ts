import { TIMED_OUT, TimeLimit, toProblem } from '@pupcat/compiler'
import { limitError } from '@pupcat/diagnostics'
import { Coverage } from '../puppet/coverage.ts'
import { Environments } from '../puppet/environments.ts'
import type { Failure, SpecEvent } from '../results.ts'
import { optionalText } from '../values.ts'
import { failureOfProblem } from './failures.ts'
import { readPlan } from './plan.ts'
import type { SuiteSetup } from './setup.ts'
import { SpecFile } from './spec-file.ts'
import { SpecRuby } from './spec-ruby.ts'

/** Examples share one timer for this long, because each timer costs a thread. */
const STRETCH_MILLISECONDS = 200

/** Runs spec files on one thread. An example that runs too long, or that brings Ruby down, fails alone. */
export class Suite {
  readonly coverage = new Coverage()
  private hasFailedToLoad = false
  private readonly timeLimit: TimeLimit
  private environments: Environments
  private ruby: SpecRuby | undefined = undefined
  /** Those of the last `load`, which a new Ruby must load again. */
  private files: SpecFile[] = []
  private hasRunHooks = false
  private errors = 0
  private isQuiet = false

  constructor(
    private readonly setup: SuiteSetup,
    private readonly emit: (event: SpecEvent) => void,
  ) {
    this.timeLimit = new TimeLimit(setup.settings.evaluator.limits.seconds)
    this.environments = new Environments(setup.settings, this.timeLimit)
  }

  /** Gives none if any has an error. */
  load(paths: readonly string[]): SpecFile[] {
    this.errors = 0
    this.files = paths.map((path) => new SpecFile(path, this.setup))
    this.loadFiles()
    this.hasFailedToLoad = this.errors > 0
    return this.hasFailedToLoad ? [] : this.files
  }

  run(file: SpecFile, isOver: () => boolean, afterStretch: () => void): void {
    if (isOver()) return
    if (file.obstacle !== undefined) this.emit({ kind: 'example', result: file.resultOfObstacle() })
    if (!file.next) return
    while (file.next && !isOver()) {
      if (!this.ruby) this.restart()
      if (!this.ruby) return
      const failure = this.attempt((ruby) => this.runStretch(ruby, file, isOver))
      if (failure && file.next) this.emit({ kind: 'example', result: file.resultOfCrash(failure) })
      afterStretch()
    }
    if (this.ruby) this.outside(`finishing ${file.name}`, (ruby) => ruby.finishFile())
  }

  /** Runs the `after(:suite)` hooks. */
  finish(): void {
    if (this.files.length === 0 || this.hasFailedToLoad) return
    if (!this.ruby) this.restart()
    this.outside('running an `after(:suite)` hook', (ruby) => ruby.call('run_suite_hooks', 'after'))
  }

  flush(): void {
    this.environments.flush()
  }

  private loadFiles(): void {
    for (const file of this.files) {
      this.outside(`loading ${file.name}`, (ruby) => {
        file.obstacle = optionalText(ruby.call('load_spec', file.path))
      })
      if (!this.ruby) return
    }
    if (this.files.length === 0) return
    this.outside('choosing the examples', (ruby) => {
      const planned = readPlan(ruby.plan())
      for (const file of this.files) file.adopt(planned.get(file.path) ?? [])
    })
    if (this.hasRunHooks || !this.ruby) return
    this.hasRunHooks = true
    this.outside('running a `before(:suite)` hook', (ruby) => ruby.call('run_suite_hooks', 'before'))
  }

  /** What the files print as they load has been shown once. */
  private restart(): void {
    this.isQuiet = true
    this.loadFiles()
    this.isQuiet = false
  }

  private runStretch(ruby: SpecRuby, file: SpecFile, isOver: () => boolean): void {
    const end = performance.now() + STRETCH_MILLISECONDS
    do this.emit({ kind: 'example', result: file.runNext(ruby) })
    while (file.next && !isOver() && performance.now() < end)
  }

  private outside(activity: string, work: (ruby: SpecRuby) => void): void {
    const failure = this.attempt(work)
    if (failure) this.hear({ kind: 'error', activity, failure })
  }

  /** After a failure, nothing that was under way can be trusted, so Ruby and the compilers are dropped. */
  private attempt(work: (ruby: SpecRuby) => void): Failure | undefined {
    try {
      if (this.timeLimit.run(() => work(this.ruby ?? this.start())) !== TIMED_OUT) return undefined
      throw limitError(this.setup.settings.evaluator.limits, 'seconds', 'The spec took too many seconds')
    } catch (error) {
      this.ruby = undefined
      this.hasRunHooks = false
      this.environments = new Environments(this.setup.settings, this.timeLimit)
      return failureOfProblem(toProblem(error))
    }
  }

  private start(): SpecRuby {
    const ruby = new SpecRuby(this.setup, this.environments, this.coverage, (event) => this.hear(event))
    this.ruby = ruby
    for (const name of this.setup.requires) ruby.call('require_library', name)
    return ruby
  }

  private hear(event: SpecEvent): void {
    if (event.kind === 'error') this.errors++
    if (!this.isQuiet || event.kind === 'error') this.emit(event)
  }
}
