import { randomUUID } from 'node:crypto'
import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { testSupport } from '@pupcat/api'
import { expect, inject } from 'vitest'
import { pointKey, RECORDS_KEY, type TestRecord } from './records.ts'

/**
 * Tells the plugin what the tests read and reach. It writes at once, because no hook runs for a test file
 * that fails while it loads, and watch mode must know of that file most of all.
 */
export function startRecording(): void {
  const folder = inject(RECORDS_KEY)
  const file = folder && join(folder, `${randomUUID()}.jsonl`)
  const told = new Map<string, Set<unknown>>()
  // Even with no plugin, listening makes catalogs keep what the matchers need.
  testSupport.listen(({ reads = [], reached = [] }) => {
    const test = file && expect.getState().testPath
    if (!file || !test) return
    const known = told.get(test) ?? new Set()
    told.set(test, known)
    const isNew = (item: unknown): boolean => known.size < known.add(item).size
    const record: TestRecord = {
      test,
      reads: [...reads].filter(isNew),
      reached: [...reached]
        .filter(isNew)
        .flatMap(({ kind, place, branch }) => (place.file ? [[place.file, pointKey(kind, place.at, branch)]] : [])),
    }
    if (record.reads.length + record.reached.length > 0) appendFileSync(file, `${JSON.stringify(record)}\n`)
  })
}
