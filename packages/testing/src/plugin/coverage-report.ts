import { mkdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { TestRecord } from '../records.ts'
import { type CoveredPoint, type FileCoverage, measureCoverage } from './coverage.ts'
import { toLcov } from './lcov.ts'
import type { CoverageOptions } from './options.ts'

const MEASURES = { classes: ['class', 'define'], resources: ['resource'], branches: ['branch'] }
const NAMES = ['classes', 'resources', 'branches'] as const
const LISTED_LINES = 10

type Measure = (typeof NAMES)[number]

/** Writes `lcov.info`, and gives the table for the terminal. */
export function reportCoverage(
  records: readonly TestRecord[],
  root: string,
  options: CoverageOptions,
): { text: string; isEnough: boolean } {
  const files = measureCoverage(records, root, options)
  const directory = resolve(root, options.directory ?? 'coverage/puppet')
  mkdirSync(directory, { recursive: true })
  writeFileSync(join(directory, 'lcov.info'), toLcov(files))

  const all = files.flatMap(({ points }) => points)
  const rows = [
    ['Manifest', 'Classes', 'Resources', 'Branches', 'Not reached'],
    ...files.map((file) => [file.path, ...NAMES.map((name) => ratio(file.points, name)), gaps(file)]),
    ['All', ...NAMES.map((name) => `${ratio(all, name)} ${percentage(all, name)}%`), ''],
  ]
  const shortfalls = NAMES.flatMap((name) => {
    const [found, minimum = 0] = [percentage(all, name), options.minimum?.[name]]
    return found < minimum ? [`ERROR: the tests reach ${found}% of ${name}, and the minimum is ${minimum}%`] : []
  })
  // A minimum must not pass because nothing was measured.
  if (options.minimum && all.length === 0) shortfalls.push(`ERROR: there is no manifest to measure in ${root}`)
  return { text: ['Puppet coverage', ...table(rows), ...shortfalls, ''].join('\n'), isEnough: shortfalls.length === 0 }
}

function tally(points: readonly CoveredPoint[], measure: Measure): [reached: number, total: number] {
  const counted = points.filter(({ kind }) => MEASURES[measure].includes(kind))
  return [counted.filter(({ hits }) => hits > 0).length, counted.length]
}

function ratio(points: readonly CoveredPoint[], measure: Measure): string {
  return tally(points, measure).join('/')
}

/** Rounded down, so that only full coverage shows as 100. */
function percentage(points: readonly CoveredPoint[], measure: Measure): number {
  const [reached, total] = tally(points, measure)
  return total === 0 ? 100 : Math.floor((1000 * reached) / total) / 10
}

function gaps({ points, fault }: FileCoverage): string {
  if (fault !== undefined) return `does not parse: ${fault}`
  const missed = points.filter(({ hits, kind }) => hits === 0 && kind !== 'lambda')
  if (missed.length > 0 && points.every(({ hits }) => hits === 0)) return 'all'
  const lines = [...new Set(missed.map(({ lines: [first], line }) => first ?? line))].sort((a, b) => a - b)
  return [...lines.slice(0, LISTED_LINES), ...(lines.length > LISTED_LINES ? ['...'] : [])].join(', ')
}

function table(rows: readonly string[][]): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0))
  const widths = rows[0]?.map((_, column) => width(column)) ?? []
  const cell = (text: string, column: number): string =>
    column === 0 || column > NAMES.length ? text.padEnd(widths[column] ?? 0) : text.padStart(widths[column] ?? 0)
  return rows.map((row) => row.map(cell).join('  ').trimEnd())
}
