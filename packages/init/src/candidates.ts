import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { unlessFaulty } from '@pupcat/diagnostics'
import { namesOfPair, ONCEOVER_FILE, roleOf } from '@pupcat/site'
import { PHash, type Value } from '@pupcat/types'
import type { Draft, Setting } from './draft/draft.ts'
import type { Hierarchy } from './survey/hierarchy.ts'
import { type NamedNode, NodeSurvey } from './survey/named-nodes.ts'
import { type RoleVariable, roleClasses, roleVariables } from './survey/roles.ts'
import type { Trial } from './trial/trial.ts'

/** A node to be, whose system may still be open. */
export interface Candidate {
  /** Its name, or its role's. */
  readonly label: string
  /** Its name on a system, and the settings that make it a node. Undefined where it has its facts already. */
  readonly declare: ((os: string) => { node: string; settings: Setting[] }) | undefined
}

export interface FoundFleet {
  readonly candidates: readonly Candidate[]
  /** Where they were found, for the user. */
  readonly sources: readonly string[]
  /** What makes the fleet, beside its candidates' own settings. */
  settings(systems: ReadonlyMap<Candidate, string>): Setting[]
}

/** The fleet that the repository has already, if it has facts files or is set up for onceover. */
export function existingFleet(trial: Trial, draft: Draft): FoundFleet | undefined {
  const { root } = trial.compiler.settings
  const fleetOf = (source: string, ...settings: Setting[]): FoundFleet | undefined => {
    const names = unlessFaulty(() => trial.siteOf(draft.with(...settings)).nodeNames())
    const candidates = names?.map((label) => ({ label, declare: undefined }))
    return candidates && { candidates, sources: [source], settings: () => settings }
  }
  const usesOnceover = existsSync(join(trial.compiler.layout.directory, ONCEOVER_FILE))
  const onceover = { keys: ['onceover'], value: true, reason: `The fleet is the test matrix of ${ONCEOVER_FILE}.` }
  return (
    (existsSync(join(root, 'facts')) ? fleetOf('the facts folder') : undefined) ??
    (usesOnceover ? fleetOf(ONCEOVER_FILE, onceover) : undefined)
  )
}

/** The nodes that the code and the data name. Where no node statement classifies them, there is one for each role too. */
export function surveyedFleet({ compiler }: Trial, hierarchy: Hierarchy): FoundFleet {
  const survey = new NodeSurvey(compiler, hierarchy)
  const nodes = survey.nodes()
  const named = nodes.map((node) => namedCandidate(node))
  const variables = survey.hasStatements ? [] : roleVariables(compiler, hierarchy)
  const patterns = survey.hasStatements ? new Map<string, string[]>() : roleClasses(compiler)
  const given = givenRole(variables, '%{role}')
  const roles = [...patterns.values()].flat().map((name) => roleCandidate(name, given))
  const ofData = roles.length > 0 ? [] : (variables[0]?.values ?? []).map((role) => dataRoleCandidate(role, variables))
  const found = [...named, ...roles, ...ofData]
  const origin = 'the site manifest, which names no node'
  return {
    candidates: found.length > 0 ? found : [namedCandidate({ name: 'default.example.com', origin, isMadeUp: true })],
    sources: [
      ...(survey.hasStatements ? ['node statements'] : []),
      ...(nodes.some((node) => node.origin.includes('Hiera')) ? ["Hiera's files for single nodes"] : []),
      ...(roles.length + ofData.length > 0 ? ['roles'] : []),
    ],
    settings: (systems) => (roles.length > 0 ? [matrixOf([...patterns.keys()], roles, systems, given)] : []),
  }
}

function namedCandidate({ name, origin, isMadeUp }: NamedNode, given = new PHash()): Candidate {
  const reason = `the system${isMadeUp ? ' and the name' : ''}. The node is from ${origin}.`
  const declare = (os: string): { node: string; settings: Setting[] } => ({
    node: name,
    settings: [{ keys: ['nodes', name], value: PHash.of({ os }).merged(given), reason, isGuess: true }],
  })
  return { label: name, declare }
}

/** A role that is only a file of Hiera, which lists its classes. */
function dataRoleCandidate(role: string, variables: readonly RoleVariable[]): Candidate {
  const name = namesOfPair(role, 'role').certname
  return namedCandidate(
    { name, origin: `Hiera's file for the role ${role}`, isMadeUp: true },
    givenRole(variables, role),
  )
}

function roleCandidate(className: string, given: PHash): Candidate {
  const declare = (os: string): { node: string; settings: Setting[] } => ({
    node: namesOfPair(className, os).node,
    settings: [{ keys: ['matrix'], value: [PHash.of({ classes: className, os }).merged(given)] }],
  })
  return { label: className, declare }
}

function givenRole(variables: readonly RoleVariable[], role: string): PHash {
  const sections = new PHash()
  for (const { section, name, values } of variables) {
    const known = sections.get(section)
    const isWholeName = role === '%{role}' && values.some((value) => roleOf(value) !== value)
    sections.set(section, (known instanceof PHash ? known : new PHash()).set(name, isWholeName ? '%{class}' : role))
  }
  return sections
}

/** The commonest system gets the patterns, and with them the roles that are added later. */
function matrixOf(
  patterns: string[],
  roles: readonly Candidate[],
  systems: ReadonlyMap<Candidate, string>,
  given: PHash,
): Setting {
  const groups = new Map<string, string[]>()
  for (const role of roles) {
    const os = systems.get(role) ?? ''
    groups.set(os, [...(groups.get(os) ?? []), role.label])
  }
  const [[usual = ''] = [], ...others] = [...groups].sort(([, a], [, b]) => b.length - a.length)
  const except = others.flatMap(([, classes]) => classes)
  const entries: Record<string, Value>[] = [
    { classes: patterns, ...(except.length > 0 && { except }), os: usual },
    ...others.map(([os, classes]) => ({ classes, os })),
  ]
  const reason = 'the systems. No node statement gives the nodes their roles, so each role is a node.'
  return { keys: ['matrix'], value: entries.map((entry) => PHash.of(entry).merged(given)), reason, isGuess: true }
}
