import { moduleFileErrors } from '@pupcat/parser'
import type { Findings, Severity } from '../findings.ts'
import type { ProjectFile } from '../project/classify.ts'
import { DEFINITION_KINDS, type Defined, type NamedNode, type ParsedFile, placeOf } from '../project/definitions.ts'

const SOLE_KINDS = ['function', 'typeAlias', 'plan'] as const
const MODULE_NAME = /^[a-z][a-z0-9_]*$/

/** Checks that each definition of a file is where the autoloader would look for its name. */
export function checkLocation({ module, inside }: ProjectFile, parsed: ParsedFile, findings: Findings): void {
  const [folder, ...segments] = inside.slice(0, -'.pp'.length).split('/')
  if (module && !MODULE_NAME.test(module.name)) {
    findings.add('error', 'BAD_MODULE', `Puppet loads nothing from a module folder named '${module.name}'`, {
      rule: 'AUTOLOADER',
      place: parsed.source.placeOfLine(1),
      hint: "A module's folder has its short name: lower-case letters, digits and underscores.",
    })
    return
  }
  const isInit = segments.join('/') === (folder === 'types' ? 'init_typeset' : 'init') && folder !== 'functions'
  const expected = module && isInit ? module.name : [...(module ? [module.name] : []), ...segments].join('::')
  const kind = SOLE_KINDS.find((one) => DEFINITION_KINDS[one].folder === folder)
  if (kind && (module || kind !== 'plan')) checkSole(kind, expected, parsed, findings)
  else if (module && folder === 'manifests') checkClasses(expected, parsed, findings)
}

function checkSole(
  kind: NamedNode['kind'],
  expected: string,
  { tree: { body }, source, defined }: ParsedFile,
  findings: Findings,
): void {
  const { label } = DEFINITION_KINDS[kind]
  const sole = defined.find(({ node }) => node.kind === kind)
  if (!sole) {
    const message = `This file does not define the ${label} '${expected}'`
    findings.add(body.length > 0 ? 'error' : 'warning', 'BAD_MODULE', message, {
      rule: 'AUTOLOADER',
      place: source.placeOfLine(1),
    })
    return
  }
  if (sole.name !== expected) reportUnfound(sole, expected, 'error', findings)
  const other = body.find((node) => node !== sole.node)
  if (!other) return
  const message = `This file must contain only the ${label} '${expected}', but has additional logic or definitions`
  findings.add('error', 'BAD_MODULE', message, { rule: 'AUTOLOADER', place: placeOf(source, other) })
}

function checkClasses(expected: string, { tree, source, defined }: ParsedFile, findings: Findings): void {
  const errors = moduleFileErrors(tree, source, expected.toLowerCase())
  findings.addErrors(errors, 'error', 'AUTOLOADER')
  const isFound = ({ name, node }: Defined): boolean =>
    DEFINITION_KINDS[node.kind].folder === 'manifests' && `${name}::`.startsWith(`${expected}::`)
  // A misplaced definition still works if its file is loaded first, for the sake of another that is in its place.
  const severity = defined.some(isFound) ? 'warning' : 'error'
  for (const one of defined) {
    const isReported = errors.some(({ place }) => place?.start === one.node.start)
    if (!isFound(one) && !isReported) reportUnfound(one, expected, severity, findings)
  }
}

function reportUnfound(
  { node, name, source }: Defined,
  expected: string,
  severity: Severity,
  findings: Findings,
): void {
  const { label, folder } = DEFINITION_KINDS[node.kind]
  const [module, ...rest] = name.split('::')
  const stem = rest.join('/') || (node.kind === 'typeAlias' ? 'init_typeset' : 'init')
  const isEnvironments = module === 'environment' || (node.kind === 'function' && rest.length === 0)
  const home = isEnvironments
    ? `the environment's ${folder}/${name.replaceAll('::', '/')}.pp`
    : `${module}/${folder}/${stem}.pp`
  findings.add(severity, 'BAD_MODULE', `The autoloader would not find the ${label} '${node.name}' in this file`, {
    rule: 'AUTOLOADER',
    place: placeOf(source, node),
    hint: `It looks in ${home}, and reads this file for '${expected}'.`,
  })
}
