import { Step, type Subject } from './trail.ts'

/** A copy of a search in which each file has the name that `showPath` gives it. */
export function withShownPaths(step: Step, showPath: (path: string) => string): Step {
  const branches = step.branches.map((branch) => withShownPaths(branch, showPath))
  return copyOf(step, shownSubject(step.subject, showPath), branches)
}

/** A copy of a search without the paths that do not exist, nor the levels that have only those. It says how many they are. */
export function withoutMissingPaths(top: Step): { top: Step; missing: number } {
  const missing = new Set<string>()
  const kept = (step: Step): Step[] => {
    const { subject } = step
    if (subject.type === 'path' && step.outcome === 'location_not_found') {
      missing.add(subject.name)
      return []
    }
    const branches = step.branches.flatMap(kept)
    const isGroup = subject.type === 'merge' || (subject.type === 'data_provider' && subject.configPath === undefined)
    const isEmpty = branches.length === 0 && step.texts.length === 0 && step.outcome === undefined
    return isGroup && isEmpty ? [] : [copyOf(step, subject, branches)]
  }
  return { top: copyOf(top, top.subject, top.branches.flatMap(kept)), missing: missing.size }
}

function shownSubject(subject: Subject, showPath: (path: string) => string): Subject {
  if (subject.type === 'path') return { ...subject, name: showPath(subject.name) }
  const hasConfig = subject.type === 'data_provider' && subject.configPath !== undefined
  return hasConfig ? { ...subject, configPath: showPath(String(subject.configPath)) } : subject
}

function copyOf(step: Step, subject: Subject, branches: readonly Step[]): Step {
  return Object.assign(new Step(subject), step, { subject, branches })
}
