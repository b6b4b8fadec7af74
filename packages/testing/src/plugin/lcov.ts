import type { CoveredPoint, FileCoverage } from './coverage.ts'

/** Classes, defines, nodes and functions are lcov's functions. A line is hit when the block that holds it is entered. */
export function toLcov(files: readonly FileCoverage[]): string {
  return files.flatMap(fileRecord).join('')
}

function fileRecord({ path, points }: FileCoverage): string[] {
  const functions = points.filter(({ name }) => name !== '')
  const branches = points.filter(({ kind }) => kind === 'branch')
  const blocks = [...new Set(branches.map(({ at }) => at))]
  const lines = new Map<number, number>()
  for (const point of points)
    for (const line of point.lines) lines.set(line, Math.max(lines.get(line) ?? 0, point.hits))
  const reached = (list: readonly CoveredPoint[]): number => list.filter(({ hits }) => hits > 0).length
  return [
    'TN:',
    `SF:${path}`,
    ...functions.map(({ line, name }) => `FN:${line},${name}`),
    ...functions.map(({ hits, name }) => `FNDA:${hits},${name}`),
    `FNF:${functions.length}`,
    `FNH:${reached(functions)}`,
    ...branches.map(({ line, at, branch, hits }) => `BRDA:${line},${blocks.indexOf(at)},${branch},${hits}`),
    `BRF:${branches.length}`,
    `BRH:${reached(branches)}`,
    ...[...lines].sort(([a], [b]) => a - b).map(([line, hits]) => `DA:${line},${hits}`),
    `LF:${lines.size}`,
    `LH:${[...lines.values()].filter((hits) => hits > 0).length}`,
    'end_of_record',
  ].map((line) => `${line}\n`)
}
