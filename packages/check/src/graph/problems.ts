import { Place, PuppetError } from '@pupcat/diagnostics'
import { cite, faultError, problem } from '../problem.ts'
import type { RelationshipGraph, Step } from './graph.ts'
import { pointsBack } from './relationships.ts'

/** What stops an agent before it applies anything: clashing names, relationships to nothing, and cycles. */
export function checkGraph(graph: RelationshipGraph): PuppetError[] {
  const clashes = graph.index.clashes.map(({ resource, existing, name }) => {
    const reason = `Cannot alias ${resource.ref} to '${name}'; ${existing.ref} is already declared${cite(existing.location)}`
    return faultError(resource, { attribute: resource.resourceKind.namevar, reason }, 'DUPLICATE_RESOURCE')
  })
  const dangling = graph.dangling.map(({ resource, attribute, ref, location }) => {
    const message = `Could not find ${pointsBack(attribute) ? 'dependency' : 'dependent'} ${ref} for ${resource.ref}`
    return problem(
      'UNKNOWN_RESOURCE',
      message,
      location,
      'A virtual or exported resource reaches the agent only once it is realized or collected.',
    )
  })
  return [...clashes, ...dangling, ...graph.cycles().map(cycleError)]
}

/** One step of an ordering as a line of text, with where it was written. */
export function describeStep(step: Step): string {
  return stepText(step) + cite(step.location)
}

function stepText(step: Step): string {
  const [first, second] = [step.source.ref, step.target.ref]
  switch (step.cause) {
    case 'enter':
      return `${first} contains ${second}`
    case 'leave':
      return `${first} is contained in ${second}`
    case 'require':
      return `${first} is required by ${second}`
    case 'subscribe':
      return `${first} is subscribed to by ${second}`
    case 'before':
      return `${first} comes before ${second}`
    case 'notify':
      return `${first} notifies ${second}`
    case 'arrow':
      return `${first} ${step.refreshes ? '~>' : '->'} ${second}`
    case 'autorequire':
      return `${first} is autorequired by ${second}`
    case 'autobefore':
      return `${first} automatically comes before ${second}`
    case 'autosubscribe':
      return `${first} is automatically subscribed to by ${second}`
    case 'autonotify':
      return `${first} automatically notifies ${second}`
    case 'generate':
      return `${first} comes before ${second}, as one generates the other on the agent`
  }
}

function cycleError(cycle: Step[]): PuppetError {
  // Start at a step that the user wrote, since that is where the cycle can be broken.
  const start = Math.max(
    0,
    cycle.findIndex(({ cause }) => !/^(?:enter|leave|auto|generate)/.test(cause)),
  )
  const steps = [...cycle.slice(start), ...cycle.slice(0, start)]
  const refs = [...steps, ...steps.slice(0, 1)].map(({ source }) => source.ref)
  const lines = [`Found 1 dependency cycle: (${refs.join(' => ')})`, ...steps.map(describeStep)]
  const place = steps.map(({ location }) => location).find((location) => location instanceof Place)
  return new PuppetError('DEPENDENCY_CYCLE', lines.join('\n  '), { place })
}
