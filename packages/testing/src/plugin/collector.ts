import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Reporter, TestSpecification, Vitest } from 'vitest/node'
import type { TestRecord } from '../records.ts'
import { reportCoverage } from './coverage-report.ts'
import type { CoverageOptions } from './options.ts'
import { Watcher } from './watcher.ts'

/** Gathers the records of all workers, for watch mode and coverage. */
export class Collector implements Reporter {
  readonly folder = mkdtempSync(join(tmpdir(), 'pupcat-vitest-'))
  coverage: CoverageOptions | undefined = undefined
  /** By test file. One that does not run again keeps its records. */
  private readonly records = new Map<string, TestRecord[]>()
  private readonly watcher: Watcher | undefined

  constructor(private readonly vitest: Vitest) {
    this.watcher = vitest.config.watch ? new Watcher(vitest.vite.watcher, vitest.config.root) : undefined
    const cleanUp = (): void => {
      process.off('exit', cleanUp)
      this.watcher?.close()
      rmSync(this.folder, { recursive: true, force: true })
    }
    process.on('exit', cleanUp)
    vitest.onClose(cleanUp)
  }

  onTestRunStart(specifications: readonly TestSpecification[]): void {
    for (const { moduleId } of specifications) this.records.delete(moduleId)
    this.watcher?.hold()
  }

  onTestRemoved(test = ''): void {
    this.records.delete(test)
    this.watcher?.forget(test)
  }

  onTestRunEnd(_modules: unknown, _errors: unknown, reason: string): void {
    for (const record of this.takeRecords()) {
      if (!this.records.get(record.test)?.push(record)) this.records.set(record.test, [record])
      this.watcher?.add(record.test, record.reads)
    }
    this.watcher?.release()
    if (!this.coverage || reason === 'interrupted') return
    const { text, isEnough } = reportCoverage([...this.records.values()].flat(), this.vitest.config.root, this.coverage)
    this.vitest.logger.log(text)
    if (!isEnough) process.exitCode = 1
  }

  private takeRecords(): TestRecord[] {
    return readdirSync(this.folder).flatMap((name) => {
      const path = join(this.folder, name)
      // A worker that was killed may have left half a line at the end.
      const lines = readFileSync(path, 'utf8').split('\n').slice(0, -1)
      rmSync(path)
      return lines.map((line): TestRecord => JSON.parse(line))
    })
  }
}
