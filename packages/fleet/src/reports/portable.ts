import type { Problem, SourcePlace } from '@pupcat/compiler'

/** Shards run in different folders, so a report's paths start from the repository wherever they can. */
export function portablePath(path: string, root: string): string {
  return path.startsWith(`${root}/`) ? path.slice(root.length + 1) : path
}

export function portableProblem(problem: Problem, root: string): Problem {
  const text = (words: string): string => words.replaceAll(`${root}/`, '')
  const place = (at: SourcePlace): SourcePlace => ({ ...at, file: at.file && portablePath(at.file, root) })
  return {
    code: problem.code,
    message: text(problem.message),
    place: problem.place && place(problem.place),
    hint: problem.hint && text(problem.hint),
    related: problem.related.map((other) => ({ label: other.label, place: place(other.place) })),
    callStack: problem.callStack.map((call) => ({ name: text(call.name), place: call.place && place(call.place) })),
    ...(problem.more?.length ? { more: problem.more.map((other) => portableProblem(other, root)) } : {}),
  }
}
