import { type Layout, shownPath } from '@pupcat/loader'
import type { Problem, SourcePlace } from './problem.ts'

/** The problem, with each place in a mapped file at that file's real path. */
export function withShownPlaces(problem: Problem, layout: Layout | undefined): Problem {
  if (!layout?.options.mapPath.some(({ checkout }) => !checkout)) return problem
  const shown = (place: SourcePlace): SourcePlace => ({ ...place, file: place.file && shownPath(layout, place.file) })
  return {
    ...problem,
    place: problem.place && shown(problem.place),
    related: problem.related.map(({ label, place }) => ({ label, place: shown(place) })),
    callStack: problem.callStack.map(({ name, place }) => ({ name, place: place && shown(place) })),
    more: problem.more?.map((other) => withShownPlaces(other, layout)),
  }
}
