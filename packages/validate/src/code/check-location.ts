import type { Source } from '@pupcat/diagnostics'
import { type Ast, moduleFileErrors } from '@pupcat/parser'
import type { ProjectFile } from '../files/classify.ts'
import type { Findings } from '../findings.ts'
import type { Project } from '../project.ts'
import { type Defined, type NamedNode, placeOf } from './definitions.ts'

const KINDS: Readonly<Record<NamedNode['kind'], { label: string; folder: string }>> = {
  class: { label: 'class', folder: 'manifests' },
  define: { label: 'defined type', folder: 'manifests' },
  function: { label: 'function', folder: 'functions' },
  typeAlias: { label: 'type', folder: 'types' },
  plan: { label: 'plan', folder: 'plans' },
}
const SOLE_KINDS = ['function', 'typeAlias', 'plan'] as const
const MODULE_NAME = /^[a-z][a-z0-9_]*$/

/** Within a file, and among the files of the site manifest, which every node loads together. */
export function checkDuplicates(project: Project, file: ProjectFile, defined: Defined[], findings: Findings): void {
  const { definitions } = project
  const isSite = defined.length > 0 && definitions.sitePaths().includes(file.path)
  const earlierFiles = isSite ? definitions.sitePaths().slice(0, definitions.sitePaths().indexOf(file.path)) : []
  const seen = isSite ? definitions.inSite().filter(({ source }) => earlierFiles.includes(source.file ?? '')) : []
  for (const one of defined) {
    const { label, folder } = KINDS[one.node.kind]
    const first = seen.find(({ name, node }) => name === one.name && KINDS[node.kind].folder === folder)
    seen.push(one)
    if (!first) continue
    findings.add('error', 'DUPLICATE_DEFINITION', `The ${label} '${one.node.name}' is already defined`, {
      place: placeOf(one.source, one.node),
      related: [{ label: 'first defined here', place: placeOf(first.source, first.node) }],
    })
  }
}

/** That the autoloader finds each definition of a file by its name. */
export function checkLocation(
  { module, inside }: ProjectFile,
  program: Ast.Program,
  source: Source,
  defined: Defined[],
  findings: Findings,
): void {
  const [folder, ...segments] = inside.slice(0, -'.pp'.length).split('/')
  if (module && !MODULE_NAME.test(module.name)) {
    findings.add('error', 'BAD_MODULE', `Puppet loads nothing from a module folder named '${module.name}'`, {
      place: source.placeOfLine(1),
      hint: "A module's folder has its short name: lower-case letters, digits and underscores.",
    })
    return
  }
  const isInit = segments.join('/') === (folder === 'types' ? 'init_typeset' : 'init') && folder !== 'functions'
  const expected = module && isInit ? module.name : [...(module ? [module.name] : []), ...segments].join('::')
  const kind = SOLE_KINDS.find((one) => KINDS[one].folder === folder)
  if (kind && (module || kind !== 'plan')) checkSole(kind, expected, program, source, defined, findings)
  else if (module && folder === 'manifests') checkClasses(expected, program, source, defined, findings)
}

function checkSole(
  kind: NamedNode['kind'],
  expected: string,
  { body }: Ast.Program,
  source: Source,
  defined: Defined[],
  findings: Findings,
): void {
  const { label } = KINDS[kind]
  const sole = defined.find(({ node }) => node.kind === kind)
  if (!sole) {
    const message = `This file does not define the ${label} '${expected}'`
    findings.add(body.length > 0 ? 'error' : 'warning', 'BAD_MODULE', message, { place: source.placeOfLine(1) })
    return
  }
  if (sole.name !== expected) reportUnfound(sole, expected, 'error', findings)
  const other = body.find((node) => node !== sole.node)
  if (!other) return
  const message = `This file must contain only the ${label} '${expected}', but has additional logic or definitions`
  findings.add('error', 'BAD_MODULE', message, { place: placeOf(source, other) })
}

function checkClasses(
  expected: string,
  program: Ast.Program,
  source: Source,
  defined: Defined[],
  findings: Findings,
): void {
  const errors = moduleFileErrors(program, source, expected.toLowerCase())
  findings.addErrors(errors)
  const isFound = ({ name, node }: Defined): boolean =>
    KINDS[node.kind].folder === 'manifests' && `${name}::`.startsWith(`${expected}::`)
  // What stands beside a definition that is found works, though only once something has loaded that one.
  const severity = defined.some(isFound) ? 'warning' : 'error'
  for (const one of defined) {
    const isReported = errors.some(({ place }) => place?.start === one.node.start)
    if (!isFound(one) && !isReported) reportUnfound(one, expected, severity, findings)
  }
}

function reportUnfound(
  { node, name, source }: Defined,
  expected: string,
  severity: 'error' | 'warning',
  findings: Findings,
): void {
  const { label, folder } = KINDS[node.kind]
  const [module, ...rest] = name.split('::')
  const stem = rest.join('/') || (node.kind === 'typeAlias' ? 'init_typeset' : 'init')
  const isEnvironments = module === 'environment' || (node.kind === 'function' && rest.length === 0)
  const home = isEnvironments
    ? `the environment's ${folder}/${name.replaceAll('::', '/')}.pp`
    : `${module}/${folder}/${stem}.pp`
  findings.add(severity, 'BAD_MODULE', `The autoloader would not find the ${label} '${node.name}' in this file`, {
    place: placeOf(source, node),
    hint: `It looks in ${home}, and reads this file for '${expected}'.`,
  })
}
